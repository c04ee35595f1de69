import type { ReactNode } from 'react';

export type Tone = 'neutral' | 'info' | 'good' | 'warn' | 'bad';

/** Each tone has a sign as well as a colour. */
export function Badge({ tone = 'neutral', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}

/** Marks a result that may change, such as one predicted without terrain. With an empty list of reasons it is final. */
export function Provisional({ reasons }: { reasons?: readonly string[] }): ReactNode {
  if (reasons?.length === 0) return null;
  return (
    <span className="badge provisional" title={reasons?.join(' ')}>
      Provisional
    </span>
  );
}

export function Notice({ tone = 'info', children }: { tone?: Tone | 'provisional'; children: ReactNode }): ReactNode {
  return (
    <div
      className={`notice ${tone === 'provisional' ? tone : `tone-${tone}`}`}
      role={tone === 'bad' ? 'alert' : 'status'}
    >
      <div>{children}</div>
    </div>
  );
}

export function ProvisionalNotice({ reasons }: { reasons: readonly string[] }): ReactNode {
  if (reasons.length === 0) return null;
  return (
    <Notice tone="provisional">
      <strong>Provisional.</strong> {reasons.join(' ')}
    </Notice>
  );
}
