import type { ReactNode } from 'react';
import { useViewer } from '../../api/session.js';
import { LinkButton, PageHeader } from '../../kit/index.js';
import { BorderToday } from './border-today.js';
import { Charts, Figures } from './statistics.js';
import { Work } from './work.js';
import './overview.css';

export default function OverviewPage(): ReactNode {
  const viewer = useViewer();
  return (
    <>
      <PageHeader
        title="Overview"
        summary={viewer.organisation.name}
        actions={
          viewer.can('WRITE') && (
            <LinkButton variant="primary" to="/reports/new">
              File a report
            </LinkButton>
          )
        }
      />
      <Figures />
      <div className="columns">
        <div className="stack">
          <Work />
        </div>
        <BorderToday />
      </div>
      <Charts />
    </>
  );
}
