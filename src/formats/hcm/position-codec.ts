import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import type { Position } from '../../radio/geo/position.js';
import type { Codec } from './codec.js';

/** Longitude comes first, and each hemisphere follows its degrees: `007W020054N1044`. */
export const POSITION = /^( *\d+)([EW])([ \d]\d)([ \d]\d)([ \d]\d)([NS])([ \d]\d)([ \d]\d)$/i;

function readAngle([degrees, hemisphere, minutes, seconds]: string[], greatestDeg: number): number {
  if (Number(minutes) >= 60 || Number(seconds) >= 60) throw new InputError('minutes and seconds must be under 60.');
  const angleDeg = (Number(degrees) * 3600 + Number(minutes) * 60 + Number(seconds)) / 3600;
  if (angleDeg > greatestDeg) throw new InputError(`${Number(degrees)}° ${hemisphere} is beyond ${greatestDeg}°.`);
  return /[WS]/i.test(hemisphere!) ? 0 - angleDeg : angleDeg;
}

function writeAngle(angleDeg: number, hemispheres: 'EW' | 'NS'): string {
  const [name, greatestDeg, width] = hemispheres === 'EW' ? ['longitude', 180, 3] : ['latitude', 90, 2];
  if (!(Math.abs(angleDeg) <= greatestDeg)) throw new InputError(`${angleDeg} is not a ${name}.`);
  // Rounded before it is divided, so that 59.6″ carries into the minutes.
  const seconds = Math.round(Math.abs(angleDeg) * 3600);
  const digits = (value: number, count = 2): string => String(Math.floor(value)).padStart(count, '0');
  const hemisphere = hemispheres[angleDeg < 0 && seconds > 0 ? 1 : 0];
  return `${digits(seconds / 3600, width)}${hemisphere}${digits((seconds / 60) % 60)}${digits(seconds % 60)}`;
}

export const position: Codec<Position> = {
  width: 15,
  read(stored, warn) {
    const parts = POSITION.exec(stored)?.slice(1);
    if (!parts) throw new InputError(`${quote(stored)} is not a longitude and then a latitude, like 007W020054N1044.`);
    if (stored.includes(' ')) warn(`${quote(stored)} has a space for a leading zero.`);
    if (stored !== stored.toUpperCase()) warn(`${quote(stored)} has its hemispheres in lower case.`);
    return { latitude: readAngle(parts.slice(4), 90), longitude: readAngle(parts.slice(0, 4), 180) };
  },
  write: ({ latitude, longitude }) => writeAngle(longitude, 'EW') + writeAngle(latitude, 'NS'),
};
