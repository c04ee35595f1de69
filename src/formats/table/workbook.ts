import { unzipSync, zipSync, type Unzipped } from 'fflate';
import { InputError } from '../../base/input-error.js';
import { asBuffer } from '../decode-text.js';
import { checkExtent, type RawCell, type Sheet } from './sheet.js';

export interface WorkbookSheet extends Sheet {
  hidden: boolean;
}

export const UNCALCULATED_FORMULA = '#UNCALCULATED!';

/** For an archive whose size `openWorkbook` has checked. */
export async function readWorkbook(bytes: Uint8Array): Promise<WorkbookSheet[]> {
  // Loaded only when needed, since the library is slow to start.
  const { default: readXlsxFile } = await import('read-excel-file/node');
  try {
    const parts = unzipSync(bytes, { filter: ({ name }) => isNeeded(name) });
    const hidden = hiddenSheets(parts);
    prepareSheets(parts);
    const sheets = await readXlsxFile(asBuffer(zipSync(parts, { level: 0 })));
    return sheets.map(({ sheet, data }, index) => ({
      name: sheet,
      hidden: hidden[index] ?? false,
      rows: (data as (RawCell | boolean)[][]).map((row) => row.map(toRawCell)),
    }));
  } catch (error) {
    throw asInputError(error);
  }
}

export function asInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  return new InputError('The workbook is damaged or cut short. Open it and save it again.', { cause: error });
}

export function isNeeded(partName: string): boolean {
  return /\.xml(\.rels)?$/.test(partName);
}

function toRawCell(cell: RawCell | boolean): RawCell {
  return typeof cell === 'boolean' ? String(cell) : cell;
}

function hiddenSheets(parts: Unzipped): boolean[] {
  const xml = asBuffer(parts['xl/workbook.xml'] ?? new Uint8Array()).toString('latin1');
  return [...xml.matchAll(/<(?:\w+:)?sheet\s[^<]*/g)].map(([tag]) => /\sstate=["'](very)?hidden["']/i.test(tag));
}

function prepareSheets(parts: Unzipped): void {
  let cells = 0;
  for (const [name, bytes] of Object.entries(parts)) {
    if (!asBuffer(bytes).includes('sheetData')) continue;
    const xml = asBuffer(bytes).toString('latin1');
    const { rows, columns } = extentOf(xml);
    checkExtent(rows, columns, (cells += rows * columns));
    const shown = showFailedFormulas(xml);
    if (shown !== xml) parts[name] = Buffer.from(shown, 'latin1');
  }
}

/** The library fills the whole rectangle up to the last value, however few cells the file holds. */
function extentOf(xml: string): { rows: number; columns: number } {
  let rows = 0;
  let columns = 0;
  for (const [, attributes = '', tag] of xml.matchAll(/<(?:\w+:)?(?:c|row)\s([^<>]*)(>)?/g)) {
    const [, letters = '', digits = '0'] = /(?:^|\s)r\s*=\s*["']([A-Za-z]*)([^"']*)/.exec(attributes) ?? [];
    // Excel has 1,048,576 rows, and formatting alone can reach the last of them.
    if (!tag || !(Number(digits) <= 2 ** 20)) throw new RangeError('Not a cell address');
    if (!letters || attributes.endsWith('/')) continue;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, columnNumber(letters));
  }
  return { rows, columns };
}

function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters) number = number * 26 + letter.charCodeAt(0) - 64;
  return number;
}

/** The library reads #REF!, and a formula with no stored result, as blank. A blank azimuth means omnidirectional. */
function showFailedFormulas(xml: string): string {
  return xml
    .replace(/ t="e"(?=[^<>]{0,200}>)/g, ' t="str"')
    .replace(
      /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f[^<]*(?:<\/f>)?(?:<v ?\/>|<v><\/v>)?<\/c>/g,
      `<c $1 t="str"><v>${UNCALCULATED_FORMULA}</v></c>`,
    );
}
