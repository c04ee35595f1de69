import { stringify } from 'csv-stringify/sync';

export type CsvValue = string | number | null | undefined | FixedNumber;

/** A number with its decimals set, which a spreadsheet must still take for a number. */
export interface FixedNumber {
  digits: string;
}

/** Headings, in order, each with how to get its value from an item. */
export type CsvColumns<Item> = Readonly<Record<string, (item: Item) => CsvValue>>;

/** Excel takes a file without this mark for Windows-1252. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Blank for what is missing or infinite, and never "-0.00". */
export function fixed(value: number | null | undefined, decimals: number): FixedNumber | undefined {
  if (value == null || !Number.isFinite(value)) return undefined;
  return { digits: value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '') };
}

/** A whole file for a spreadsheet: UTF-8 with its mark, and CRLF as in RFC 4180. */
export function writeCsv<Item>(columns: CsvColumns<Item>, items: readonly Item[]): string {
  return BYTE_ORDER_MARK + csvHeader(columns, '\r\n') + csvRows(columns, items, '\r\n');
}

export function csvHeader(columns: CsvColumns<never>, lineEnd = '\n'): string {
  return lines([Object.keys(columns)], lineEnd);
}

export function csvRows<Item>(columns: CsvColumns<Item>, items: readonly Item[], lineEnd = '\n'): string {
  const getters = Object.values(columns);
  return lines(
    items.map((item) => getters.map((get) => get(item))),
    lineEnd,
  );
}

function lines(rows: CsvValue[][], lineEnd: string): string {
  // Semicolons and tabs are quoted too, since a spreadsheet set for another country splits at them.
  return stringify(
    rows.map((row) => row.map(cellText)),
    { record_delimiter: lineEnd, quoted_match: /[;\t\r\n]/ },
  );
}

/**
 * Text that a spreadsheet would run as a formula gets an apostrophe, which our reader takes off again. The library's
 * own escaping does not mark text that begins with an apostrophe already, so it could not be undone.
 */
function cellText(value: CsvValue): string {
  if (value == null) return '';
  if (typeof value === 'string') return /^['\s]*[=+\-@]/.test(value) ? `'${value}` : value;
  return typeof value === 'number' ? String(value) : value.digits;
}
