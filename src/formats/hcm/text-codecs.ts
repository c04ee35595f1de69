import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import { hcmCodeProblem } from '../../radio/propagation/antenna/hcm-code.js';
import type { Codec } from './codec.js';
import type { Note } from './problems.js';

const NOT_ASCII = /[^ -~]/gu;
/** Letters and marks that Unicode does not take apart into ASCII. */
const SPELLINGS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  Æ: 'AE',
  œ: 'oe',
  Œ: 'OE',
  ø: 'o',
  Ø: 'O',
  ł: 'l',
  Ł: 'L',
  ð: 'd',
  Ð: 'D',
  þ: 'th',
  Þ: 'Th',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '—': '-',
  '−': '-',
  '⁄': '/',
  '°': 'deg',
  μ: 'u',
};

function readText(stored: string, warn: Note): string {
  const text = stored.replace(/^ +| +$/g, '');
  if (stored.startsWith(' ')) warn('the text is not aligned to the left.');
  if (text.search(NOT_ASCII) < 0) return text;
  const bytes = Buffer.from(text, 'latin1');
  const isBytes = bytes.toString('latin1') === text;
  const decoded = isBytes ? iconv.decode(bytes, isUtf8(bytes) ? 'utf8' : 'windows-1252') : text;
  const printable = decoded.replace(/\p{Cc}/gu, ' ').trim();
  warn(`it holds characters that are not printable ASCII, and was read as ${quote(printable)}.`);
  return printable;
}

function writeText(text: string, width: number): string {
  if (text.search(NOT_ASCII) >= 0) throw new InputError(`${quote(text)} holds characters that are not ASCII.`);
  if (text.length > width) throw new InputError(`${quote(text)} is longer than the field's ${width} characters.`);
  return text.padEnd(width);
}

function toAscii(text: string): string {
  const unaccented = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return unaccented.replace(
    NOT_ASCII,
    (character) => SPELLINGS[character] ?? (/[\s\p{Cc}]/u.test(character) ? ' ' : '?'),
  );
}

/** Text that is useless once altered, such as an address or a reference. */
export function exactText(width: number): Codec<string> {
  return { width, read: readText, write: (text) => writeText(text.trim(), width) };
}

/** Names and remarks: the only values that are made to fit. */
export function freeText(width: number): Codec<string> {
  return {
    width,
    read: readText,
    write(text, warn) {
      const ascii = toAscii(text).trim();
      const fitted = ascii.slice(0, width).trimEnd();
      const how = ascii.length > width ? `shortened to ${width} characters` : 'put into ASCII';
      if (fitted !== text.trim()) warn(`${quote(text)} was ${how}: ${quote(fitted)}.`);
      return fitted.padEnd(width);
    },
  };
}

function readCapitals(stored: string, warn: Note): string {
  const text = readText(stored, warn);
  if (text !== text.toUpperCase()) warn(`${quote(text)} is in lower case.`);
  return text.toUpperCase();
}

/** A code that the reader passes on even if it is unknown. `expected` completes "… is not". */
export function codeLike(width: number, pattern: RegExp, expected: string): Codec<string> {
  return {
    width,
    read(stored, warn) {
      const code = readCapitals(stored, warn);
      if (!pattern.test(code)) warn(`${quote(code)} is not ${expected}.`);
      return code;
    },
    write(code) {
      if (!pattern.test(code)) throw new InputError(`${quote(code)} is not ${expected}.`);
      return writeText(code, width);
    },
  };
}

export function codeFrom(width: number, codes: readonly string[]): Codec<string> {
  return codeLike(width, new RegExp(`^(${codes.join('|')})$`), `one of ${codes.join(', ')}`);
}

const ituSymbol = codeLike(3, /^[A-Z]{1,3}$/, 'an ITU country symbol, such as IRL or G');

export const country: Codec<string> = {
  ...ituSymbol,
  read(stored, warn) {
    if (stored.includes('_')) warn('it is padded with underscores, not spaces.');
    return /^[ _]+$/.test(stored) ? null : ituSymbol.read(stored.replaceAll('_', ' '), warn);
  },
};

function checkedAntennaCode(code: string): string {
  const problem = hcmCodeProblem(code);
  if (problem) throw new InputError(`${quote(code)} ${problem}.`);
  return code;
}

export const antennaCode: Codec<string> = {
  width: 7,
  read(stored, warn) {
    // The numbers in a code may have spaces for their leading zeros, like any other.
    return checkedAntennaCode(
      readCapitals(stored.replace(/^ +(?=\d+[A-Z]{2}..$)|(?<=^...[A-Z]{2}) (?=\d)/gi, zeros), warn),
    );
  },
  write: checkedAntennaCode,
};

function zeros(spaces: string): string {
  return '0'.repeat(spaces.length);
}
