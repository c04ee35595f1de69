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

/** One item to a line, without bullets. */
export function PlainList({ items }: { items: readonly ReactNode[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <ul className="plain-list">
      {items.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
}

export function Difference({
  label,
  before,
  after,
}: {
  label: string;
  before?: string | null;
  after?: string | null;
}): ReactNode {
  return (
    <>
      {label}: <del>{before || 'none'}</del> → <ins>{after || 'none'}</ins>
    </>
  );
}

export function Bullets({ items }: { items: readonly string[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <ul>
      {items.map((item, index) => (
        <li key={index}>{item}</li>
      ))}
    </ul>
  );
}
