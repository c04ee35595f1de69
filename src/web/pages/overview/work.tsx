import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGraphql } from '../../api/query.js';
import { useViewer } from '../../api/session.js';
import { Card, Empty, formatNumber, OTHER_SIDE, QueryState } from '../../kit/index.js';
import { Due } from '../reports/report-table.js';
import { groupsOf, WORK, type Group, type Kind } from './work-groups.js';

function WorkGroup({ group: { title, path, totalCount, items } }: { group: Group }): ReactNode {
  return (
    <div>
      <div className="card-header">
        <h3>{title}</h3>
        <Link to={path} aria-label={`See all ${formatNumber(totalCount)}: ${title}`}>
          See all{totalCount > items.length && ` ${formatNumber(totalCount)}`}
        </Link>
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
  const { can, isAdministration, organisation } = useViewer();
  const isWaiting = kind === 'waiting';
  const filter = isWaiting ? { waitingForMe: true } : { overdue: true };
  const variables = {
    reports: filter,
    requests: filter,
    withArrangements: isWaiting,
    withRequests: can('READ'),
    withConsultations: isWaiting && can('READ') && !isAdministration,
    withEditions: isWaiting && can('READ') && isAdministration,
    otherSide: OTHER_SIDE[organisation.side],
  };
  return (
    <Card title={title}>
      <QueryState query={useGraphql(WORK, variables, { pollMs: () => 60_000 })}>
        {(work) => {
          const groups = groupsOf(work, kind);
          return groups.length === 0 ? (
            <Empty>{empty}</Empty>
          ) : (
            groups.map((group) => <WorkGroup key={group.title} group={group} />)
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
