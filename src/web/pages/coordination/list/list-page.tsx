import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGraphql } from '../../../api/query.js';
import { useViewer } from '../../../api/session.js';
import { graphql } from '../../../generated/index.js';
import { Card, formatCount, LinkButton, Notice, PageHeader, Tabs, type Tab } from '../../../kit/index.js';
import { TimeLimits } from '../time-limits.js';
import { Consultations } from './consultations.js';
import { Files } from './files.js';
import { Requests } from './requests.js';

const UNANSWERED = graphql(`
  query UnansweredConsultations {
    coordinationConsultations(first: 1, awaitingReply: true) {
      totalCount
    }
  }
`);

export default function CoordinationListPage(): ReactNode {
  const viewer = useViewer();
  const unanswered =
    useGraphql(UNANSWERED, {}, { enabled: !viewer.isAdministration }).data?.coordinationConsultations.totalCount ?? 0;
  const tabs: Tab[] = [
    {
      id: 'requests',
      label: 'Requests',
      content: (
        <Card>
          <Requests />
        </Card>
      ),
    },
    {
      id: 'consultations',
      label: 'Consultations',
      content: (
        <Card>
          <Consultations />
        </Card>
      ),
    },
    ...(viewer.isAdministration
      ? [
          {
            id: 'files',
            label: 'Files',
            content: (
              <Card>
                <Files />
              </Card>
            ),
          },
        ]
      : []),
    {
      id: 'limits',
      label: 'Time limits',
      content: (
        <Card>
          <TimeLimits />
        </Card>
      ),
    },
  ];
  return (
    <>
      <PageHeader
        title="Coordination"
        summary="Stations put to the other administration for its agreement (Section 8)."
        actions={
          viewer.can('WRITE') && (
            <LinkButton variant="primary" to="/coordination/new">
              New request
            </LinkButton>
          )
        }
      />
      {unanswered > 0 && (
        <Notice tone="warn">
          Your administration awaits your reply to{' '}
          <Link to="?tab=consultations">{formatCount(unanswered, 'consultation')}</Link>.
        </Notice>
      )}
      <Tabs label="Coordination" tabs={tabs} />
    </>
  );
}
