import type { ReactNode } from 'react';
import type { StationState, Verdict } from '../../generated/graphql.js';
import { Badge, type Tone } from '../../kit/index.js';

/** What needs attention comes first. */
export const VERDICT_NAMES: Record<Verdict, string> = {
  COORDINATION_REQUIRED: 'Coordination required',
  CANNOT_BE_DETERMINED: 'Cannot be determined',
  NOT_COVERED: 'Not covered by the MoU',
  WITHIN_TRIGGERS: 'Within the triggers',
  COVERED_BY_ARRANGEMENTS: 'Covered by arrangements',
  COORDINATED_UNDER_SECTION_8: 'Coordinated (Section 8)',
  LISTED_IN_SECTION_5: 'Listed in Section 5',
  MOU_NOT_IN_FORCE: 'MoU not in force',
};

/** Doubt never looks like a pass. */
export const VERDICT_TONES: Record<Verdict, Tone> = {
  COORDINATION_REQUIRED: 'bad',
  CANNOT_BE_DETERMINED: 'warn',
  NOT_COVERED: 'neutral',
  WITHIN_TRIGGERS: 'good',
  COVERED_BY_ARRANGEMENTS: 'good',
  COORDINATED_UNDER_SECTION_8: 'good',
  LISTED_IN_SECTION_5: 'good',
  MOU_NOT_IN_FORCE: 'neutral',
};

export function VerdictBadge({ verdict, state }: { verdict?: Verdict | null; state?: StationState }): ReactNode {
  if (verdict) return <Badge tone={VERDICT_TONES[verdict]}>{VERDICT_NAMES[verdict]}</Badge>;
  return state === 'RETIRED' ? <Badge>Retired</Badge> : <Badge tone="info">Being assessed</Badge>;
}
