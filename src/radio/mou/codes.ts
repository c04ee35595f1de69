import type { Band } from './bands.js';
import type { Side, Technology } from './terms.js';

export interface CodeRange {
  readonly first: number;
  readonly last: number;
}

export interface CodeTable {
  readonly table: 7 | 8 | 9;
  readonly technology: 'UMTS' | 'LTE';
  /** What one code is called. */
  readonly codeName: string;
  /** Codes run from 0 to this. */
  readonly lastCode: number;
  readonly codesPerGroup: number;
  /** Ireland's preferential codes are all the others. */
  readonly ukCodes: CodeRange;
}

/** Table 7: the UK has groups 21–52 of 64. */
const UMTS_FDD: CodeTable = {
  table: 7,
  technology: 'UMTS',
  codeName: 'primary scrambling code',
  lastCode: 511,
  codesPerGroup: 8,
  ukCodes: { first: 21 * 8, last: 52 * 8 + 7 },
};

/** Table 8: the UK has groups 11–26 of 32. */
const UMTS_TDD: CodeTable = {
  table: 8,
  technology: 'UMTS',
  codeName: 'cell parameter',
  lastCode: 127,
  codesPerGroup: 4,
  ukCodes: { first: 11 * 4, last: 26 * 4 + 3 },
};

/** Table 9 is headed "PCI groups", but its numbers reach 503, so they are PCIs. */
const LTE: CodeTable = {
  table: 9,
  technology: 'LTE',
  codeName: 'PCI',
  lastCode: 503,
  codesPerGroup: 3,
  ukCodes: { first: 168, last: 419 },
};

export const CODE_TABLES: readonly CodeTable[] = [UMTS_FDD, UMTS_TDD, LTE];

export interface CodePreference {
  readonly code: number;
  readonly codeName: string;
  readonly group: number;
  readonly table: CodeTable['table'];
  readonly preferentialFor: Side;
}

type Duplex = Band['duplex'];

export function codeTableFor(technology: Technology, duplex: Duplex = 'FDD'): CodeTable | undefined {
  if (technology === 'UMTS') return duplex === 'TDD' ? UMTS_TDD : UMTS_FDD;
  return technology === 'LTE' ? LTE : undefined;
}

/** Undefined where the MoU shares out no codes, and for a code that does not exist. */
export function codePreference(technology: Technology, code: number, duplex?: Duplex): CodePreference | undefined {
  const table = codeTableFor(technology, duplex);
  if (!table || codeProblem(technology, code, duplex)) return undefined;
  return {
    code,
    codeName: table.codeName,
    group: Math.floor(code / table.codesPerGroup),
    table: table.table,
    preferentialFor: table.ukCodes.first <= code && code <= table.ukCodes.last ? 'UK' : 'IE',
  };
}

export function preferentialCodes(table: CodeTable, side: Side): CodeRange[] {
  if (side === 'UK') return [table.ukCodes];
  return [
    { first: 0, last: table.ukCodes.first - 1 },
    { first: table.ukCodes.last + 1, last: table.lastCode },
  ];
}

/** The codes that exist, also for GSM and NR, whose codes the MoU does not share out. */
export function validCodes(technology: Technology, duplex?: Duplex): (CodeRange & { codeName: string }) | undefined {
  if (technology === 'GSM') return { codeName: 'BSIC', first: 0, last: 63 };
  if (technology === 'NR') return { codeName: 'PCI', first: 0, last: 1007 };
  const table = codeTableFor(technology, duplex);
  return table && { codeName: table.codeName, first: 0, last: table.lastCode };
}

/** A sentence that says why a code cannot exist, or undefined if it can. */
export function codeProblem(technology: Technology, code: number, duplex?: Duplex): string | undefined {
  const valid = validCodes(technology, duplex);
  if (!valid || (Number.isInteger(code) && valid.first <= code && code <= valid.last)) return undefined;
  return `In ${technology} a ${valid.codeName} is a whole number from ${valid.first} to ${valid.last}, not ${code}.`;
}
