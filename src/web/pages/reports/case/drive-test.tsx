import { useState, type ReactNode } from 'react';
import { request } from '../../../api/request.js';
import type { ImportDriveTestMutation } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import { ActionForm, Bullets, Button, Dialog, FileDrop, formatCount, Notice } from '../../../kit/index.js';
import type { Case } from './queries.js';

const IMPORT = graphql(`
  mutation ImportDriveTest($input: ImportReportMeasurementsInput!) {
    importReportMeasurements(input: $input) {
      addedCount
      warnings
      userErrors {
        message
        path
      }
    }
  }
`);

/** The first submit is a dry run, so that what is assumed or passed over is seen before anything is added. */
function ImportForm({ report, onClose }: { report: Case; onClose: () => void }): ReactNode {
  const [preview, setPreview] = useState<ImportDriveTestMutation['importReportMeasurements'] | null>(null);
  const count = formatCount(preview?.addedCount ?? 0, 'measurement');
  const dryRun = !preview?.addedCount;
  return (
    <ActionForm
      submitLabel={dryRun ? 'Check the file' : `Add ${count}`}
      refresh={!dryRun}
      submit={async (values) => {
        const input = { reportId: report.id, dryRun, ...(await values.upload('contentBase64')) };
        return (await request(IMPORT, { input })).importReportMeasurements;
      }}
      onDone={(outcome) => (dryRun ? setPreview(outcome) : onClose())}
      onCancel={onClose}
    >
      <FileDrop
        name="contentBase64"
        label="Drive test"
        hint="CSV or XLSX, with a time, a position and a level in each row."
        onFiles={() => setPreview(null)}
      />
      {preview && (
        <Notice tone={preview.warnings?.length ? 'warn' : 'good'}>
          <p>The file would add {count}.</p>
          <Bullets items={preview.warnings ?? []} />
        </Notice>
      )}
    </ActionForm>
  );
}

export function DriveTestImport({ report }: { report: Case }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  return (
    <>
      <Button aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Import a drive test
      </Button>
      {isOpen && (
        <Dialog title="Import a drive test" onClose={close}>
          <ImportForm report={report} onClose={close} />
        </Dialog>
      )}
    </>
  );
}
