import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import { unitOf, type ColumnSpec, type Units } from './columns.js';
import type { Cell, CellParser } from './row.js';

/** A kind of value, and how each of its units becomes the one that we calculate in. */
export interface Quantity {
  /** The unit that we calculate in. */
  unit: string;
  spellings: Units;
  convert: Readonly<Record<string, (value: number) => number>>;
  /** Where no unit is customary, a bare number is refused. */
  unitRequired?: boolean;
}

export interface Range {
  min: number;
  max: number;
}

const times = (factor: number) => (value: number) => Number((value * factor).toPrecision(15));
const wattsToDbm = (watts: number): number => 30 + 10 * Math.log10(watts);

export const METRES: Quantity = {
  unit: 'm',
  spellings: { m: 'm', metre: 'm', metres: 'm', meter: 'm', meters: 'm', ft: 'ft', feet: 'ft' },
  convert: { ft: times(0.3048) },
};
export const MEGAHERTZ: Quantity = {
  unit: 'MHz',
  spellings: { mhz: 'MHz', khz: 'kHz', ghz: 'GHz', hz: 'Hz' },
  convert: { Hz: times(1e-6), kHz: times(1e-3), GHz: times(1e3) },
};
export const DEGREES: Quantity = {
  unit: 'degrees',
  spellings: { deg: 'degrees', degs: 'degrees', degree: 'degrees', degrees: 'degrees' },
  convert: {},
};
export const DBM: Quantity = {
  unit: 'dBm',
  spellings: { dbm: 'dBm', dbw: 'dBW', w: 'W', watt: 'W', watts: 'W', kw: 'kW', mw: 'mW' },
  convert: {
    dBW: (dbw) => dbw + 30,
    W: wattsToDbm,
    kW: (kw) => wattsToDbm(kw) + 30,
    mW: (mw) => wattsToDbm(mw) - 30,
  },
  unitRequired: true,
};

/** A column of numbers, whose heading may end in a unit. */
export function quantityColumn(quantity: Quantity, ...names: string[]): ColumnSpec {
  return { names, units: quantity.spellings, holds: 'numbers' };
}

/** A number in the unit of its cell, or else of its heading. */
export function quantity(kind: Quantity, range?: Range): CellParser<number> {
  return (cell) => {
    const { value, unit } = withUnit(cell, kind.spellings);
    if (!unit && kind.unitRequired) throw missingUnit(cell, kind.spellings);
    const converted = kind.convert[unit ?? kind.unit]?.(value) ?? value;
    if (!Number.isFinite(converted)) throw new InputError(`${quote(cell.text)} must be more than 0.`);
    return inRange(converted, cell, range, ` ${kind.unit}`);
  };
}

export function missingUnit(cell: Cell, spellings: Units): InputError {
  return new InputError(
    `${quote(cell.text)} has no unit. Put one in the heading or the cell: ${unitNames(spellings)}.`,
  );
}

export function withUnit(cell: Cell, spellings: Units): { value: number; unit?: string } {
  const { value, suffix } = splitNumber(cell);
  if (!suffix) return { value, unit: cell.unit };
  const unit = unitOf(spellings, suffix);
  if (!unit) throw new InputError(`${quote(cell.text)} is not a number in ${unitNames(spellings)}.`);
  return { value, unit };
}

function plainNumber(range?: Range): CellParser<number> {
  return (cell) => {
    const { value, suffix } = splitNumber(cell);
    if (suffix) throw notANumber(cell);
    return inRange(value, cell, range);
  };
}

export function wholeNumber(range?: Range): CellParser<number> {
  const parse = plainNumber(range);
  return (cell) => {
    const value = parse(cell);
    if (!Number.isInteger(value)) throw new InputError(`${quote(cell.text)} is not a whole number.`);
    return value;
  };
}

export function inRange(value: number, cell: Cell, range: Range | undefined, unit = ''): number {
  if (!range || (value >= range.min && value <= range.max)) return value;
  const given = `${quote(cell.text)}${cell.unit && /\d$/.test(cell.text) ? ` ${cell.unit}` : ''}`;
  throw new InputError(`${given} is outside ${range.min} to ${range.max}${unit}.`);
}

function unitNames(spellings: Units): string {
  return [...new Set(Object.values(spellings))].join(', ');
}

function notANumber({ text }: Cell): InputError {
  return new InputError(`${quote(text)} is not a number.`);
}

const PLAIN = /^-?\d+(\.(\d{1,2}|\d{4,}))?$/;
const SIGN_DIGITS_SUFFIX = /^([-+−–]?)\s?([\d.,](?:[\d.,]|[\s'’](?=\d))*)(e[-+]?\d+)?\s*(\D*)$/i;

function splitNumber(cell: Cell): { value: number; suffix: string } {
  if (cell.text.length > 100) throw notANumber(cell);
  if (PLAIN.test(cell.text)) return { value: Number(cell.text) + 0, suffix: '' };
  const [, sign, digits, exponent = '', suffix = ''] = SIGN_DIGITS_SUFFIX.exec(cell.text) ?? [];
  const size = digits === undefined ? NaN : Number(plainDigits(digits, exponent !== '', cell) + exponent);
  if (!Number.isFinite(size)) throw notANumber(cell);
  return { value: sign && sign !== '+' && size !== 0 ? -size : size, suffix };
}

const GROUPED = /^([1-9]\d{0,2}([\s'’.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/;

/** Drops thousands separators and makes the decimal mark a point. */
function plainDigits(digits: string, hasExponent: boolean, { text, decimalMark }: Cell): string {
  const [, whole, separator, fraction = '0'] = GROUPED.exec(digits) ?? [];
  if (whole === undefined || hasExponent) return digits.replace(',', '.');
  const couldBeDecimal = /^\d+[.,]\d{3}$/.test(digits);
  if (couldBeDecimal && separator === (decimalMark ?? '.')) return digits.replace(',', '.');
  if (couldBeDecimal && !decimalMark) {
    const readings = `${digits.replace(',', '')} or ${digits.replace(',', '.')}`;
    throw new InputError(`${quote(text)} could mean ${readings}. Write it in one of those ways.`);
  }
  return `${whole.replace(/\D/g, '')}.${fraction}`;
}
