import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { codeOf, InputError } from '../../base/input-error.js';

// A backup is gzipped JSON, one entry a line: the header, each table followed by its rows, sequences, jobs, the end.
// A row holds each column as PostgreSQL prints it, so that no value passes through a JavaScript number or date.

export const FORMAT = 'borderband-backup';
export const FORMAT_VERSION = 1;

const HEADER = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  takenAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
});

const ENTRY = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('table'), name: z.string(), columns: z.array(z.string()) }),
  z.object({ kind: z.literal('sequence'), name: z.string(), lastValue: z.string() }),
  z.object({
    kind: z.literal('job'),
    name: z.string(),
    payload: z.string(),
    runAt: z.string(),
    key: z.string().nullable(),
  }),
  z.object({ kind: z.literal('end'), rowCount: z.number(), jobCount: z.number() }),
]);

export type Header = z.output<typeof HEADER>;
export type Entry = z.output<typeof ENTRY>;

export interface Tally {
  rowCount: number;
  jobCount: number;
}

export function damaged(): InputError {
  return new InputError('The backup is cut short or damaged. Nothing was restored.');
}

function foreign(): InputError {
  return new InputError('This is not a file that `borderband backup` made. Nothing was restored.');
}

/** Longer than the line of the largest stored file, and shorter than the longest string. */
const LONGEST_LINE_BYTES = 250_000_000;
const LINE_FEED = 0x0a;

/** Split by the byte, since readline would also break at a Unicode line separator in a user's text. */
export async function* readLines(source: Readable): AsyncGenerator<string, void> {
  const unzipped = pipeline(source, createGunzip({ chunkSize: 256 * 1024 }), () => {});
  let parts: Buffer[] = [];
  let length = 0;
  try {
    for await (let chunk of unzipped as AsyncIterable<Buffer>) {
      for (let end = chunk.indexOf(LINE_FEED); end >= 0; end = chunk.indexOf(LINE_FEED)) {
        yield Buffer.concat([...parts, chunk.subarray(0, end)]).toString();
        [parts, length, chunk] = [[], 0, chunk.subarray(end + 1)];
      }
      parts.push(chunk);
      length += chunk.length;
      if (length > LONGEST_LINE_BYTES) throw foreign();
    }
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    throw /incorrect header check/.test(String(error)) ? foreign() : damaged();
  }
}

function parseLine<Value>(line: string, shape: z.ZodType<Value>, refusal: () => InputError): Value {
  try {
    return shape.parse(JSON.parse(line));
  } catch {
    throw refusal();
  }
}

export function parseHeader(line = ''): Header {
  const { version } = parseLine(line, HEADER.pick({ format: true, version: true }), foreign);
  if (version > FORMAT_VERSION) throw new InputError('The backup is from a newer Borderband. Upgrade this one first.');
  return parseLine(line, HEADER, damaged);
}

export function parseEntry(line: string): Entry {
  return parseLine(line, ENTRY, damaged);
}
