import { describe, expect, it } from 'vitest';
import { destination, locate } from '../../../src/radio/geo/index.js';

/** From the Ordnance Survey of Northern Ireland, GSHHG and DCW: none rests on OpenStreetMap. */
const CHECK_POINTS = [
  ['Belcoo', 54.2975, -7.872, 'NI', 0.35],
  ['Blacklion', 54.2905, -7.879, 'IE', 0.18],
  ['Pettigo, Donegal side', 54.55, -7.835, 'IE', 0.17],
  ['Pettigo, Fermanagh side', 54.551, -7.826, 'NI', 0.34],
  ['Strabane', 54.827, -7.463, 'NI', 0.98],
  ['Lifford', 54.834, -7.485, 'IE', 0.39],
  ['Muff', 55.068, -7.269, 'IE', 0.26],
  ['Jonesborough', 54.088, -6.369, 'NI', 0.36],
  ['Drummully salient', 54.15, -7.315, 'IE', 0.72],
  ['the strip east of Drummully', 54.15, -7.275, 'NI', 0.72],
  ['Clones', 54.179, -7.232, 'IE', 1.03],
  ['Belleek', 54.48, -8.09, 'NI', 0.28],
  ['Dundalk', 54.004, -6.402, 'IE', 6.14],
  ['Enniskillen', 54.344, -7.639, 'NI', 15.46],
  ['Malin Head', 55.372, -7.36, 'IE', 34.53],
  ['Lough Neagh', 54.6, -6.42, 'NI', 40.52],
  ['Lower Lough Erne', 54.485, -7.85, 'NI', 5.34],
  ['Rathlin', 55.301, -6.24, 'NI', 69.76],
  ['Tory', 55.27, -8.245, 'IE', 61.01],
  ['Lambay', 53.49, -6.022, 'IE', 67.83],
  ['Lough Foyle', 55.11, -7.08, null, 12.21],
  ['Carlingford Lough', 54.05, -6.15, null, 11.53],
  ['the Irish Sea', 53.8, -5.4, null, 68.02],
  ['Snaefell', 54.2633, -4.4617, 'IM', 120.55],
  ['Anglesey', 53.28, -4.4, 'GB', 155.48],
  ['the Rhins of Galloway', 54.85, -5.06, 'GB', 114.45],
  ['the Mull of Kintyre', 55.33, -5.75, 'GB', 100.26],
];

describe('locate', () => {
  it.each(CHECK_POINTS)('places %s', (_, latitude, longitude, territory, landBorderKm) => {
    const location = locate({ latitude, longitude });
    expect(location.territory).toBe(territory);
    expect(Math.abs(location.landBorderKm - landBorderKm)).toBeLessThan(0.1);
    if (territory) expect(location.side).toBe(territory === 'IE' ? 'IE' : 'UK');
  });

  it.each([
    [54.16087, -6.53868, 'NI', 6],
    [54.46272, -6.87578, 'NI', 9],
    [54.62572, -7.42722, 'NI', 15],
    [54.85173, -7.58212, 'IE', 6],
    [53.99965, -6.75083, 'IE', 9],
    [53.97919, -7.29651, 'IE', 15],
  ])('measures how far inside %f, %f is', (latitude, longitude, territory, insideKm) => {
    const location = locate({ latitude, longitude });
    expect(location.territory).toBe(territory);
    expect(Math.abs(location.insideKm - insideKm)).toBeLessThan(0.1);
    expect(Math.abs(location.neighbourKm - insideKm)).toBeLessThan(0.1);
  });

  it('measures inside from the coast too, and to the neighbour across the sea', () => {
    const snaefell = locate({ latitude: 54.2633, longitude: -4.4617 });
    expect(snaefell.insideKm).toBeGreaterThan(6);
    expect(snaefell.insideKm).toBeLessThan(7.8);
    expect(snaefell.neighbourKm).toBeGreaterThan(84);
    expect(snaefell.neighbourKm).toBeLessThan(snaefell.landBorderKm - 5);
  });

  it('gives a side as far out as a pier reaches, and none beyond', () => {
    const howth = { latitude: 53.375, longitude: -6.06 };
    const places = Array.from({ length: 40 }, (_, step) =>
      destination(howth, { bearingDeg: 90, distanceKm: step / 10 }),
    );
    const atSea = places.map(locate).filter(({ territory }) => territory === null);
    expect(atSea[2]).toMatchObject({ side: 'IE', nearestTerritory: 'IE', insideKm: 0 });
    expect(atSea.at(-1)).toMatchObject({ side: null, neighbourKm: null, nearestTerritory: 'IE' });
  });

  it.each([
    [-6.4, 54],
    [54, 6.4],
    [0, 0],
    [NaN, -6],
  ])('knows nothing of %f, %f', (latitude, longitude) => {
    expect(locate({ latitude, longitude })).toBeUndefined();
  });
});
