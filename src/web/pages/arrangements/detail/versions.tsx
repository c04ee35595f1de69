import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { DataTable, formatDate, NONE } from '../../../kit/index.js';
import { versionBefore, type Arrangement, type Version } from '../arrangement-query.js';
import { StageBadge } from '../labels.js';
import { changesBetween } from './describe-terms.js';

function periodOf({ startsOn, endsOn }: Version): string {
  if (!startsOn) return NONE;
  if (!endsOn) return `From ${formatDate(startsOn)}`;
  return endsOn < startsOn ? 'Never' : `${formatDate(startsOn)} to ${formatDate(endsOn)}`;
}

export function Versions({ arrangement }: { arrangement: Arrangement }): ReactNode {
  function changed(version: Version): string {
    const earlier = versionBefore(arrangement, version);
    if (!earlier) return NONE;
    const terms = changesBetween(earlier, version).map(({ term }) => term);
    return `${terms.join(', ') || 'Nothing'} (from version ${earlier.number})`;
  }
  return (
    <DataTable
      label="Versions"
      rows={arrangement.versions.toReversed()}
      rowKey={({ number }) => number}
      empty="There are no versions."
      columns={[
        {
          header: 'Version',
          cell: ({ number, proposer }) => (
            <>
              <Link to={`?version=${number}&tab=versions`}>Version {number}</Link>
              <small>{proposer.name}</small>
            </>
          ),
        },
        { header: 'State', cell: ({ state }) => <StageBadge stage={state} /> },
        { header: 'In force', cell: periodOf },
        { header: 'What changed', hideOnPhone: true, cell: changed },
      ]}
    />
  );
}
