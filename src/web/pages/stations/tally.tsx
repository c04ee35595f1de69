import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { StationTallyFragment, Verdict } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { formatCount, formatNumber } from '../../kit/index.js';
import { VERDICT_NAMES, VerdictBadge } from './verdict.js';
import './stations.css';

graphql(`
  fragment StationTally on StationCounts {
    total
    pending
    byVerdict {
      verdict
      count
    }
  }
`);

export const POLL_MS = 1500;

interface TallyProps {
  counts: StationTallyFragment;
  chosen?: Verdict | null;
  /** The address of the list of those with a verdict, or of them all. */
  listOf: (verdict: Verdict | null) => string;
}

/** Stations by verdict and, while some await theirs, the progress. */
export function Tally({ counts: { total, pending, byVerdict }, chosen, listOf }: TallyProps): ReactNode {
  const tiles = (Object.keys(VERDICT_NAMES) as Verdict[])
    .map((verdict) => ({ verdict, count: byVerdict.find((each) => each.verdict === verdict)?.count ?? 0 }))
    .filter(({ verdict, count }) => count > 0 || verdict === chosen);
  if (total === 0 && !chosen) return null;
  return (
    <>
      {pending > 0 && (
        <label>
          Assessed {formatNumber(total - pending)} of {formatCount(total, 'station')}. This goes on if you leave the
          page.
          <progress max={total} value={total - pending} />
        </label>
      )}
      <ul className="tally" aria-label="Stations by verdict">
        <li>
          <Link to={listOf(null)} aria-current={chosen === null}>
            <strong>{formatNumber(total)}</strong> All stations
          </Link>
        </li>
        {tiles.map(({ verdict, count }) => (
          <li key={verdict}>
            <Link to={listOf(verdict)} aria-current={chosen === verdict}>
              <strong>{formatNumber(count)}</strong> <VerdictBadge verdict={verdict} />
            </Link>
          </li>
        ))}
      </ul>
    </>
  );
}
