import type { ReactNode } from 'react';
import type { ArrangementStatus, ArrangementVersionState } from '../../generated/graphql.js';
import { Badge, type Tone } from '../../kit/index.js';

export const ARRANGEMENTS = { to: '/arrangements', label: 'Arrangements' };

export const STATUS_NAMES: Record<ArrangementStatus, string> = {
  DRAFT: 'Draft',
  PROPOSED: 'Proposed',
  ACCEPTED: 'Accepted',
  APPROVED: 'Approved',
  ACTIVE: 'Active',
  EXPIRED: 'Expired',
  TERMINATED: 'Terminated',
  REJECTED: 'Rejected',
  WITHDRAWN: 'Withdrawn',
};

type Stage = ArrangementStatus | ArrangementVersionState;

const TONES: Partial<Record<Stage, Tone>> = {
  PROPOSED: 'info',
  ACCEPTED: 'info',
  APPROVED: 'good',
  ACTIVE: 'good',
  REJECTED: 'bad',
};

/** For an arrangement or one of its versions. */
export function StageBadge({ stage }: { stage: Stage }): ReactNode {
  return <Badge tone={TONES[stage]}>{stage === 'SUPERSEDED' ? 'Superseded' : STATUS_NAMES[stage]}</Badge>;
}
