import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGraphql } from '../../api/query.js';
import { useViewer } from '../../api/session.js';
import type { OverviewWorkQuery } from '../../generated/graphql.js';
import { graphql } from '../../generated/index.js';
import { Card, Empty, formatNumber, QueryState, today } from '../../kit/index.js';
import { STATUS_NAMES } from '../reports/labels.js';
import { Due } from '../reports/report-table.js';

const WORK = graphql(`
  query OverviewWork(
    $reports: ReportFilter!
    $requests: CoordinationFilter!
    $withArrangements: Boolean!
    $withRequests: Boolean!
  ) {
    interferenceReports(first: 6, filter: $reports) {
      totalCount
      nodes {
        reference
        status
        description
        dueOn
        overdue
        awaiting {
          name
        }
      }
    }
    arrangements(first: 4, filter: { waitingForMe: true }) @include(if: $withArrangements) {
      totalCount
      nodes {
        id
        title
        parties {
          name
        }
      }
    }
    coordinationRequests(first: 4, filter: $requests) @include(if: $withRequests) {
      totalCount
      nodes {
        id
        reference
        dueOn
        stateCounts {
          label
          count
        }
      }
    }
  }
`);

interface Item {
  to: string;
  title: string;
  detail: string;
  dueOn?: string | null;
  overdue?: boolean;
}

interface Group {
  title: string;
  path: string;
  totalCount: number;
  items: Item[];
}

type Kind = 'waiting' | 'overdue';

function groupsOf(
  { interferenceReports: reports, arrangements, coordinationRequests: requests }: OverviewWorkQuery,
  kind: Kind,
): Group[] {
  const groups = [
    {
      title: 'Reports',
      path: '/reports',
      totalCount: reports.totalCount,
      items: reports.nodes.map(({ reference, status, description, awaiting, dueOn, overdue }) => ({
        to: `/reports/${reference}`,
        title: reference,
        detail: `${kind === 'overdue' ? `With ${awaiting?.name}` : STATUS_NAMES[status]} · ${description}`,
        dueOn,
        overdue,
      })),
    },
    arrangements && {
      title: 'Arrangements',
      path: '/arrangements',
      totalCount: arrangements.totalCount,
      items: arrangements.nodes.map(({ id, title, parties }) => ({
        to: `/arrangements/${id}`,
        title,
        detail: parties.map(({ name }) => name).join(', '),
      })),
    },
    requests && {
      title: 'Coordination requests',
      path: '/coordination',
      totalCount: requests.totalCount,
      items: requests.nodes.map(({ id, reference, dueOn, stateCounts }) => ({
        to: `/coordination/${id}`,
        title: reference,
        detail: stateCounts.map(({ label, count }) => `${label}: ${count}`).join(', '),
        dueOn,
        overdue: dueOn !== null && dueOn < today(),
      })),
    },
  ];
  return groups.flatMap((group) => (group?.totalCount ? group : []));
}

function WorkGroup({ group: { title, path, totalCount, items }, kind }: { group: Group; kind: Kind }): ReactNode {
  return (
    <div>
      <div className="card-header">
        <h3>{title}</h3>
        {totalCount > items.length && <Link to={`${path}?${kind}=yes`}>All {formatNumber(totalCount)}</Link>}
      </div>
      <ul className="work">
        {items.map(({ to, title: name, detail, dueOn, overdue = false }) => (
          <li key={to}>
            <div>
              <Link to={to}>{name}</Link>
              <small>{detail}</small>
            </div>
            <Due dueOn={dueOn} overdue={overdue} />
          </li>
        ))}
      </ul>
    </div>
  );
}

function WorkCard({ kind, title, empty }: { kind: Kind; title: string; empty: string }): ReactNode {
  const filter = kind === 'waiting' ? { waitingForMe: true } : { overdue: true };
  const variables = {
    reports: filter,
    requests: filter,
    withArrangements: kind === 'waiting',
    withRequests: useViewer().can('READ'),
  };
  return (
    <Card title={title}>
      <QueryState query={useGraphql(WORK, variables, { pollMs: () => 60_000 })}>
        {(work) => {
          const groups = groupsOf(work, kind);
          return groups.length === 0 ? (
            <Empty>{empty}</Empty>
          ) : (
            groups.map((group) => <WorkGroup key={group.title} {...{ group, kind }} />)
          );
        }}
      </QueryState>
    </Card>
  );
}

export function Work(): ReactNode {
  return (
    <>
      <WorkCard kind="waiting" title="Waiting for me" empty="Nothing waits for you." />
      <WorkCard kind="overdue" title="Overdue" empty="Nothing is overdue." />
    </>
  );
}
