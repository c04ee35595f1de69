import { describe, expect, it } from 'vitest';
import { distanceKm, innerLinesGeoJson, locate, outlinesGeoJson } from '../../../src/radio/geo/index.js';
import { wholeLine } from '../../../src/radio/geo/line-cluster.js';
import { landBorder } from '../../../src/radio/geo/outlines.js';
import { planeToPosition } from '../../../src/radio/geo/plane.js';
import { sampledLine } from '../../../src/radio/geo/sampled-line.js';

const INNER_LINES = [...['IE', 'NI', 'GB'].flatMap((each) => [6, 9, 15].map((km) => [each, km])), ['IM', 6]];

describe('the shipped lines', () => {
  it('has a land border of 518 km between Muff and the Newry River', () => {
    const border = landBorder().map(planeToPosition);
    const lengthKm = border.slice(1).reduce((sum, place, before) => sum + distanceKm(border[before], place), 0);
    expect(Math.abs(lengthKm - 518)).toBeLessThan(1);
    expect(distanceKm(border[0], { latitude: 54.11229, longitude: -6.29166 })).toBeLessThan(0.005);
    expect(distanceKm(border.at(-1), { latitude: 55.06665, longitude: -7.25587 })).toBeLessThan(0.005);
  });

  it.each(INNER_LINES)('runs inside %s at %i km from border and coast alike', (territory, insideKm) => {
    const line = sampledLine(territory, insideKm);
    for (let index = 0; index < line.pointCount; index += Math.ceil(line.pointCount / 100)) {
      const location = locate(planeToPosition(line.point(index)));
      expect(location.territory).toBe(territory);
      expect(Math.abs(location.insideKm - insideKm)).toBeLessThan(0.04);
    }
  });

  it('has no 9 or 15 km line on the Isle of Man', () => {
    expect([wholeLine('IM', 9), wholeLine('IM', 15)]).toEqual([undefined, undefined]);
  });

  it.each([
    ['IE', 0],
    ['NI', 0],
    ['GB', 0],
    ['IM', 6],
  ])('samples %s at %i km with points at most 100 m apart', (territory, insideKm) => {
    const line = sampledLine(territory, insideKm);
    let widestKm = 0;
    for (const { first, last } of line.pieces) {
      for (let index = first; index < last; index++) {
        const [from, to] = [planeToPosition(line.point(index)), planeToPosition(line.point(index + 1))];
        widestKm = Math.max(widestKm, distanceKm(from, to));
      }
    }
    expect(widestKm).toBeGreaterThan(0.099);
    expect(widestKm).toBeLessThanOrEqual(0.1);
  });

  it('offers each outline and inner line for a map, longitude first', () => {
    expect(outlinesGeoJson().features.map(({ properties }) => properties.territory)).toEqual(['IE', 'NI', 'GB', 'IM']);
    const { features } = innerLinesGeoJson();
    expect(features.map(({ properties }) => [properties.territory, properties.insideKm])).toEqual(INNER_LINES);
    for (const { properties, geometry } of features) {
      const [longitude, latitude] = geometry.coordinates[0][0];
      expect(locate({ latitude, longitude }).insideKm).toBeCloseTo(properties.insideKm, 1);
    }
  });
});
