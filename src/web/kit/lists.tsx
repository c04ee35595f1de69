import type { ReactNode } from 'react';
import { formatDateTime } from './format.js';
import { Empty } from './query-state.js';

/** Terms and their values. A term whose value is null, false or '' is left out. */
export function Definitions({ items }: { items: Record<string, ReactNode> }): ReactNode {
  const given = Object.entries(items).filter(([, value]) => value != null && value !== false && value !== '');
  return (
    <dl className="definitions">
      {given.map(([term, value]) => (
        <div key={term}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export interface TimelineEntry {
  at: string;
  title: ReactNode;
  /** Who did it. */
  by?: string | null;
  body?: ReactNode;
}

export function Timeline({ entries }: { entries: TimelineEntry[] }): ReactNode {
  if (entries.length === 0) return <Empty>Nothing has happened yet.</Empty>;
  return (
    <ol className="timeline">
      {entries.map(({ at, title, by, body }, index) => (
        <li key={index}>
          <div className="timeline-title">{title}</div>
          <small>
            {by && `${by} · `}
            <time dateTime={at}>{formatDateTime(at)}</time>
          </small>
          {body && <div className="typed">{body}</div>}
        </li>
      ))}
    </ol>
  );
}
