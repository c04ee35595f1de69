import type { ReactNode } from 'react';
import type { CoordinationAnswer, CoordinationState } from '../../generated/graphql.js';
import { Badge, type Tone } from '../../kit/index.js';
import './coordination.css';

export const COORDINATION = { to: '/coordination', label: 'Coordination' };

export const ANSWER_NAMES: Record<CoordinationAnswer, string> = {
  AGREED: 'Agreed',
  AGREED_ON_CONDITIONS: 'Agreed on conditions',
  SUBJECT_TO_TESTS: 'Agreed subject to tests',
  REFUSED: 'Refused',
};

/** The states, as people ask for them. */
export const STAGES = {
  submitted: { label: 'Submitted', states: ['SUBMITTED'] },
  open: {
    label: 'Awaiting an answer',
    states: ['REQUESTED', 'AWAITING_DATA', 'OVERDUE', 'REMINDED', 'CONSENT_DEEMABLE', 'TESTING'],
  },
  agreed: { label: 'Agreed or in use', states: ['AGREED', 'USE_OVERDUE', 'USE_REMINDED', 'IN_USE'] },
  notified: { label: 'Notified', states: ['NOTIFIED'] },
  refused: { label: 'Refused or returned', states: ['REFUSED', 'RETURNED'] },
  ended: { label: 'Ended', states: ['VOID', 'LAPSED', 'WITHDRAWN', 'SUPERSEDED', 'DELETED'] },
} satisfies Record<string, { label: string; states: CoordinationState[] }>;

const TONES: Partial<Record<CoordinationState, Tone>> = {
  SUBMITTED: 'info',
  REQUESTED: 'info',
  AWAITING_DATA: 'info',
  TESTING: 'info',
  RETURNED: 'warn',
  OVERDUE: 'warn',
  REMINDED: 'warn',
  CONSENT_DEEMABLE: 'warn',
  USE_OVERDUE: 'warn',
  USE_REMINDED: 'warn',
  AGREED: 'good',
  IN_USE: 'good',
  REFUSED: 'bad',
};

export function StateBadge({ state, children }: { state: CoordinationState; children: ReactNode }): ReactNode {
  return (
    <Badge tone={TONES[state]}>
      <span className="state-label">{children}</span>
    </Badge>
  );
}

export function StateCounts({
  counts,
}: {
  counts: { state: CoordinationState; label: string; count: number }[];
}): ReactNode {
  return (
    <span className="row">
      {counts.map(({ state, label, count }) => (
        <StateBadge key={state} state={state}>
          {label}
          {(counts.length > 1 || count > 1) && ` (${count})`}
        </StateBadge>
      ))}
    </span>
  );
}
