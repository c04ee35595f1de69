import type { Columns, ColumnSpecs } from './columns.js';
import type { RawCell } from './sheet.js';

export type DateOrder = 'DAY_FIRST' | 'MONTH_FIRST';

/** What a sheet's unambiguous cells show about its ambiguous ones. Unset where it shows nothing, or both. */
export interface Conventions {
  decimalMark?: '.' | ',';
  dateOrder?: DateOrder;
}

// Any number with a mark shows which it is, except one such as 1,815 or 1.815.
const NUMBER_WITH_MARK = /^\D{0,3}(?![1-9]\d{0,2}[.,]\d{3}(?![\d.,]))\d[\d .,]{0,20}?(?<!\D)([.,])\d+(?![\d.,])/;
const GROUPED_ONLY = /^\D{0,3}\d{1,3}([.,])\d{3}\1/;
const NUMERIC_DATE = /^\s*(\d{1,2})[/-](\d{1,2})[/-]\d{2}/;

export function findConventions<Key extends string>(
  rows: RawCell[][],
  columns: Columns<Key>,
  specs: ColumnSpecs<Key>,
): Conventions {
  const shownBy = <Sign>(holds: 'numbers' | 'dates', signOf: (text: string) => Sign | undefined) => {
    const signs = new Set<Sign | undefined>();
    for (const { index } of [...columns].flatMap(([key, matched]) => (specs[key].holds === holds ? matched : []))) {
      for (const { [index]: cell } of rows) if (typeof cell === 'string') signs.add(signOf(cell));
    }
    signs.delete(undefined);
    return signs.size === 1 ? [...signs][0] : undefined;
  };
  return { decimalMark: shownBy('numbers', decimalMarkOf), dateOrder: shownBy('dates', dateOrderOf) };
}

function decimalMarkOf(text: string): '.' | ',' | undefined {
  const mark = NUMBER_WITH_MARK.exec(text)?.[1] as '.' | ',' | undefined;
  return mark && GROUPED_ONLY.exec(text)?.[1] !== mark ? mark : undefined;
}

function dateOrderOf(text: string): DateOrder | undefined {
  const [, first = 0, second = 0] = NUMERIC_DATE.exec(text)?.map(Number) ?? [];
  if (first > 12 === second > 12) return undefined;
  return first > 12 ? 'DAY_FIRST' : 'MONTH_FIRST';
}
