import type { AttachArrangementDocumentInput } from '../../../generated/graphql.js';
import { refuse } from '../../../platform/api/refusal.js';
import type { Write } from '../../../platform/database/write.js';
import { finishStep, openArrangement, requireAllowed, storeUpload, versionRead } from './step.js';

const MAX_DOCUMENTS = 20;

export async function attachDocument(write: Write, input: AttachArrangementDocumentInput): Promise<string> {
  const situation = await openArrangement(write, input);
  requireAllowed(write, 'ATTACH_DOCUMENT', situation);
  const { record } = situation;
  const { number } =
    record.versions.find((each) => each.number === input.version) ?? versionRead(record, input.version);
  const event = { kind: 'DOCUMENT_ATTACHED', versionNumber: number } as const;
  const path = ['input', 'document'];
  if ((await write.db.arrangementEvent.count({ where: { arrangementId: record.id, ...event } })) >= MAX_DOCUMENTS) {
    refuse('LIMIT_EXCEEDED', `A version can have ${MAX_DOCUMENTS} documents.`, path);
  }
  await finishStep(write, record.id, { ...event, fileId: await storeUpload(write, input.document, path) });
  return record.id;
}
