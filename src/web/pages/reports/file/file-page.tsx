import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { v4 as newKey } from 'uuid';
import { useGraphql } from '../../../api/query.js';
import { request } from '../../../api/request.js';
import { useViewer } from '../../../api/session.js';
import type { FileReportMutation } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import { ActionForm, Button, Notice, PageHeader, useDebounced, type FormValues } from '../../../kit/index.js';
import { PLACE } from '../place.js';
import { useDraft, type Draft } from './draft.js';
import { Particulars } from './particulars.js';
import { readReport } from './read-report.js';
import { Signal } from './signal.js';
import { WhatHappened } from './what-happened.js';
import { Where } from './where.js';
import '../reports.css';

const FILE_REPORT = graphql(`
  mutation FileReport($input: FileInterferenceReportInput!) {
    fileInterferenceReport(input: $input) {
      report {
        reference
      }
      userErrors {
        message
        path
      }
    }
  }
`);

const ALREADY_FILED =
  'An earlier try, before your last changes, did reach the hub: you will find it under Reports. File again only if you want a second report.';

async function file(values: FormValues, draft: Draft): Promise<FileReportMutation['fileInterferenceReport']> {
  const input = { ...(await readReport(values)), idempotencyKey: draft.get('idempotencyKey') };
  const outcome = (await request(FILE_REPORT, { input })).fileInterferenceReport;
  if (!outcome.userErrors.some(({ path }) => path.includes('idempotencyKey'))) return outcome;
  draft.set('idempotencyKey', newKey());
  return { report: null, userErrors: [{ message: ALREADY_FILED, path: [] }] };
}

export default function FilePage(): ReactNode {
  const viewer = useViewer();
  const navigate = useNavigate();
  const draft = useDraft(viewer.organisation.id);
  const text = useDebounced(draft.get('location').trim());
  const place = useGraphql(PLACE, { text }, { enabled: text !== '' });
  return (
    <div className="stack filing">
      <PageHeader
        title="File a report"
        back={{ to: '/reports', label: 'Reports' }}
        summary="Only what is starred is needed. The more you give, the more the hub can work out."
      />
      {draft.wasRestored && (
        <Notice>
          <div className="row">
            This is the draft that you had begun. <Button onClick={draft.discard}>Start afresh</Button>
          </div>
        </Notice>
      )}
      {viewer.can('WRITE') ? (
        <ActionForm
          submitLabel="File the report"
          refresh={false}
          submit={(values) => file(values, draft)}
          onDone={({ report }) => {
            draft.discard();
            void navigate(`/reports/${report?.reference}`, { replace: true });
          }}
          footer={
            <span className="hint">
              Both administrations are mailed at once. Until then, the draft is kept on this device.
            </span>
          }
        >
          <div className="columns">
            <Where draft={draft} place={place} />
            <div className="stack">
              <Signal draft={draft} location={place.data?.place.location} />
              <WhatHappened draft={draft} />
            </div>
          </div>
          <Particulars draft={draft} />
        </ActionForm>
      ) : (
        <Notice tone="warn">You may read but not file. A manager in your organisation can change that.</Notice>
      )}
    </div>
  );
}
