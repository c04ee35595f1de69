import type { Note } from './problems.js';

/**
 * How one field is stored. Blank fields never reach a codec. Both directions throw an `InputError` for a value that
 * cannot be carried over, and `warn` of what they had to put up with or change.
 */
export interface Codec<Value> {
  readonly width: number;
  /** Null for a field that holds nothing, though it is not quite blank. */
  read(stored: string, warn: Note): Value | null;
  /** Exactly `width` characters of ASCII. */
  write(value: Value, warn: Note): string;
}
