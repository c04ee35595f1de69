import { InputError } from '../../base/input-error.js';
import { ProblemList } from '../reading.js';

export interface HcmProblem {
  /** Counted from 1; 0 is the header. Absent where the whole file is meant. */
  readonly record?: number;
  /** The station's, where the record has yet to be written. */
  readonly name?: string;
  /** Such as `4C (position)`. */
  readonly field?: string;
  readonly cause: string;
}

/** Says something about the field in hand. */
export type Note = (cause: string) => void;

const PROBLEMS_IN_MESSAGE = 20;

/** One line for a person: `Record 2, field 4C (position): minutes and seconds must be under 60.` */
export function describeHcmProblem({ record, name, field, cause }: HcmProblem): string {
  if (record === undefined) return cause;
  return `${record === 0 ? 'Header' : `Record ${record}`}${name ? ` (${name})` : ''}${field ? `, field ${field}` : ''}: ${cause}`;
}

/** A file that cannot be read, or values that cannot be written, with every fault found. */
export class HcmError extends InputError {
  override readonly name = 'HcmError';

  constructor(readonly problems: HcmProblem[]) {
    const more = problems.length > PROBLEMS_IN_MESSAGE ? ['There are more faults than these.'] : [];
    super([...problems.slice(0, PROBLEMS_IN_MESSAGE).map(describeHcmProblem), ...more].join('\n'));
  }
}

export interface HcmFindings {
  readonly errors: ProblemList<HcmProblem>;
  readonly warnings: ProblemList<HcmProblem>;
}

export function noFindings(): HcmFindings {
  return { errors: new ProblemList(), warnings: new ProblemList() };
}
