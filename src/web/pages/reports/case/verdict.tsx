import type { ReactNode } from 'react';
import type { Verdict } from '../../../generated/graphql.js';
import { Badge, humanise } from '../../../kit/index.js';

export function VerdictBadge({ verdict }: { verdict: Verdict }): ReactNode {
  return <Badge tone={verdict === 'COORDINATION_REQUIRED' ? 'bad' : 'neutral'}>{humanise(verdict)}</Badge>;
}
