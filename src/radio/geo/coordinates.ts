import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import { positionFault, type Axis } from './area.js';
import { GRID_NAMES, gridToPosition, parseGridReference, type Grid } from './grids.js';
import type { Position } from './position.js';

const HEMISPHERES = { latitude: 'NS', longitude: 'EW' } as const;
const LONGEST_TEXT = 100;

export const GRID_ADVICE = 'The same numbers are different places on the Irish Grid, ITM and the British National Grid';

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  `^([NSEW])? ?([-+])? ?${PART}(?:[ °:D-]+${PART}(?:[ ':M-]+${PART}(?: ?"|S(?= ?[NSEW]))?| ?')?| ?°)? ?([NSEW])?$`,
);

function tidy(text: string): string {
  return text
    .trim()
    .toUpperCase()
    .replace(/\s+/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/[º˚]| ?DEG(REES)?/g, '°')
    .replace(/[′’‘´`]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .replace(/(NORTH|SOUTH|EAST|WEST)/g, (word) => word.charAt(0));
}

/**
 * Decimal degrees, or degrees and minutes with or without seconds: -6.402, 6,402 W, 6°24'07"W, W 6 24.12, 006W2407.
 * `hemisphere` serves where the text has neither a sign nor a letter.
 */
export function parseAngle(text: string, axis: Axis, hemisphere?: string): number {
  if (!hemisphere && /^-?\d{1,3}\.\d+$/.test(text)) return Number(text);
  if (/^[-+]?\d[.,]\d{1,20}E[-+]\d\d?$/i.test(text))
    return parseAngle(Number(text.replace(',', '.')).toFixed(12), axis, hemisphere);
  const tidied = tidy(text.slice(0, LONGEST_TEXT + 1)).replace(/^(\d{1,3})([NSEW])(\d\d)(\d\d)$/, '$1 $3 $4 $2');
  const [, before, sign, degrees, minutes, seconds, after] = (text.length <= LONGEST_TEXT && ANGLE.exec(tidied)) || [];
  const parts = [degrees, minutes, seconds].flatMap((part) => (part ? Number(part.replace(',', '.')) : []));
  const wellFormed = parts.length > 0 && parts.slice(0, -1).every(Number.isInteger) && !(before && after);
  if (!wellFormed) throw new InputError(`${quote(text)} is not a ${axis}. Write ${EXAMPLES[axis]}.`);
  if (parts.slice(1).some((part) => part >= 60)) throw new InputError(`${quote(text)} has minutes or seconds over 59.`);

  const letter = before ?? after;
  if (letter && !HEMISPHERES[axis].includes(letter)) {
    throw new InputError(`${quote(text)} is not a ${axis}. Are latitude and longitude swapped?`);
  }
  if (sign === '-' && (letter === 'N' || letter === 'E')) {
    throw new InputError(`${quote(text)} has both a minus sign and the letter ${letter}.`);
  }
  const size = parts.reduce((sum, part, index) => sum + part / 60 ** index, 0);
  return sign === '-' || /[SW]/.test(letter ?? (sign ? '' : (hemisphere ?? ''))) ? 0 - size : size;
}

const EXAMPLES = { latitude: `54.004 or 54°00'14"N`, longitude: `-6.402 or 6°24'07"W` };

/** One typed position: "54.004, -6.402", `54°00'14"N 6°24'07"W`, "J 048 074" or "ITM 704750 807450". */
export function parsePosition(text: string): Position {
  const position = text.length <= LONGEST_TEXT ? (onGrid(text) ?? inDegrees(text)) : undefined;
  if (!position) {
    const examples = `54.004, -6.402 or 54°00'14"N 6°24'07"W or J 048 074 or ITM 704750 807450`;
    throw new InputError(`${quote(text)} is not a position. Write it as ${examples}.`);
  }
  const fault = positionFault(position);
  if (fault) throw new InputError(fault.cause);
  return position;
}

const EASTING_NORTHING =
  /^(.*?)(?:\bE ?)?(?<![\d.,])(\d{5,6}(?:\.\d+)?)(?: ?E)?[ ,;]+(?:N ?)?(\d{4,7}(?:\.\d+)?)(?: ?N\b)?([^\d.].*)?$/;

function onGrid(text: string): Position | undefined {
  const tidied = text.trim().toUpperCase().replace(/\s+/g, ' ');
  if (/^IG \d{5}[ ,]+\d{5}$/.test(tidied)) {
    throw new InputError(`${quote(text)} could be in square G or in metres. Begin it with "G" or with "Irish Grid".`);
  }
  const [, before = '', easting, northing, after = ''] =
    EASTING_NORTHING.exec(tidied.replace(/EPSG\W?/, 'EPSG.')) ?? [];
  const name = (before + after).toLowerCase().replace(/[^a-z0-9]/g, '');
  const grid = (Object.keys(GRID_NAMES) as Grid[]).find((known) => GRID_NAMES[known].includes(name));
  if (grid) return gridToPosition({ grid, eastingM: Number(easting), northingM: Number(northing) });

  const reference = parseGridReference(text);
  if (reference) return gridToPosition(reference);
  if (!easting) return undefined;
  throw new InputError(`${quote(text)} does not name its grid. ${GRID_ADVICE}: put IG, ITM or BNG before them.`);
}

function inDegrees(text: string): Position | undefined {
  const halves = halvesOf(tidy(text).replace(/^\((.*)\)$/, '$1'));
  if (halves?.length !== 2) return undefined;
  // Letters say which half is which, so their order is free.
  const [latitude = '', longitude = ''] = /[EW]/.test(halves[0] ?? '') ? halves.toReversed() : halves;
  return { latitude: parseAngle(latitude, 'latitude'), longitude: parseAngle(longitude, 'longitude') };
}

function halvesOf(text: string): string[] | undefined {
  const lettered =
    /^([NSEW][^NSEW]*?)[ ,;/]*([NSEW][^NSEW]*)$/.exec(text) ?? /^([^NSEW]+[NSEW])[ ,;/]*([^NSEW]+[NSEW])$/.exec(text);
  if (lettered) return lettered.slice(1);
  const separated = [/[;/]/, /, /, / /, /,/].map((mark) => text.split(mark)).find((parts) => parts.length === 2);
  // "54,004" and "54 30" are one angle, not two.
  if (separated) return /^\d+[ ,]\d+$/.test(text) ? undefined : separated;
  const words = text.split(' ');
  if (words.length !== 4 && words.length !== 6) return undefined;
  return [words.slice(0, words.length / 2).join(' '), words.slice(words.length / 2).join(' ')];
}
