import { InputError } from '../../base/input-error.js';
import type { Side } from '../../radio/mou/index.js';
import { COUNTRY_OF_SIDE } from './model.js';

export interface ReferenceParts {
  /** The side that asks. */
  readonly side: Side;
  /** Of the first coordination, in full. */
  readonly year: number;
  /** 0 to 999999; never used twice by one side in one year. */
  readonly process: number;
  /** 1 to 99: which frequency of the process this is. */
  readonly frequencyNumber?: number;
  /** 1 to 9: how many records belong together, and which of them this is. */
  readonly recordCount?: number;
  readonly recordNumber?: number;
}

function digits(name: string, value: number, least: number, greatest: number): string {
  if (Number.isInteger(value) && value >= least && value <= greatest)
    return String(value).padStart(String(greatest).length, '0');
  throw new InputError(`The ${name} of a coordination reference must be from ${least} to ${greatest}, not ${value}.`);
}

/** Field 13X, such as `IRL260000170111` or `G  260000170111`. */
export function coordinationReference(parts: ReferenceParts): string {
  const { side, year, process, frequencyNumber = 1, recordCount = 1, recordNumber = 1 } = parts;
  return [
    COUNTRY_OF_SIDE[side].padEnd(3),
    digits('year', year, 1901, 9999).slice(2),
    digits('process number', process, 0, 999_999),
    digits('frequency number', frequencyNumber, 1, 99),
    digits('count of records', recordCount, 1, 9),
    digits('record number', recordNumber, 1, recordCount),
  ].join('');
}

/** For matching an answer to its request, however the country was padded on the way: `G__26…`, `G 26…` or `g26…`. */
export function referenceKey(reference: string): string {
  return reference.replace(/[\s_]+/g, '').toUpperCase();
}
