import { InputError } from '../base/input-error.js';
import { quote } from '../base/quote.js';
import type { FrequencyRange } from '../radio/mou/frequency-range.js';
import { sideOf, TERRITORIES, type Side, type Territory } from '../radio/mou/terms.js';
import { LICENCE_COLUMNS } from './licence-columns.js';
import { withoutUndefined, type InputFile, type Reading } from './reading.js';
import { calendarDate } from './table/dates.js';
import { frequencyMHz, rangeMHz } from './table/radio-cells.js';
import { readTable } from './table/read-table.js';
import type { Cell, Row } from './table/row.js';
import { choice, label, listOf } from './table/words.js';
import { writeCsv } from './table/write-csv.js';

/** One block of spectrum. Its frequencies are those on which the base stations transmit. */
export interface LicenceEntry extends FrequencyRange {
  /** Several for a joint holding. */
  holders: string[];
  /** All on one side. */
  territories: Territory[];
  /** `YYYY-MM-DD` */
  validFrom?: string;
  /** The last day, `YYYY-MM-DD`. */
  validUntil?: string;
  reference?: string;
}

type LicenceRow = Row<keyof typeof LICENCE_COLUMNS>;

const territory = choice<Territory | 'UK'>({
  IE: ['Ireland', 'IRL', 'ROI', 'Republic of Ireland', 'Éire'],
  NI: ['Northern Ireland'],
  GB: ['Great Britain', 'Britain'],
  IM: ['Isle of Man', 'IOM', 'IMN'],
  UK: ['United Kingdom'],
});

/** "UK" is Northern Ireland and Great Britain: the Isle of Man is licensed apart. */
function territories(cell: Cell): Territory[] {
  const named = listOf(territory)(cell).flatMap((name) => (name === 'UK' ? ['NI', 'GB'] : [name]));
  const found = TERRITORIES.filter((known) => named.includes(known));
  if (new Set(found.map(sideOf)).size !== 1) throw new InputError(`${quote(cell.text)} must lie on one side.`);
  return found;
}

/**
 * Commas and ampersands belong to companies' names, so only a semicolon or a new line parts joint holders.
 * A semicolon within a name is doubled.
 */
function holders(cell: Cell): string[] {
  const names = listOf(label, /(?<!;);(?!;)|\n/)(cell).map((name) => name.replaceAll(';;', ';'));
  if (names.length === 0) throw new InputError('A holder is needed.');
  return names;
}

function endDate(cell: Cell): string | undefined {
  return /^(indefinite|open|open-ended|perpetual|no end|no end date)$/i.test(cell.text)
    ? undefined
    : calendarDate(cell);
}

/** Given the importing side, the other side's licences are refused, and Ireland's need name no territory. */
export function readLicences(file: InputFile, side?: Side): Promise<Reading<LicenceEntry>> {
  const advice = '"from_mhz" and "to_mhz"';
  return readTable(file, {
    subject: 'licences',
    columns: LICENCE_COLUMNS,
    required: [
      { anyOf: ['holders'] },
      { anyOf: ['from', 'range'], advice },
      { anyOf: ['to', 'range'], advice },
      ...(side === 'IE' ? [] : [{ anyOf: ['territories'] as const }]),
    ],
    readRow: (row) => readLicence(row, side),
  });
}

function readLicence(row: LicenceRow, side: Side | undefined): LicenceEntry | undefined {
  const names = row.required('holders', holders);
  row.name = names?.join('; ');
  const area: Territory[] | undefined =
    side === 'IE' && !row.isFilled('territories') ? ['IE'] : row.required('territories', territories);
  if (side && area?.some((part) => sideOf(part) !== side)) row.fail('territories', `It is not on the ${side} side.`);
  const range = readRange(row);
  const validFrom = row.optional('validFrom', calendarDate);
  const validUntil = row.optional('validUntil', endDate);
  if (validFrom && validUntil && validUntil < validFrom)
    row.fail('validUntil', `It is before the start, ${validFrom}.`);
  const reference = row.optional('reference', label);
  if (!names || !area || !range) return undefined;
  return withoutUndefined({ holders: names, territories: area, ...range, validFrom, validUntil, reference });
}

function readRange(row: LicenceRow): FrequencyRange | undefined {
  if (row.hasColumn('range') && !row.isFilled('from') && !row.isFilled('to')) {
    return row.required('range', (cell) => rangeMHz(cell) ?? row.fail('range', 'A range such as 791-801 is needed.'));
  }
  const fromMHz = row.required('from', frequencyMHz);
  const toMHz = row.required('to', frequencyMHz);
  if (fromMHz === undefined || toMHz === undefined) return undefined;
  return fromMHz < toMHz ? { fromMHz, toMHz } : row.fail('to', `It must be above the lower edge, ${fromMHz} MHz.`);
}

export function writeLicences(licences: readonly LicenceEntry[]): string {
  return writeCsv<LicenceEntry>(
    {
      holders: (licence) => licence.holders.map((name) => name.replaceAll(';', ';;')).join('; '),
      territories: (licence) => licence.territories.join('; '),
      from_mhz: (licence) => licence.fromMHz,
      to_mhz: (licence) => licence.toMHz,
      valid_from: (licence) => licence.validFrom,
      valid_until: (licence) => licence.validUntil,
      reference: (licence) => licence.reference,
    },
    licences,
  );
}
