import type { ReactNode } from 'react';
import { useGraphql } from '../../api/query.js';
import { graphql } from '../../generated/index.js';
import { DataTable, Notice, QueryState } from '../../kit/index.js';

const TIME_LIMITS = graphql(`
  query CoordinationLimits {
    coordinationTimeLimits {
      caveat
      limits {
        limit
        label
        days
        setting
      }
    }
  }
`);

/** Goes wherever a deadline is shown, so that none passes for a legal requirement. */
export function DeadlineCaveat(): ReactNode {
  return (
    <QueryState query={useGraphql(TIME_LIMITS, {}, { once: true })}>
      {({ coordinationTimeLimits }) => <small>{coordinationTimeLimits.caveat}</small>}
    </QueryState>
  );
}

export function TimeLimits(): ReactNode {
  return (
    <QueryState query={useGraphql(TIME_LIMITS, {}, { once: true })}>
      {({ coordinationTimeLimits: { caveat, limits } }) => (
        <>
          <Notice tone="provisional">{caveat}</Notice>
          <DataTable
            label="Time limits"
            rows={limits}
            rowKey={({ limit }) => limit}
            empty="No time limit is set."
            columns={[
              { header: 'What is due', cell: ({ label }) => label },
              { header: 'Setting', hideOnPhone: true, cell: ({ setting }) => <code>{setting}</code> },
              { header: 'Calendar days', numeric: true, cell: ({ days }) => days },
            ]}
          />
        </>
      )}
    </QueryState>
  );
}
