import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/input-error.js';
import { parseAngle, parsePosition } from '../../../src/radio/geo/coordinates.js';
import { parseGridReference } from '../../../src/radio/geo/grids.js';

function metresFrom(text, latitude, longitude) {
  const position = parsePosition(text);
  const east = (position.longitude - longitude) * Math.cos((latitude * Math.PI) / 180);
  return 111_250 * Math.hypot(position.latitude - latitude, east);
}

describe('angles', () => {
  it.each([
    '-6.405',
    '−6,405',
    '-6.405E+00',
    '6.405 W',
    'W6.405°',
    `6°24'18"W`,
    '6º 24′ 18″ west',
    '-6 24 18',
    '6:24:18w',
    `6°24.3'W`,
    '6d24m18sW',
    '006W2418',
  ])('reads the longitude %s', (text) => expect(parseAngle(text, 'longitude')).toBeCloseTo(-6.405, 12));

  it('keeps the sign of less than a degree', () => {
    expect(parseAngle('-0 30 00', 'longitude')).toBe(-0.5);
  });

  it("takes a heading's hemisphere only for a bare number", () => {
    expect(['6.5', '-6.5', '1.5E'].map((text) => parseAngle(text, 'longitude', 'W'))).toEqual([-6.5, -6.5, 1.5]);
  });

  it.each([
    ['54 61 00', 'over 59'],
    ['54.5 30', 'not a latitude'],
    ['6.4W', 'swapped'],
    ['-54.1N', 'both a minus sign'],
  ])('refuses the latitude %s', (text, message) => {
    expect(() => parseAngle(text, 'latitude')).toThrow(message);
  });
});

describe('typed positions', () => {
  it.each([
    '54.005, -6.405',
    '(54.005,-6.405)',
    '54,005 -6,405',
    '54,005; -6,405',
    `54°00'18"N 6°24'18"W`,
    `6°24'18"W, 54°00'18"N`,
    'N 54 00.3 W 006 24.3',
    '54 00 18 -6 24 18',
  ])('reads %s', (text) => {
    expect(metresFrom(text, 54.005, -6.405)).toBeLessThan(0.001);
  });

  it.each([
    // Table 10's Mount Oriel and Nowen Hill, as PROJ converts them.
    ['IG 298036 283455', 53.79157, -6.51316, 1],
    ['E 114188, N 52888 (Irish Grid)', 51.72238, -9.24252, 1],
    ['N 98036 83455', 53.79157, -6.51316, 1],
    ['IN9803683455', 53.79157, -6.51316, 1],
    ['EPSG:29903 298036 283455', 53.79157, -6.51316, 1],
    // The origin of ITM, by its definition.
    ['ITM 600000, 750000', 53.5, -8, 0.01],
    // Caister water tower, Ordnance Survey's worked example: 52°39'28.72"N 1°42'57.79"E. A Helmert shift is good to 5 m.
    ['BNG 651409.9 313177.3', 52.657979, 1.716052, 5],
    ['tg 51409 13177', 52.657979, 1.716052, 5],
  ])('converts %s', (text, latitude, longitude, toleranceM) => {
    expect(metresFrom(text, latitude, longitude)).toBeLessThan(toleranceM);
  });

  it.each([
    ['J 048 074', 304_800, 307_400],
    ['SC 3977 8809', 239_770, 488_090],
    ['NR 587 084', 158_700, 608_400],
    ['HU 400 400', 440_000, 1_140_000],
  ])('finds the square of %s', (text, eastingM, northingM) => {
    expect(parseGridReference(text)).toMatchObject({ eastingM, northingM });
  });

  it.each([
    ['298036 283455', 'does not name its grid'],
    ['ITM 298036 283455', 'not on Irish Transverse Mercator'],
    ['IG 698000 783000', 'not on the Irish Grid'],
    ['54.005, 6.405', 'If it is west, write -6.405'],
    ['-6.405, 54.005', 'look swapped'],
    ['48.85, 2.35', 'outside Ireland'],
    ['IG 91224 52888', 'square G or in metres'],
    ['J 04 07', '3, 4 or 5 digits'],
    ['J 0480 07', '3, 4 or 5 digits'],
    ['ZZ 123 456', 'not on the British'],
    ['54,005', 'not a position'],
    ['Dundalk', 'not a position'],
  ])('refuses %s', (text, message) => {
    expect(() => parsePosition(text)).toThrow(message);
  });

  it('answers any text with a position or a clear error', () => {
    const text = fc.string({ unit: fc.constantFrom(...`54 6.,-°'"NWEJ0`, 'ITM', '298036'), maxLength: 30 });
    const property = fc.property(text, (typed) => {
      try {
        expect(parsePosition(typed).latitude).toBeGreaterThanOrEqual(49);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
