import type { ReactNode } from 'react';
import { formatNumber } from './format.js';
import { Empty } from './query-state.js';

interface BarChartProps {
  label: string;
  bars: { label: string; value: number }[];
  /** Upright bars suit time; level ones suit long labels. */
  upright?: boolean;
  empty?: string;
}

/** A list in which each bar carries its label and its number, so it reads without being seen. */
export function BarChart({ label, bars, upright, empty = 'Nothing to count yet.' }: BarChartProps): ReactNode {
  const greatest = Math.max(0, ...bars.map(({ value }) => value));
  if (greatest === 0) return <Empty>{empty}</Empty>;
  return (
    <ul className={`bar-chart ${upright ? 'upright' : 'level'}`} aria-label={label}>
      {bars.map((bar, index) => (
        <li key={index}>
          <span className="bar-label">{bar.label}</span>
          <span className="bar-track">
            <span className="bar" style={{ flexBasis: `${(85 * bar.value) / greatest}%` }} />
            {formatNumber(bar.value)}
          </span>
        </li>
      ))}
    </ul>
  );
}
