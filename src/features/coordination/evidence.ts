import type { CounterpartEvidenceInput } from '../../generated/graphql.js';
import type { Context } from '../../platform/api/context.js';
import type { Write } from '../../platform/database/write.js';
import type { Download } from '../../platform/feature.js';
import { decodeUpload, storeFile, type Upload } from '../../platform/files.js';

export function storeUpload({ db }: Write, { fileName, content }: Upload): Promise<string> {
  return storeFile(db, { name: fileName, mediaType: 'application/octet-stream', content });
}

export function storeEvidence(write: Write, evidence: CounterpartEvidenceInput): Promise<string> {
  return storeUpload(write, decodeUpload(evidence, ['input', 'evidence']));
}

/** For a file that the caller has been found to be allowed. */
export async function storedFile({ hub }: Context, id: string | null | undefined): Promise<Download | null> {
  return id ? hub.db.storedFile.findUnique({ where: { id } }) : null;
}
