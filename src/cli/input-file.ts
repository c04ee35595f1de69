import { createReadStream } from 'node:fs';
import { codeOf, InputError, messageOf } from '../base/input-error.js';
import { FILE_LIMITS, formatCount, formatMegabytes } from '../formats/limits.js';
import { describeProblem, type FileProblem, type InputFile, type Reading } from '../formats/reading.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'you may not read it',
};
const WARNINGS_SHOWN = 20;

/** A file named on the command line, or standard input for "-". */
export async function readInputFile(path: string): Promise<InputFile> {
  const fileName = path === '-' ? 'standard input' : path;
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of (path === '-' ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > FILE_LIMITS.fileBytes)
        throw new Error(`it is over the limit of ${formatMegabytes(FILE_LIMITS.fileBytes)}`);
    }
  } catch (error) {
    throw new InputError(`Cannot read ${fileName}: ${CAUSES[codeOf(error) ?? ''] ?? messageOf(error)}.`);
  }
  return { fileName, bytes: Buffer.concat(chunks) };
}

export function printWarnings(warnings: readonly FileProblem[], shown = WARNINGS_SHOWN): void {
  for (const warning of warnings.slice(0, shown)) process.stderr.write(`Warning: ${describeProblem(warning)}\n`);
  if (warnings.length > shown)
    process.stderr.write(`Warning: ${formatCount(warnings.length - shown)} more are not shown.\n`);
}

/** The values that were read. A file with problems is refused whole, with all of them. */
export function valuesOrRefusal<Value>({ rows, problems, warnings }: Reading<Value>): Value[] {
  printWarnings(warnings);
  if (problems.length === 0) return rows.map(({ value }) => value);
  const lines = problems.map(describeProblem);
  throw new InputError(lines.length === 1 ? lines[0] : ['The file has these problems:', ...lines].join('\n  '));
}
