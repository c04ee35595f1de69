import { describe, expect, it } from 'vitest';
import { effectiveHeightM, rxClearanceAngleDeg, txClearanceAngleDeg } from '../../../src/radio/propagation/profile.js';

const degrees = (ratio) => (Math.atan(ratio) * 180) / Math.PI;

function profile(lengthKm, stepKm, heightAt) {
  const distancesKm = Array.from({ length: lengthKm / stepKm + 1 }, (_, index) => index * stepKm);
  return { distancesKm, heightsM: distancesKm.map(heightAt) };
}

describe('from a profile to the inputs', () => {
  it('averages the ground between 3 and 15 km, on the points that lie there', () => {
    const slope = (km) => 10 * km;
    expect(effectiveHeightM(profile(40, 1, slope), 30)).toBeCloseTo(30 - 90, 9);
    expect(effectiveHeightM(profile(40, 4, slope), 30)).toBeCloseTo(30 - 80, 9);
  });

  it('averages from a fifth of the way on a path under 15 km', () => {
    const downhill = profile(10, 1, (km) => 200 - 20 * km);
    expect(effectiveHeightM(downhill, 30)).toBeCloseTo(30 + 200 - 80, 9);
  });

  it('looks 15 km from the transmitter and 16 km from the receiver, and no further', () => {
    const hills = profile(40, 1, (km) => ({ 15: 180, 16: 900, 23: 900, 24: 323 })[km] ?? 0);
    expect(txClearanceAngleDeg(hills, 30)).toBeCloseTo(degrees(150 / 15_000), 9);
    expect(rxClearanceAngleDeg(hills, 3)).toBeCloseTo(degrees(320 / 16_000), 9);
  });

  it('gives negative angles from above flat ground', () => {
    const flat = profile(2, 1, () => 50);
    expect(txClearanceAngleDeg(flat, 30)).toBeCloseTo(degrees(-30 / 2000), 9);
    expect(rxClearanceAngleDeg(flat, 3)).toBeCloseTo(degrees(-3 / 2000), 9);
  });

  it('refuses a profile too coarse for a window', () => {
    const coarse = profile(40, 20, () => 0);
    expect(() => effectiveHeightM(coarse, 30)).toThrow('at least two points between 3 and 15 km');
    expect(() => txClearanceAngleDeg(coarse, 30)).toThrow('within 15 km of the transmitter');
    expect(() => rxClearanceAngleDeg(coarse, 3)).toThrow('within 16 km of the receiver');
  });
});
