import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGraphql } from '../../../api/query.js';
import type { CoordinationFilter, CoordinationRequestListQuery } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import {
  Badge,
  DataTable,
  Filters,
  formatDate,
  Pager,
  QueryState,
  SearchFilter,
  SelectFilter,
  SIDE_NAMES,
  ToggleFilter,
  useUrlState,
  type Column,
} from '../../../kit/index.js';
import { STAGES, StateCounts } from '../labels.js';
import { DeadlineCaveat } from '../time-limits.js';

const LIST = graphql(`
  query CoordinationRequestList($filter: CoordinationFilter, $after: String) {
    coordinationRequests(first: 25, filter: $filter, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        reference
        createdAt
        waitingForMe
        dueOn
        licensee {
          name
        }
        administration {
          name
        }
        counterpart {
          name
        }
        stateCounts {
          state
          label
          count
        }
      }
    }
  }
`);

const COLUMNS: Column<CoordinationRequestListQuery['coordinationRequests']['nodes'][number]>[] = [
  {
    header: 'Request',
    cell: ({ id, reference, licensee }) => (
      <>
        <Link className="nowrap" to={`/coordination/${id}`}>
          {reference}
        </Link>
        <small>{licensee?.name ?? 'Came as a file'}</small>
      </>
    ),
  },
  {
    header: 'Between',
    hideOnPhone: true,
    cell: ({ administration, counterpart }) => `${administration.name} to ${counterpart.name}`,
  },
  {
    header: 'Stations',
    cell: ({ stateCounts, waitingForMe, dueOn }) => (
      <>
        <div className="row">
          <StateCounts counts={stateCounts} />
          {waitingForMe && <Badge tone="warn">Waiting for you</Badge>}
        </div>
        {dueOn && <small>Next deadline {formatDate(dueOn)}</small>}
      </>
    ),
  },
  { header: 'Submitted', hideOnPhone: true, numeric: true, cell: ({ createdAt }) => formatDate(createdAt) },
];

export function Requests(): ReactNode {
  const url = useUrlState();
  const stage = url.oneOf('stage', STAGES);
  const filter: CoordinationFilter = {
    text: url.get('text'),
    state: stage && STAGES[stage].states,
    side: url.oneOf('side', SIDE_NAMES),
    waitingForMe: url.get('waiting') ? true : null,
    overdue: url.get('overdue') ? true : null,
  };
  const isFiltered = Object.values(filter).some((value) => value !== null);
  return (
    <>
      <Filters>
        <SearchFilter name="text" label="Reference or station" />
        <SelectFilter
          name="stage"
          label="Stage"
          options={Object.entries(STAGES).map(([key, { label }]) => [key, label] as const)}
        />
        <SelectFilter name="side" label="Asked by" options={SIDE_NAMES} />
        <ToggleFilter name="waiting" label="Waiting for me" />
        <ToggleFilter name="overdue" label="Overdue" />
      </Filters>
      <QueryState query={useGraphql(LIST, { filter, after: url.get('after') }, { keepPrevious: true })}>
        {({ coordinationRequests: requests }) => (
          <>
            <DataTable
              label="Coordination requests"
              columns={COLUMNS}
              rows={requests.nodes}
              rowKey={({ id }) => id}
              empty={
                isFiltered
                  ? 'No request matches these filters.'
                  : 'There are no requests yet. A station that is over its trigger, and has no cover, needs one.'
              }
            />
            <Pager connection={requests} />
            {requests.nodes.some(({ dueOn }) => dueOn) && <DeadlineCaveat />}
          </>
        )}
      </QueryState>
    </>
  );
}
