import { readFileSync } from 'node:fs';
import writeXlsxFile from 'write-excel-file/node';
import { packagePath } from '../../src/base/package-path.js';
import { describeProblem } from '../../src/formats/reading.js';

export function fileOf(content, fileName = 'list.csv') {
  return { fileName, bytes: Buffer.from(content) };
}

/** A workbook from rows of plain values, by sheet name. */
export async function workbookOf(sheets) {
  const cellOf = (value) => (value instanceof Date ? { value, format: 'dd/mm/yyyy hh:mm' } : value);
  const data = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cellOf)) }));
  return fileOf(await writeXlsxFile(data).toBuffer(), 'list.xlsx');
}

export function messagesOf(problems) {
  return problems.map(describeProblem);
}

/** The values of a reading that must have no problems. */
export function valuesOf({ rows, problems }) {
  if (problems.length > 0) throw new Error(messagesOf(problems).join('\n'));
  return rows.map(({ value }) => value);
}

export function sampleFile(name) {
  return fileOf(readFileSync(packagePath('test/fixtures/formats', name)), name);
}
