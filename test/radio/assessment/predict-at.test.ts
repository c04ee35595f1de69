import { describe, expect, it } from 'vitest';
import { predictAt } from '../../../src/radio/assessment/index.js';
import { destination } from '../../../src/radio/geo/index.js';
import { terrainOf } from './made-up-terrain.js';
import { sampleStation, sector } from './stations.js';

const degrees = (ratio) => (Math.atan(ratio) * 180) / Math.PI;

/** At 600 MHz, 75 m and 20 km the curves need no interpolation. */
const cavan = sampleStation({ latitude: 53.9, longitude: -7.2, frequencyMHz: 600, eirpDbm: 62.15, groundHeightM: 45 });
const north = (distanceKm) => destination(cavan, { bearingDeg: 0, distanceKm });
const kmNorth = (latitude) => (latitude - cavan.latitude) * 111.3;

/** Figures 9 and 10 at 20 km and 75 m. */
const FIGURE_9 = 53.0662;
const FIGURE_10 = 53.8431;
const RECEIVER_DB = (3.2 + 6.2 * Math.log10(600)) * Math.log10(3 / 10);
const LEAST_ANGLE_GAIN_DB = 0.042;

describe('the field at one place', () => {
  it('follows the rules for having no terrain', () => {
    const { fieldDbuvm, terms, provisionalReasons } = predictAt(cavan, north(20));
    expect(fieldDbuvm).toBeCloseTo(FIGURE_10 + LEAST_ANGLE_GAIN_DB + RECEIVER_DB, 1.7);
    expect(terms).toMatchObject({
      distanceKm: 20,
      bearingDeg: 0,
      landKm: 20,
      seaKm: 0,
      receiver: 'rural',
      timePercent: 10,
      h1M: 75,
      rxGroundM: 45,
      rxClearanceAngleDeg: 0,
      txClearanceAngleDeg: expect.closeTo(-degrees(75 / 15_000), 2),
      erpDbw: 30,
    });
    expect(provisionalReasons).toEqual([expect.stringContaining('No terrain')]);
    expect(predictAt(cavan, north(2)).terms.h1M).toBe(75);
  });

  it('takes 50 % of time for GSM', () => {
    const { fieldDbuvm } = predictAt({ ...cavan, technology: 'GSM' }, north(20));
    expect(fieldDbuvm).toBeCloseTo(FIGURE_9 + LEAST_ANGLE_GAIN_DB + RECEIVER_DB, 1.7);
  });

  it('takes off the antenna’s loss at the angle down to the receiver', () => {
    const { terms } = predictAt({ ...cavan, antenna: sector(30, 6) }, north(1));
    expect(terms.antennaLossDb).toBeCloseTo(12 * (30 / 65) ** 2 + 12 * ((degrees(27 / 1000) - 6) / 8) ** 2, 1.9);
  });

  it('applies transmitter clutter only when its height is given', () => {
    expect(predictAt(cavan, north(20)).terms.txClutterCorrectionDb).toBe(0);
    expect(predictAt({ ...cavan, clutterHeightM: 30 }, north(20)).terms.txClutterCorrectionDb).toBe(-6.03);
  });

  it('has a sea receiver at the end of a sea path, and a rural one inland of it', () => {
    const howth = sampleStation({ latitude: 53.375, longitude: -6.06 });
    expect(predictAt(howth, { latitude: 53.35, longitude: -4.8 }).terms.receiver).toBe('sea');
    const { terms } = predictAt(howth, { latitude: 53.28, longitude: -4.4 });
    expect(terms.receiver).toBe('rural');
    expect(terms.seaKm).toBeGreaterThan(90);
  });

  it('reads h1 and both angles from the terrain', () => {
    const slope = terrainOf((latitude) => 100 + 10 * kmNorth(latitude));
    const station = { ...cavan, groundHeightM: undefined };
    const { terms, provisionalReasons } = predictAt(station, north(30), slope);
    expect(terms).toMatchObject({
      txGroundM: 100,
      rxGroundM: expect.closeTo(400, 0),
      h1M: expect.closeTo(30 - 90, 0),
      txClearanceAngleDeg: expect.closeTo(degrees((150 - 30) / 15_000), 2),
      rxClearanceAngleDeg: expect.closeTo(degrees((-160 - 3) / 16_000), 2),
    });
    expect(provisionalReasons).toEqual([]);
    expect(predictAt(station, north(10), slope).terms.h1M).toBeCloseTo(30 - 60, -0.3);
  });

  it('lets a given ground height override the terrain’s', () => {
    const plain = terrainOf(() => 20);
    expect(predictAt(cavan, north(30), plain).terms).toMatchObject({ txGroundM: 45, rxGroundM: 20, h1M: 55 });
  });

  it('names a tile that is missing over land, and none that is missing over the sea', () => {
    const southOnly = terrainOf((latitude) => (latitude < 54 ? 50 : NaN));
    expect(predictAt(cavan, north(30), southOnly).provisionalReasons).toEqual([expect.stringContaining('N54W008')]);
    const westOnly = terrainOf((_, longitude) => (longitude < -6 ? 50 : NaN));
    const howth = sampleStation({ latitude: 53.375, longitude: -6.06 });
    expect(predictAt(howth, { latitude: 53.35, longitude: -5.5 }, westOnly).provisionalReasons).toEqual([]);
  });

  it('gives free space at the foot of the mast', () => {
    expect(predictAt(cavan, cavan).fieldDbuvm).toBeCloseTo(106.9 - 20 * Math.log10(0.027), 1);
  });

  it.each([
    [{ groundHeightM: undefined }, 'the ground height'],
    [{ eirpDbm: undefined, antennaHeightM: undefined }, 'the e.i.r.p., the antenna height'],
    [{ longitude: 7.2 }, 'If it is west'],
    [{ frequencyMHz: 26_000 }, 'from 30 to 4000 MHz'],
  ])('says what is wrong with %o', (changes, message) => {
    expect(() => predictAt({ ...cavan, ...changes }, north(20))).toThrow(message);
  });
});
