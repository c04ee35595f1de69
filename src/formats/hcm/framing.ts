import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { asBuffer, wideEncodingOf } from '../decode-text.js';
import { BLOCK_BYTES } from './layout.js';
import { POSITION } from './position-codec.js';
import type { HcmProblem } from './problems.js';

export interface Variant {
  readonly name: 'STANDARD' | 'BNETZA';
  readonly headerBytes: number;
  readonly recordBytes: number;
  /** Where the standard record begins within this variant's. */
  readonly prefixBytes: number;
}

/** A file cut into blocks, each padded to its full length. */
export interface Frames {
  readonly variant: Variant;
  readonly header: string;
  readonly records: string[];
  readonly warnings: Set<string>;
  /** The first block of a wrong length, after which nothing can be trusted. */
  readonly fault?: HcmProblem;
}

const STANDARD: Variant = { name: 'STANDARD', headerBytes: BLOCK_BYTES, recordBytes: BLOCK_BYTES, prefixBytes: 0 };
const BNETZA: Variant = { name: 'BNETZA', headerBytes: 200, recordBytes: 249, prefixBytes: 8 };

const POSITION_BYTES = [51, 66] as const;
const HEADER_COUNT_BYTES = [186, 192] as const;
/** A record ends with its status, two dates and its reference, which are bytes 188, 189–204 and 205–219. */
const ENDS_BEFORE_REFERENCE = [188, 196, 204];
const SNIFFED_BYTES = 4096;

/** Whether a file is Annex 2A, even a damaged one, rather than a table. */
export function looksLikeHcm(bytes: Uint8Array): boolean {
  const frames = frame(bytes.subarray(0, SNIFFED_BYTES));
  const statesCount = /^[ \d]\d/.test(frames.header) && /^ *\d+$/.test(frames.header.slice(...HEADER_COUNT_BYTES));
  const hasCountry = /^[A-Z ][A-Z][A-Z_ ]{2}$/i.test(frames.header.slice(82, 86));
  return positionCount(frames) > 0 || (statesCount && hasCountry && frames.header.includes('   '));
}

/** Tries each layout on each way of counting, and keeps the one in which the most records have a position in place. */
export function frame(bytes: Uint8Array): Frames {
  const attempts = readings(asBuffer(bytes)).flatMap(({ text, warnings }) =>
    [STANDARD, BNETZA].map((variant) => cut(text, variant, new Set(warnings))),
  );
  const scores = attempts.map((frames) => positionCount(frames) + (frames.fault ? 0 : 1.5));
  return attempts[scores.indexOf(Math.max(...scores))]!;
}

function positionCount({ records, variant }: Frames): number {
  return records.filter((record) => POSITION.test(record.slice(variant.prefixBytes).slice(...POSITION_BYTES))).length;
}

/** The format counts bytes, but a file that an editor has saved as Unicode lines up only by characters. */
function readings(buffer: Buffer): { text: string; warnings: string[] }[] {
  const wide = wideEncodingOf(buffer);
  if (wide) return [{ text: iconv.decode(buffer, wide), warnings: [`The file is ${wide.toUpperCase()}, not ASCII.`] }];
  const marked = buffer.toString('hex', 0, 3) === 'efbbbf';
  const body = buffer.subarray(marked ? 3 : 0);
  const warnings = marked ? ['The file begins with a byte-order mark.'] : [];
  const byBytes = { text: body.toString('latin1'), warnings };
  if (isAscii(body) || !isUtf8(body)) return [byBytes];
  return [
    byBytes,
    { text: body.toString('utf8'), warnings: [...warnings, 'The fields are counted in UTF-8 characters, not bytes.'] },
  ];
}

function cut(whole: string, variant: Variant, warnings: Set<string>): Frames {
  const text = whole.endsWith('\x1a') ? whole.slice(0, -1) : whole;
  if (text !== whole) warnings.add('The file ends with a Ctrl-Z byte.');
  if (variant === BNETZA) warnings.add('The file is in the BNetzA variant: a 200-byte header and 249-byte records.');
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.length > 1) warnings.add('The file has line ends, where the format has none.');

  const blocks: string[] = [];
  const frames = (fault?: HcmProblem): Frames => ({
    variant,
    header: blocks[0] ?? '',
    records: blocks.slice(1),
    warnings,
    fault,
  });
  for (const [index, line] of lines.entries()) {
    const usedLength = line.trimEnd().length;
    let start = 0;
    while (start < usedLength) {
      const size = blocks.length === 0 ? variant.headerBytes : variant.recordBytes;
      const block = line.slice(start, (start += size));
      const trimmed = index < lines.length - 1 && couldBeTrimmed(block.length, blocks.length === 0, variant);
      if (block.length < size && !trimmed)
        return frames(lengthFault(blocks.length, block.length, size, start > size && lines.length > 2));
      if (block.length < size) warnings.add('Spaces are missing from the end of a line.');
      blocks.push(block.padEnd(size));
    }
    if (line.length > start) warnings.add('There are extra spaces after a record or the header.');
  }
  return frames(blocks.length === 0 ? { cause: 'The file is empty.' } : undefined);
}

/** Editors strip spaces from the ends of lines. Any other short line has lost bytes, and its fields may have moved. */
function couldBeTrimmed(length: number, isHeader: boolean, variant: Variant): boolean {
  if (isHeader) return length >= HEADER_COUNT_BYTES[1];
  return length >= variant.prefixBytes + BLOCK_BYTES || ENDS_BEFORE_REFERENCE.includes(length - variant.prefixBytes);
}

function lengthFault(record: number, length: number, size: number, isRestOfLine: boolean): HcmProblem {
  if (isRestOfLine) return { record: record - 1, cause: `its line is too long, with ${length} bytes left over.` };
  const cause =
    record === 0
      ? 'The file is cut short, or is not Annex 2A'
      : 'The file is cut short, or bytes were lost or added before this point';
  return { record, cause: `it has ${length} bytes, not ${size}. ${cause}.` };
}
