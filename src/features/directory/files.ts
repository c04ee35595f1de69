import { describeProblem, type FileProblem, type InputFile } from '../../formats/reading.js';
import type { DirectoryImportChange, UserError } from '../../generated/graphql.js';
import { userError } from '../../platform/api/refusal.js';
import type { Download } from '../../platform/feature.js';
import { decodeUpload } from '../../platform/files.js';

/** An import answers with every entry, and compares each with what is stored. */
export const MOST_IMPORTED_ENTRIES = 5000;

export function uploadedFile(input: { fileName: string; contentBase64: string }): InputFile {
  const { fileName, content } = decodeUpload(input);
  return { fileName, bytes: content };
}

export function textFile(name: string, mediaType: string, text: string): Download {
  return { name, mediaType: `${mediaType}; charset=utf-8`, content: Buffer.from(text) };
}

export function inFileOrder(problems: FileProblem[]): FileProblem[] {
  return problems.toSorted((a, b) => (a.sheet ?? '').localeCompare(b.sheet ?? '') || (a.row ?? 0) - (b.row ?? 0));
}

export function asUserErrors(problems: FileProblem[]): UserError[] {
  return problems.map((problem) => userError('INVALID', describeProblem(problem), ['input', 'contentBase64']));
}

export function countChanges(
  entries: { change: DirectoryImportChange }[],
): Record<'createdCount' | 'updatedCount' | 'unchangedCount', number> {
  const count = (wanted: DirectoryImportChange): number => entries.filter(({ change }) => change === wanted).length;
  return { createdCount: count('CREATED'), updatedCount: count('UPDATED'), unchangedCount: count('UNCHANGED') };
}
