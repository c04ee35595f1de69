import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fieldBound, seaHeightAllowanceDb } from '../../../src/radio/assessment/field-bound.js';
import { assessStation, assessStations } from '../../../src/radio/assessment/index.js';
import { searchLine } from '../../../src/radio/assessment/line-search.js';
import { SharedSite } from '../../../src/radio/assessment/shared-site.js';
import { wholeLine } from '../../../src/radio/geo/line-cluster.js';
import { BANDS } from '../../../src/radio/mou/bands.js';
import { surfaceField } from '../../../src/radio/propagation/curves.js';
import { linkOf } from '../../../src/radio/propagation/link.js';
import { maximumField } from '../../../src/radio/propagation/maximum-field.js';
import { DISTANCES_KM, HEIGHTS_M } from '../../../src/radio/propagation/tables.js';
import { between } from '../geo/places.js';
import { exhaustiveSearch } from './exhaustive.js';
import { madeUpHills } from './made-up-terrain.js';
import { anyStation, sampleStation, sector } from './stations.js';

const GROUNDS = [
  ['without terrain', undefined],
  ['with terrain', madeUpHills()],
];

/** More runs, for a change to the bounds: SEARCH_RUNS=200 npx vitest run line-search --testTimeout 0 */
const RUNS = Number(process.env.SEARCH_RUNS ?? 3);

/** The cures ask many times whether any point is over, and are checked in tests of their own. */
const exhaustiveSurveys = (transmitter, line, goal) =>
  (goal.reachKm < 0 ? searchLine : exhaustiveSearch())(transmitter, line, goal);

describe('what the bounds rest on', () => {
  const heightsM = [-1000, -100, -10, 0, 3, 4, 5, 6, 7, 8, 9, 9.999, ...HEIGHTS_M.values, 3000];
  const shortKm = Array.from({ length: 180 }, (_, step) => 1 + step / 20);
  const distancesKm = [...shortKm, ...DISTANCES_KM.values.filter((distanceKm) => distanceKm >= 10)];
  const edges = BANDS.flatMap(({ downlink }) => [downlink.fromMHz, downlink.toMHz]);
  const settings = edges.flatMap((frequencyMHz) =>
    (frequencyMHz < 1900 ? [10, 50] : [10]).map((t) => [frequencyMHz, t]),
  );

  it.each(['land', 'coldsea'])(
    'no %s curve rises with distance, or falls with height by more than allowed',
    (surface) => {
      let worstDb = -Infinity;
      for (const [frequencyMHz, timePercent] of settings) {
        let nearer = heightsM.map(() => Infinity);
        for (const distanceKm of distancesKm) {
          const fields = heightsM.map((h1M) => {
            const link = linkOf(frequencyMHz, timePercent, distanceKm, h1M);
            return surfaceField(surface, link, maximumField(link, distanceKm, 0, surface === 'land' ? 0 : 1));
          });
          const allowanceDb = surface === 'land' ? 0 : seaHeightAllowanceDb(distanceKm);
          fields.forEach((field, at) => {
            worstDb = Math.max(worstDb, field - nearer[at], field - Math.min(...fields.slice(at)) - allowanceDb);
          });
          nearer = fields;
        }
      }
      expect(worstDb).toBeLessThan(1e-9);
    },
  );
});

describe.each(GROUNDS)('the search %s', (_, terrain) => {
  it('never bounds a cluster below the field at one of its points', () => {
    const line = fc.constantFrom(['IE', 0], ['NI', 0], ['GB', 0], ['IM', 0], ['IE', 6], ['NI', 9], ['GB', 15]);
    const holds = (station, [territory, insideKm], turns, nearTurns) => {
      const transmitter = new SharedSite(terrain).transmitter(station, station.technology === 'GSM' ? 50 : 10);
      const { site } = transmitter;
      let cluster = wholeLine(territory, insideKm);
      let bound = Infinity;
      for (let depth = 0; !cluster.run; depth++) {
        const halves = cluster.divide().toSorted((a, b) => site.viewOf(a).nearestKm - site.viewOf(b).nearestKm);
        cluster = halves[depth < nearTurns ? 0 : (turns >> depth) & 1];
        bound = Math.min(bound, fieldBound(transmitter, site.viewOf(cluster)));
      }
      for (const path of site.pathsTo(cluster)) {
        const field = transmitter.field(path);
        expect(field).toBeLessThanOrEqual(bound);
        expect(field).toBeLessThanOrEqual(transmitter.fieldAtClearance(path, path.ground.leastRxClearanceAngleDeg()));
      }
    };
    fc.assert(fc.property(anyStation, line, fc.noBias(fc.nat()), between(0, 14), holds), {
      seed: 1,
      numRuns: 250 * RUNS,
    });
  });

  it('finds the same fields, worst points and stretches as evaluating every point', () => {
    const matches = (station) => {
      const [fast] = assessStations([station], { terrain });
      const [exhaustive] = assessStations([station], { terrain }, exhaustiveSurveys);
      expect(fast.lines.length).toBeGreaterThan(0);
      expect(fast).toEqual(exhaustive);
    };
    fc.assert(fc.property(anyStation, matches), { seed: 2, numRuns: RUNS, endOnFailure: true });
  });

  it('passes a field that equals the trigger', () => {
    const transmitter = new SharedSite(terrain).transmitter(sampleStation(), 10);
    const search = (levelDbuvm) => searchLine(transmitter, wholeLine('NI', 0), { levelDbuvm, reachKm: 200 });
    const { fieldDbuvm } = search(Infinity).highest;
    expect(search(fieldDbuvm).over).toHaveLength(0);
    expect(search(fieldDbuvm - 1e-9).over).toHaveLength(1);
  });

  it('never lowers a field, or shortens a stretch, for more power', () => {
    const holds = (station, extraDb) => {
      const [weak, strong] = assessStations([station, { ...station, eirpDbm: station.eirpDbm + extraDb }], { terrain });
      for (const line of weak.lines) {
        const same = strong.lines.find((each) => each.territory === line.territory && each.insideKm === line.insideKm);
        expect(same.fieldDbuvm).toBeGreaterThanOrEqual(line.fieldDbuvm + extraDb - 0.011);
        expect(same.exceededKm).toBeGreaterThanOrEqual(line.exceededKm);
      }
      if (weak.verdict === 'COORDINATION_REQUIRED') expect(strong.verdict).toBe(weak.verdict);
    };
    fc.assert(fc.property(anyStation, between(0, 10), holds), { seed: 3, numRuns: 15 });
  });

  it('gives the carriers of a shared site the results that they get alone, in their order', () => {
    const stations = [
      sampleStation({ antenna: sector(0), eirpDbm: 64 }),
      sampleStation({ latitude: 54.1, longitude: -7.5 }),
      sampleStation({ antenna: sector(120), antennaHeightM: 12, frequencyMHz: 2595 }),
      sampleStation({ groundHeightM: 200 }),
      sampleStation({ antenna: sector(240), technology: 'GSM', frequencyMHz: 935.2, code: undefined }),
    ];
    expect(assessStations(stations, { terrain })).toEqual(
      stations.map((station) => assessStation(station, { terrain })),
    );
  });
});
