import { InputError } from '../../base/input-error.js';
import { BLOCK_BYTES, type Field, type Layout } from './layout.js';
import type { HcmFindings, Note } from './problems.js';

const BLANK = 'it is blank, but the format requires it.';

/** Runs `handle` on each field. A field for which it throws is noted as an error, and gives null. */
function mapFields<Block, Result>(
  layout: Layout<Block>,
  record: number,
  findings: HcmFindings,
  handle: (key: keyof Block, field: Field<unknown>, warn: Note) => Result,
): [keyof Block, Result | null][] {
  return (Object.entries(layout) as [keyof Block, Field<unknown>][]).map(([key, field]) => {
    try {
      return [key, handle(key, field, (cause) => findings.warnings.add({ record, field: field.label, cause }))];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.errors.add({ record, field: field.label, cause: error.message });
      return [key, null];
    }
  });
}

/** `record` is the block's number in messages, 0 for the header. */
export function readBlock<Block>(layout: Layout<Block>, text: string, record: number, findings: HcmFindings): Block {
  let end = 0;
  const values = mapFields(layout, record, findings, (_key, { codec, required }, warn) => {
    const stored = text.slice(end, (end += codec.width));
    if (/[^ ]/.test(stored)) return codec.read(stored, warn);
    if (required) warn(BLANK);
    return null;
  });
  return Object.fromEntries(values) as Block;
}

export function writeBlock<Block>(layout: Layout<Block>, block: Block, record: number, findings: HcmFindings): string {
  const fields = mapFields(layout, record, findings, (key, { codec, required }, warn) => {
    const value = block[key];
    const stored = value == null ? ' '.repeat(codec.width) : codec.write(value, warn);
    if (required && stored.trim() === '') throw new InputError(BLANK);
    return stored;
  });
  return fields
    .map(([, stored]) => stored)
    .join('')
    .padEnd(BLOCK_BYTES);
}
