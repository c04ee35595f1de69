import { startThreads } from '../../../base/threads.js';
import { describeProblem, type FileProblem, type InputFile } from '../../../formats/reading.js';
import type { ImportStationsInput, StationImportChange, UserError } from '../../../generated/graphql.js';
import type { Context } from '../../../platform/api/context.js';
import { userError } from '../../../platform/api/refusal.js';
import { transact } from '../../../platform/database/write.js';
import { decodeUpload, type Upload } from '../../../platform/files.js';
import { perHub } from '../../../platform/hub.js';
import { describeFault } from '../../../platform/log.js';
import { organisationActedFor } from '../../directory/organisations.js';
import { lockRegister, registerChanged } from '../register.js';
import { applyChanges, planChanges, previewChanges } from './apply.js';
import type { ImportRequest, PreparedImport } from './prepare.js';

/** A refusal has only its `userErrors`. */
export interface ImportOutcome {
  createdCount?: number;
  updatedCount?: number;
  unchangedCount?: number;
  retiredCount?: number;
  preview?: StationImportChange[];
  problems?: FileProblem[];
  warnings?: FileProblem[];
  userErrors: UserError[];
}

/** Long enough to serve the import that follows a dry run. */
const IDLE_MS = 60_000;

/** Apart from the calculating threads, so that a long file and a diagnosis never wait for each other. */
const readingThreads = perHub((hub) => {
  const threads = startThreads<ImportRequest, PreparedImport>({
    module: 'features/stations/import/prepare.js',
    maxThreads: 2,
    idleMs: IDLE_MS,
    onFault: (error) => hub.log.error(describeFault(error, hub.log), 'A reading thread has failed'),
  });
  hub.onClose(() => threads.destroy());
  return threads;
});

const asFile = ({ fileName, content }: Upload): InputFile => ({ fileName, bytes: content });

export async function importStations(context: Context, input: ImportStationsInput): Promise<ImportOutcome> {
  const owner = await organisationActedFor(context, input.organisationId);
  const file = asFile(decodeUpload(input));
  const patternFiles = (input.patternFiles ?? []).map((pattern, index) =>
    asFile(decodeUpload(pattern, ['input', 'patternFiles', String(index)])),
  );
  const prepared = await readingThreads(context.hub).run({ file, patternFiles, owner });
  const { problems, warnings } = prepared;
  if (problems.length > 0) {
    const path = ['input', 'contentBase64'];
    return {
      problems,
      warnings,
      userErrors: problems.map((each) => userError('INVALID', describeProblem(each), path)),
    };
  }

  return transact(context, async (write) => {
    if (!input.dryRun) await lockRegister(write, owner.id);
    const { CREATED, UPDATED, RETIRED } = await planChanges(write, owner.id, prepared, input.retireMissing ?? false);
    const counts = { createdCount: CREATED, updatedCount: UPDATED, retiredCount: RETIRED };
    const preview = await previewChanges(write);
    if (!input.dryRun && preview.length > 0) {
      await applyChanges(write, owner.id, file.fileName);
      write.audit('stations.imported', 'Organisation', owner.id, counts);
      registerChanged(write, owner.id);
    }
    return { ...counts, unchangedCount: prepared.rowCount - CREATED - UPDATED, preview, warnings, userErrors: [] };
  });
}
