import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { unzipSync } from 'fflate';
import { codeOf, InputError } from '../../base/input-error.js';
import { packagePath } from '../../base/package-path.js';
import { asBuffer, SAVE_AS_ADVICE } from '../decode-text.js';
import { FILE_LIMITS, formatMegabytes } from '../limits.js';
import { asInputError, isNeeded, readWorkbook, type WorkbookSheet } from './workbook.js';

/** The library reads a sheet in one go. Past this size that would hold up a server's other callers. */
const THREAD_FROM_BYTES = 500_000;
const THREAD_HEAP_MB = 1536;

export function isZip(bytes: Uint8Array): boolean {
  return /^504b(0304|0506)/.test(asBuffer(bytes).toString('hex', 0, 4));
}

/** Checks the archive before anything is unpacked, because the library that reads the cells sets no limits. */
export async function openWorkbook(bytes: Uint8Array): Promise<WorkbookSheet[]> {
  const { names, unpackedBytes } = listParts(bytes);
  if (!names.includes('xl/workbook.xml')) throw new InputError(`This is ${kindOfArchive(names)}. ${SAVE_AS_ADVICE}`);
  if (unpackedBytes > FILE_LIMITS.unpackedWorkbookBytes) {
    const limit = formatMegabytes(FILE_LIMITS.unpackedWorkbookBytes);
    throw new InputError(`The workbook unpacks to ${formatMegabytes(unpackedBytes)}, and the limit is ${limit}.`);
  }
  return unpackedBytes < THREAD_FROM_BYTES ? readWorkbook(bytes) : readInThread(bytes);
}

/** fflate unpacks a part into a buffer of the declared size, so a false declaration gains no memory. */
function listParts(bytes: Uint8Array): { names: string[]; unpackedBytes: number } {
  const names: string[] = [];
  let unpackedBytes = 0;
  try {
    unzipSync(bytes, {
      filter: ({ name, originalSize, size }) => {
        if (names.push(name) > FILE_LIMITS.workbookParts) throw new InputError('The workbook has too many parts.');
        if (isNeeded(name)) unpackedBytes += Math.max(originalSize, size);
        return false;
      },
    });
  } catch (error) {
    throw asInputError(error);
  }
  return { names, unpackedBytes };
}

function kindOfArchive(names: string[]): string {
  if (names.includes('content.xml')) return 'an OpenDocument file (.ods), which cannot be read';
  if (names.includes('xl/workbook.bin')) return 'a binary Excel workbook (.xlsb), which cannot be read';
  if (names.includes('word/document.xml')) return 'a Word document, which cannot be read';
  return 'a ZIP archive with no workbook in it';
}

async function readInThread(bytes: Uint8Array): Promise<WorkbookSheet[]> {
  const worker = new Worker(packagePath('dist/formats/table/workbook-thread.js'), {
    workerData: bytes,
    resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MB },
  });
  try {
    const signal = AbortSignal.timeout(FILE_LIMITS.workbookSeconds * 1000);
    const [answer] = (await once(worker, 'message', { signal })) as [WorkbookSheet[] | string];
    if (typeof answer === 'string') throw new InputError(answer);
    return answer;
  } catch (error) {
    if (!['ABORT_ERR', 'ERR_WORKER_OUT_OF_MEMORY'].includes(codeOf(error) ?? '')) throw error;
    throw new InputError('The workbook takes too much time or memory to read. Split it, or save it as CSV.');
  } finally {
    await worker.terminate();
  }
}
