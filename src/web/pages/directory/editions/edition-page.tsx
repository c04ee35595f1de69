import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { useGraphql } from '../../../api/query.js';
import type { EditionInFullFragment } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import {
  Card,
  DataTable,
  Definitions,
  Deliveries,
  Filters,
  formatDate,
  formatDateTime,
  NotFound,
  PageHeader,
  QueryState,
  SelectFilter,
  Tabs,
  useUrlState,
} from '../../../kit/index.js';
import { Duties, Reach } from '../contacts/details.js';
import { AcknowledgementBadge, EditionActions } from './acknowledge.js';
import { Changes, EntryName } from './changes.js';

graphql(`
  fragment EditionInFull on ContactEdition {
    ...EditionSummary
    note
    publishedByName
    vCardUrl
    csvUrl
    publisher {
      name
    }
    previous {
      number
    }
    acknowledgement {
      at
      enteredBy {
        name
      }
      enteredByName
      note
      evidenceUrl
    }
    entries {
      ...EditionEntry
    }
    changes {
      ...EditionChange
    }
    mailDeliveries {
      ...Delivery
    }
  }
`);

const EDITION = graphql(`
  query ContactEdition($id: ID!) {
    node(id: $id) {
      __typename
      ...EditionInFull
    }
  }
`);

const TITLES = graphql(`
  query EditionTitles {
    contactEditions(first: 200) {
      nodes {
        id
        title
      }
    }
  }
`);

const COMPARISON = graphql(`
  query EditionComparison($fromId: ID!, $toId: ID!) {
    compareContactEditions(fromId: $fromId, toId: $toId) {
      ...EditionChange
    }
  }
`);

type Props = { edition: EditionInFullFragment };

function Comparison({ edition }: Props): ReactNode {
  const fromId = useUrlState().get('from');
  const others = useGraphql(TITLES).data?.contactEditions.nodes.filter(({ id }) => id !== edition.id) ?? [];
  const comparison = useGraphql(COMPARISON, { fromId: fromId ?? '', toId: edition.id }, { enabled: fromId !== null });
  return (
    <Card>
      <div className="wide-filters">
        <Filters>
          <SelectFilter
            name="from"
            label="Changes from"
            blank={edition.previous ? 'The edition before' : 'An empty list'}
            options={others.map(({ id, title }) => [id, title] as const)}
          />
        </Filters>
      </div>
      {fromId ? (
        <QueryState query={comparison}>{(result) => <Changes changes={result.compareContactEditions} />}</QueryState>
      ) : (
        <Changes changes={edition.changes} />
      )}
    </Card>
  );
}

function Entries({ edition }: Props): ReactNode {
  return (
    <Card>
      <DataTable
        stacked
        label="Entries"
        rows={edition.entries}
        rowKey={(_, index) => index}
        empty="This edition lists nobody."
        columns={[
          { header: 'Contact', cell: (entry) => <EntryName entry={entry} /> },
          { header: 'Organisation', cell: ({ organisationName }) => organisationName },
          { header: 'Address and phone', cell: ({ details }) => details && <Reach contact={details} /> },
          { header: 'For', cell: ({ details }) => details && <Duties contact={details} /> },
          {
            header: 'Upkeep',
            cell: ({ details }) =>
              details && (details.confirmedAt ? `Confirmed ${formatDate(details.confirmedAt)}` : 'Not confirmed'),
          },
        ]}
      />
    </Card>
  );
}

function Edition({ edition }: Props): ReactNode {
  const { acknowledgement: answer } = edition;
  const signed = (at: string, ...names: (string | null | undefined)[]): string =>
    `${formatDateTime(at)}, by ${names.filter(Boolean).join(' of ')}`;
  return (
    <>
      <PageHeader
        title={edition.title}
        back={{ to: '/contacts?tab=editions', label: 'Editions' }}
        badges={<AcknowledgementBadge edition={edition} />}
        actions={
          <>
            <a className="button" href={edition.csvUrl}>
              CSV
            </a>
            <a className="button" href={edition.vCardUrl}>
              vCard
            </a>
            <EditionActions edition={edition} />
          </>
        }
      />
      <Card>
        <Definitions
          items={{
            Sent: signed(edition.publishedAt, edition.publishedByName, edition.publisher.name),
            'Covering note': edition.note && <span className="typed">{edition.note}</span>,
            [answer?.evidenceUrl ? 'Answer recorded' : 'Acknowledged']:
              answer && signed(answer.at, answer.enteredByName, answer.enteredBy.name),
            Remark: answer?.note && <span className="typed">{answer.note}</span>,
            Evidence: answer?.evidenceUrl && <a href={answer.evidenceUrl}>Download</a>,
          }}
        />
      </Card>
      <Tabs
        label="Edition"
        tabs={[
          { id: 'changes', label: 'Differences', content: <Comparison edition={edition} /> },
          { id: 'entries', label: 'Whole list', count: edition.entries.length, content: <Entries edition={edition} /> },
          {
            id: 'mail',
            label: 'Mails',
            count: edition.mailDeliveries.length,
            content: (
              <Card>
                <Deliveries deliveries={edition.mailDeliveries} />
              </Card>
            ),
          },
        ]}
      />
    </>
  );
}

export default function EditionPage(): ReactNode {
  const query = useGraphql(EDITION, { id: useParams().id ?? '' });
  return (
    <QueryState query={query}>
      {({ node }) => (node?.__typename === 'ContactEdition' ? <Edition edition={node} /> : <NotFound what="edition" />)}
    </QueryState>
  );
}
