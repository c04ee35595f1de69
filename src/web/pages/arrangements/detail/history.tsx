import type { ReactNode } from 'react';
import { useGraphql } from '../../../api/query.js';
import type { ArrangementEventKind, ArrangementHistoryQuery } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import { Deliveries, Pager, QueryState, Timeline, useUrlState, type TimelineEntry } from '../../../kit/index.js';

const HISTORY = graphql(`
  query ArrangementHistory($id: ID!, $after: String) {
    arrangement(id: $id) {
      timeline(after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          kind
          at
          versionNumber
          actorName
          note
          organisation {
            name
          }
          recordedBy {
            name
          }
          file {
            name
            url
          }
        }
      }
    }
  }
`);

const MAILS = graphql(`
  query ArrangementMails($id: ID!) {
    arrangement(id: $id) {
      mailDeliveries {
        ...Delivery
      }
    }
  }
`);

const EVENT_NAMES: Record<ArrangementEventKind, string> = {
  PROPOSED: 'Proposed and declared lawful',
  ACCEPTED: 'Accepted and declared lawful',
  APPROVED: 'Approved',
  REJECTED: 'Rejected',
  WITHDRAWN: 'Withdrawn',
  DOCUMENT_ATTACHED: 'Signed document attached',
  NOTICE_GIVEN: 'Notice given',
  STARTED: 'Came into force',
  EXPIRY_ANNOUNCED: 'Expiry announced',
  EXPIRED: 'Expired',
  TERMINATED: 'Ended on notice',
  LICENCES_CHANGED: 'Licences changed',
};

type Event = NonNullable<ArrangementHistoryQuery['arrangement']>['timeline']['nodes'][number];

function entryOf({ kind, at, versionNumber, actorName, note, organisation, recordedBy, file }: Event): TimelineEntry {
  const by = [organisation?.name ?? 'The hub', recordedBy && `recorded by ${recordedBy.name}`, actorName];
  return {
    at,
    title: `${EVENT_NAMES[kind]} (version ${versionNumber})`,
    by: by.filter(Boolean).join(', '),
    body: (note ?? file) && (
      <>
        {note && <div>{note}</div>}
        {file && <a href={file.url}>{file.name}</a>}
      </>
    ),
  };
}

export function History({ id }: { id: string }): ReactNode {
  const query = useGraphql(HISTORY, { id, after: useUrlState().get('historyAfter') }, { keepPrevious: true });
  return (
    <QueryState query={query}>
      {({ arrangement }) =>
        arrangement && (
          <>
            <Timeline entries={arrangement.timeline.nodes.map(entryOf)} />
            <Pager connection={arrangement.timeline} param="historyAfter" />
          </>
        )
      }
    </QueryState>
  );
}

export function Mails({ id }: { id: string }): ReactNode {
  return (
    <QueryState query={useGraphql(MAILS, { id })}>
      {({ arrangement }) => <Deliveries deliveries={arrangement?.mailDeliveries ?? []} />}
    </QueryState>
  );
}
