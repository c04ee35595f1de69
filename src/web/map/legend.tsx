import type { ReactNode } from 'react';
import type { Tone } from '../kit/index.js';
import type { Shape } from './shared.js';

export interface LegendItem {
  label: string;
  tone: Tone;
  shape: Shape | 'line' | 'dashed' | 'area';
  text?: string;
}

export function Legend({ items }: { items: LegendItem[] }): ReactNode {
  return (
    <ul className="legend" aria-label="Key to the map">
      {items.map(({ label, tone, shape, text }) => (
        <li key={label}>
          <span className={`pin ${shape} tone-${tone}`} aria-hidden="true">
            {text}
          </span>
          {label}
        </li>
      ))}
      <li>
        <span className="pin dashed inner-line" aria-hidden="true" />
        6, 9 and 15 km inside
      </li>
    </ul>
  );
}
