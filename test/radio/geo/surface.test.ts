import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { edgesOf } from '../../../src/radio/geo/edge-index.js';
import { distanceKm, landAndSeaKm } from '../../../src/radio/geo/index.js';
import { coastOf } from '../../../src/radio/geo/outlines.js';
import { planeLengthKm, pointBetween, toPlane } from '../../../src/radio/geo/plane.js';
import { greatestSeaFraction, isLand, surfaceBetween } from '../../../src/radio/geo/surface.js';
import { TERRITORIES } from '../../../src/radio/mou/terms.js';
import { aroundTheIrishSea, between, placeIn } from './places.js';

const isEnclosed = (point) => TERRITORIES.some((territory) => edgesOf(territory, 0).encloses(point));

/** By asking at every 50 m which territory holds the place. */
function sampledSeaKm(from, to) {
  const lengthKm = planeLengthKm(from, to);
  const steps = Math.ceil(lengthKm / 0.05);
  const points = Array.from({ length: steps }, (_, step) => pointBetween(from, to, (step + 0.5) / steps));
  return (points.filter((point) => !isEnclosed(point)).length * lengthKm) / steps;
}

describe('land and sea along a path', () => {
  it('counts the border, and fresh water, as land', () => {
    const [dundalk, antrim] = [
      { latitude: 54.004, longitude: -6.42 },
      { latitude: 54.8, longitude: -6.42 },
    ];
    expect(landAndSeaKm(dundalk, antrim)).toEqual({ landKm: distanceKm(dundalk, antrim), seaKm: 0 });
  });

  it('finds the 21 km of the North Channel between Torr Head and Kintyre', () => {
    const { seaKm } = landAndSeaKm({ latitude: 55.185, longitude: -6.08 }, { latitude: 55.32, longitude: -5.77 });
    expect(seaKm).toBeGreaterThan(19);
    expect(seaKm).toBeLessThan(22);
  });

  it('has no land on the open sea', () => {
    expect(landAndSeaKm({ latitude: 53.8, longitude: -5.4 }, { latitude: 53, longitude: -5.4 }).landKm).toBe(0);
  });

  it('refuses a position with its west sign missing', () => {
    const attempt = () => landAndSeaKm({ latitude: 54, longitude: -6.4 }, { latitude: 54, longitude: 6.4 });
    expect(attempt).toThrow('If it is west');
  });

  it('agrees with sampling the outlines', () => {
    const agrees = (start, end) => {
      const [from, to] = [toPlane(start), toPlane(end)];
      const seaKm = surfaceBetween(from, to).seaFraction * planeLengthKm(from, to);
      expect(Math.abs(seaKm - sampledSeaKm(from, to))).toBeLessThan(0.25);
    };
    fc.assert(fc.property(aroundTheIrishSea, aroundTheIrishSea, agrees), { seed: 1, numRuns: 15 });
  });

  it('tells land from sea as the outlines do, to the corners of the area', () => {
    const anywhere = fc.oneof(aroundTheIrishSea, placeIn({ south: 49, north: 61.5, west: -11.5, east: 2.5 }));
    const agrees = (place) => isLand(toPlane(place)) === isEnclosed(toPlane(place));
    const examples = [49, 61.5].flatMap((latitude) => [-11.5, 2.5].map((longitude) => [{ latitude, longitude }]));
    fc.assert(fc.property(anywhere, agrees), { seed: 2, numRuns: 5000, examples });
  });

  it('gives the same share both ways, also between two vertices of the coast', () => {
    const vertex = fc.constantFrom(...[...coastOf('NI'), ...coastOf('IM')].flat());
    const symmetric = (from, to) => {
      fc.pre(planeLengthKm(from, to) > 10);
      expect(surfaceBetween(from, to).seaFraction).toBeCloseTo(surfaceBetween(to, from).seaFraction, 6);
    };
    fc.assert(fc.property(vertex, vertex, symmetric), { seed: 3, numRuns: 2000 });
  });

  it('says whether a path is over the sea 100 m before its end', () => {
    const onCoast = fc.constantFrom(...coastOf('NI').flat());
    const agrees = (start, to) => {
      const from = toPlane(start);
      const before = pointBetween(to, from, 0.1 / planeLengthKm(from, to));
      return surfaceBetween(from, to).arrivesOverSea === !isEnclosed(before);
    };
    fc.assert(fc.property(aroundTheIrishSea, onCoast, agrees), { seed: 4, numRuns: 1000 });
  });

  it('bounds the share of sea on the paths to a circle', () => {
    const holds = (start, end, radiusKm, angle) => {
      const [from, centre] = [toPlane(start), toPlane(end)];
      const target = { x: centre.x + radiusKm * Math.cos(angle), y: centre.y + radiusKm * Math.sin(angle) };
      return surfaceBetween(from, target).seaFraction <= greatestSeaFraction(from, centre, radiusKm) + 1e-12;
    };
    const radius = fc.oneof(between(0, 1), between(0, 30));
    fc.assert(fc.property(aroundTheIrishSea, aroundTheIrishSea, radius, between(0, 7), holds), {
      seed: 5,
      numRuns: 5000,
    });
  });
});
