import { InputError } from '../../base/input-error.js';
import { isIsoDay } from '../../base/iso-day.js';
import { quote } from '../../base/quote.js';
import { roundMHz } from '../../radio/mou/index.js';
import type { Codec } from './codec.js';
import type { Note } from './problems.js';

interface NumberFormat {
  readonly width: number;
  readonly decimals: number;
  readonly least: number;
  readonly greatest: number;
}

const NUMBER = /^ *([+-]?)( *)(\d*)(?:([.,])(\d*))?( *)$/;

function readNumber(stored: string, { decimals }: NumberFormat, warn: Note): number {
  const [, sign, gap, whole = '', point, fraction = '', after = ''] = NUMBER.exec(stored) ?? [];
  if (whole + fraction === '') throw new InputError(`${quote(stored)} is not a number.`);
  const value = Number(`${sign}${whole || 0}.${fraction || 0}`) + 0;
  const depart = (how: string): void => warn(`${quote(stored)} ${how}; it was read as ${value}.`);
  if (gap) depart('has a space after its sign');
  if (point === ',') depart('has a decimal comma');
  if (!point && decimals > 0) depart('has no decimal point');
  else if (fraction.length > decimals) depart(`has more decimals than the format's ${decimals}`);
  else if (point && !fraction) depart('has no digit after its point');
  else if (fraction.length + after.length !== decimals) depart('is not aligned as the format asks');
  return value;
}

function outOfRange(value: number, { least, greatest }: NumberFormat): string | undefined {
  return value >= least && value <= greatest
    ? undefined
    : `${value} does not fit: it must be from ${least} to ${greatest}.`;
}

function writeNumber(value: number, format: NumberFormat): string {
  const problem = outOfRange(value, format);
  if (problem) throw new InputError(problem);
  const rounded = Number(value.toFixed(format.decimals));
  if (Math.abs(rounded - value) > 1e-9) {
    throw new InputError(
      `${value} does not fit: the field holds steps of ${(10 ** -format.decimals).toFixed(format.decimals)}.`,
    );
  }
  return rounded.toFixed(format.decimals).padStart(format.width);
}

export function decimal(width: number, decimals: number, least: number, greatest: number): Codec<number> {
  const format = { width, decimals, least, greatest };
  return {
    width,
    read(stored, warn) {
      const value = readNumber(stored, format, warn);
      const problem = outOfRange(value, format);
      if (problem) throw new InputError(problem);
      return value === 0 ? 0 : value;
    },
    write: (value) => writeNumber(value, format),
  };
}

/** A count, which the header pads with zeros. */
export function counter(width: number): Codec<number> {
  const codec = decimal(width, 0, 0, 10 ** width - 1);
  return { ...codec, write: (value, warn) => codec.write(value, warn).replaceAll(' ', '0') };
}

export const azimuth: Codec<number> = {
  ...decimal(5, 1, 0, 359.9),
  read(stored, warn) {
    const azimuthDeg = decimal(5, 1, 0, 360).read(stored, warn);
    if (azimuthDeg === 360) warn('360 was read as 0.');
    return azimuthDeg === 360 ? 0 : azimuthDeg;
  },
};

const FREQUENCY: NumberFormat = { width: 11, decimals: 5, least: 0.00001, greatest: 99999.99999 };
const MHZ_PER_UNIT: Record<string, number> = { k: 0.001, M: 1, G: 1000 };

/** Eleven bytes of number and one of unit. */
export const frequency: Codec<number> = {
  width: 12,
  read(stored, warn) {
    const [digits, letter] = [stored.slice(0, 11), stored.slice(11)];
    const unit = Object.keys(MHZ_PER_UNIT).find((known) => known.toUpperCase() === letter.toUpperCase());
    const value = digits.trim() === '' ? undefined : readNumber(digits, FREQUENCY, warn);
    if (value === 0 || (value === undefined && unit)) {
      warn(value === 0 ? 'a frequency of 0 was read as none.' : 'a unit stands beside a blank frequency.');
      return null;
    }
    if (!unit || value === undefined) throw new InputError(`its unit is ${quote(letter)}, not k, M or G.`);
    if (value < 0) throw new InputError(`${value} is not a frequency.`);
    if (unit !== letter) warn(`the unit ${quote(letter)} was read as "${unit}".`);
    return roundMHz(value * MHZ_PER_UNIT[unit]!);
  },
  write: (frequencyMHz) => `${writeNumber(frequencyMHz, FREQUENCY)}M`,
};

export function isIsoDate(text: string): boolean {
  return text > '1901' && isIsoDay(text);
}

export const date: Codec<string> = {
  width: 8,
  read(stored, warn) {
    if (/^[0 ]+$/.test(stored)) {
      warn('a date of zeros was read as none.');
      return null;
    }
    if (stored.includes(' ')) warn(`${quote(stored)} has spaces for zeros.`);
    const iso = stored.replace(/^(..)(..)(....)$/, '$3-$2-$1').replace(/- /g, '-0');
    if (!isIsoDate(iso)) throw new InputError(`${quote(stored)} is not a date after 1900, written DDMMYYYY.`);
    return iso;
  },
  write(iso) {
    if (!isIsoDate(iso)) throw new InputError(`${quote(iso)} is not a date after 1900, written YYYY-MM-DD.`);
    return iso.split('-').reverse().join('');
  },
};
