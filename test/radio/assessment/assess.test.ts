import { describe, expect, it } from 'vitest';
import { assessStation, assessStations, detailStation, predictAt } from '../../../src/radio/assessment/index.js';
import { destination, distanceKm, locate } from '../../../src/radio/geo/index.js';
import { coastOf, landBorder } from '../../../src/radio/geo/outlines.js';
import { planeToPosition } from '../../../src/radio/geo/plane.js';
import { tileNameAt } from '../../../src/radio/geo/terrain/index.js';
import { madeUpHills, terrainOf } from './made-up-terrain.js';
import { sampleStation, sector } from './stations.js';

const assess = (changes, options) => assessStation(sampleStation(changes), options);
const hills = madeUpHills();

const LOUD = { eirpDbm: 64, groundHeightM: 200 };
const GSM = { technology: 'GSM', bandwidthMHz: undefined, code: undefined };
/** ARFCN 1 is the UK's. */
const UK_CHANNEL = { ...GSM, frequencyMHz: 935.2 };
const MOUNT_ORIEL = {
  latitude: 53.79157,
  longitude: -6.51316,
  technology: 'OTHER',
  frequencyMHz: 2600,
  bandwidthMHz: 8,
  code: undefined,
  groundHeightM: 247,
  antennaHeightM: 15,
  eirpDbm: 53,
  polarisation: 'H',
  modulation: 'Dig/Anl',
};

describe('verdicts', () => {
  it('names the agreement, the model and a line for each trigger and territory', () => {
    const result = assess();
    expect(result).toMatchObject({
      verdict: 'WITHIN_TRIGGERS',
      side: 'IE',
      band: 'FDD_800',
      preferential: true,
      cures: null,
      agreement: 'ComReg 14/83',
      propagationModel: 'Recommendation ITU-R P.1546-6',
    });
    const lines = result.lines.map((line) => `${line.territory} ${line.insideKm} ${line.triggerDbuvm}`);
    expect(lines.sort()).toEqual(['GB 0 62', 'GB 6 44', 'IM 0 62', 'IM 6 44', 'NI 0 62', 'NI 6 44']);
  });

  it('is plain JSON', () => {
    const result = assess({ ...LOUD, antenna: sector(0) }, { terrain: hills });
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result);
  });

  it.each([
    [{ date: '2014-07-06' }, 'MOU_NOT_IN_FORCE'],
    [{ date: '2014-07-07' }, 'LISTED_IN_SECTION_5'],
    [{ date: '2030-05-31', withdrawnFrom: '2030-06-01' }, 'LISTED_IN_SECTION_5'],
    [{ date: '2030-06-01', withdrawnFrom: '2030-06-01' }, 'MOU_NOT_IN_FORCE'],
  ])('puts the MoU’s term before everything else: %o', (options, verdict) => {
    expect(assess(MOUNT_ORIEL, options).verdict).toBe(verdict);
  });

  it.each(['1/6/2030', '2030-02-30', '2030-13-01'])('refuses the date %s', (date) => {
    expect(() => assess({}, { date })).toThrow('A date is a day such as');
  });

  it('names what voids a Table 10 listing', () => {
    const raised = assess({ ...MOUNT_ORIEL, antennaHeightM: 25 });
    expect(raised).toMatchObject({
      verdict: 'NOT_COVERED',
      listing: { name: 'MOUNT ORIEL', voidedBy: ['antenna height'] },
    });
    const lte = assess({ ...MOUNT_ORIEL, technology: 'LTE', bandwidthMHz: 10 });
    expect(lte.verdict).toBe('COORDINATION_REQUIRED');
    expect(lte.listing.voidedBy).toEqual(['modulation', 'bandwidth']);
  });

  it.each([{ technology: 'NR' }, { frequencyMHz: 763 }, { frequencyMHz: 3600, eirpDbm: undefined }])(
    'never passes what the MoU does not cover: %o',
    (changes) => {
      expect(assess(changes)).toMatchObject({ verdict: 'NOT_COVERED', reason: expect.stringContaining('Not covered') });
    },
  );

  it.each([
    [{ groundHeightM: undefined }, ['groundHeightM']],
    [{ bandwidthMHz: undefined, eirpDbm: undefined }, ['bandwidthMHz', 'eirpDbm']],
    [{ antennaHeightM: null }, ['antennaHeightM']],
    [{ latitude: 53.8, longitude: -5.4 }, ['side']],
  ])('names what is missing from %o', (changes, missing) => {
    expect(assess(changes)).toMatchObject({ verdict: 'CANNOT_BE_DETERMINED', missing, lines: [] });
  });

  it('takes a ground height of 0 as given', () => {
    expect(assess({ groundHeightM: 0 }).verdict).toBe('WITHIN_TRIGGERS');
  });

  it.each([
    [{ frequencyMHz: NaN }, 'The frequency must be'],
    [{ eirpDbm: NaN }, 'The e.i.r.p. must be'],
    [{ antennaHeightM: -30 }, 'The antenna height must be'],
    [{ latitude: -6.402, longitude: 54.004 }, 'look swapped'],
    [{ antenna: sector(NaN) }, 'zimuth'],
    [{ code: 504 }, 'from 0 to 503'],
  ])('says what is impossible in %o, and goes on to the next station', (changes, cause) => {
    const [bad, good] = assessStations([sampleStation(changes), sampleStation()]);
    expect(bad).toMatchObject({ verdict: 'CANNOT_BE_DETERMINED', reason: expect.stringContaining(cause) });
    expect(good.verdict).toBe('WITHIN_TRIGGERS');
  });

  it('applies the 10 km rule to non-preferential GSM 900 alone, whatever the field', () => {
    const whisper = { eirpDbm: -20 };
    const result = assess({ ...UK_CHANNEL, ...whisper });
    expect(result).toMatchObject({ verdict: 'COORDINATION_REQUIRED', withinTenKmRule: true });
    expect(result.lines.some((line) => line.exceeded)).toBe(false);
    expect(result.cures).toEqual({
      maxEirpDbm: null,
      extraDowntiltDeg: null,
      preferentialChannel: { arfcn: 0, frequencyMHz: 935 },
      preferentialCode: null,
    });
    expect(assess({ ...UK_CHANNEL, ...whisper, latitude: 53.95 }).verdict).toBe('WITHIN_TRIGGERS');
    expect(assess({ ...GSM, ...whisper, frequencyMHz: 1808 }).verdict).toBe('WITHIN_TRIGGERS');
  });

  it('says that the Isle of Man has no 15 km line, and gives the field at its coast', () => {
    const { lines, absentLines, advice } = assess({ ...GSM, frequencyMHz: 935 });
    expect(lines.map((line) => line.territory).sort()).toEqual(['GB', 'NI']);
    const coast = assess({ ...UK_CHANNEL }).lines.find((line) => line.territory === 'IM');
    expect(absentLines).toMatchObject([
      { territory: 'IM', insideKm: 15, coastFieldDbuvm: expect.closeTo(coast.fieldDbuvm, 1) },
    ]);
    expect(advice).toEqual([expect.stringContaining('No point of the Isle of Man is 15 km from the sea')]);
  });

  it('advises on a non-preferential code where it changes no trigger', () => {
    expect(assess({ code: 200 })).toMatchObject({
      verdict: 'WITHIN_TRIGGERS',
      preferential: false,
      advice: [expect.stringContaining('0–167 or 420–503')],
    });
  });
});

describe('a line over its trigger', () => {
  const station = sampleStation(LOUD);
  const [line] = assessStation(station).lines;

  it('has terms that add up to its field, at a point on the line', () => {
    const { terms } = line;
    const corrected = Math.max(terms.curveFieldDbuvm + terms.clearanceCorrectionDb, terms.troposcatterFieldDbuvm);
    expect(corrected + terms.rxHeightCorrectionDb + terms.slopeCorrectionDb).toBeCloseTo(terms.fieldFor1KwDbuvm, 1);
    expect(terms.fieldFor1KwDbuvm + terms.erpDbw - 30 - terms.antennaLossDb).toBeCloseTo(line.fieldDbuvm, 1);
    expect(line.marginDb).toBeCloseTo(line.triggerDbuvm - line.fieldDbuvm, 1);
    expect(locate(line.worstPoint).insideKm).toBeCloseTo(line.insideKm, 1);
    expect(predictAt(station, line.worstPoint).fieldDbuvm).toBeCloseTo(line.fieldDbuvm, 1);
  });

  it('has stretches that are over the trigger, and about as long as it says', () => {
    const stretches = line.stretches.coordinates.map((each) =>
      each.map(([longitude, latitude]) => ({ latitude, longitude })),
    );
    for (const place of stretches.flat()) {
      expect(predictAt(station, place).fieldDbuvm).toBeGreaterThan(line.triggerDbuvm - 0.2);
    }
    const edgesKm = stretches.flatMap((each) => each.slice(1).map((place, before) => distanceKm(each[before], place)));
    expect(edgesKm.reduce((a, b) => a + b) / line.exceededKm).toBeCloseTo(1, 1);
  });

  it('finds an excess across the sea beyond 200 km, also with terrain', () => {
    const cork = { latitude: 51.79, longitude: -8.18, frequencyMHz: 2595, bandwidthMHz: 1.4, eirpDbm: 68 };
    const [worst] = assess({ ...cork, groundHeightM: 80 }, { terrain: terrainOf(() => 0) }).lines;
    expect(worst).toMatchObject({ territory: 'GB', exceeded: true, triggerDerived: true });
    const furthestKm = Math.max(
      ...worst.stretches.coordinates.flat().map(([longitude, latitude]) => distanceKm(cork, { latitude, longitude })),
    );
    expect(furthestKm).toBeGreaterThan(worst.terms.distanceKm + 30);
    expect(furthestKm).toBeGreaterThan(230);
  });
});

describe.each([
  ['without terrain', {}],
  ['with terrain', { terrain: hills }],
])('cures %s', (_, options) => {
  const verdictOf = (changes) => assess(changes, options).verdict;
  const changes = { groundHeightM: 400, eirpDbm: 58, antenna: sector(0, 1) };
  const { cures } = assess(changes, options);

  it('gives the highest compliant e.i.r.p.', () => {
    expect(verdictOf({ ...changes, eirpDbm: cures.maxEirpDbm })).toBe('WITHIN_TRIGGERS');
    expect(verdictOf({ ...changes, eirpDbm: cures.maxEirpDbm + 0.1 })).toBe('COORDINATION_REQUIRED');
  });

  it('gives the least extra downtilt', () => {
    const tilted = (extraDeg) => verdictOf({ ...changes, antenna: sector(0, 1 + extraDeg) });
    expect(tilted(cures.extraDowntiltDeg)).toBe('WITHIN_TRIGGERS');
    expect(tilted(cures.extraDowntiltDeg - 0.1)).toBe('COORDINATION_REQUIRED');
  });

  it('offers no tilt where none is enough, or where the antenna has no vertical pattern', () => {
    expect(assess({ ...changes, frequencyMHz: 2595 }, options).cures.extraDowntiltDeg).toBeNull();
    expect(assess(LOUD, options).cures.extraDowntiltDeg).toBeNull();
  });

  it('offers a preferential code or channel only if it is enough', () => {
    const umts = { groundHeightM: 400, technology: 'UMTS', frequencyMHz: 2137.6, bandwidthMHz: 5, code: 400 };
    expect(assess({ ...umts, eirpDbm: 32 }, options).cures.preferentialCode).toBe(424);
    expect(verdictOf({ ...umts, eirpDbm: 32, code: 424 })).toBe('WITHIN_TRIGGERS');
    expect(assess({ ...umts, eirpDbm: 70 }, options).cures.preferentialCode).toBeNull();
    expect(assess({ ...LOUD, ...UK_CHANNEL }, options).cures.preferentialChannel).toBeNull();
  });
});

describe.each([
  ['without terrain', {}],
  ['with terrain', { terrain: hills }],
])('awkward places %s', (_, options) => {
  const onBorder = planeToPosition(landBorder()[3000]);
  const onCoast = planeToPosition(coastOf('IM')[0][5]);

  it.each(['IE', 'UK', undefined])('answers on the border line, for side %s', (side) => {
    const result = assess({ ...onBorder, side }, options);
    expect(result).toMatchObject({ verdict: 'COORDINATION_REQUIRED', neighbourDistanceKm: 0 });
    const freeSpace = 106.9 - 20 * Math.log10(0.001 * Math.abs(result.lines[0].terms.rxGroundM + 3 - 40));
    expect(result.lines[0].terms.distanceKm).toBeLessThan(0.2);
    expect(result.lines[0].fieldDbuvm).toBeGreaterThan(freeSpace + 55 - 62.15 - 0.1);
    if (!side) expect(result.advice).toContainEqual(expect.stringContaining('only 0 m from the border'));
  });

  it('answers 260 m from the border', () => {
    const result = assess({ latitude: 55.068, longitude: -7.269 }, options);
    expect(result).toMatchObject({ verdict: 'COORDINATION_REQUIRED', side: 'IE' });
    expect(result.lines[0]).toMatchObject({ territory: 'NI', insideKm: 0 });
  });

  it('answers on the coast line and off a pier', () => {
    expect(assess(onCoast, options)).toMatchObject({ verdict: 'WITHIN_TRIGGERS', side: 'UK' });
    const around = [0, 90, 180, 270].map((bearingDeg) => destination(onCoast, { bearingDeg, distanceKm: 0.2 }));
    const pier = around.find((place) => !locate(place).territory);
    expect(assess(pier, options)).toMatchObject({
      verdict: 'WITHIN_TRIGGERS',
      side: 'UK',
      advice: expect.arrayContaining([expect.stringContaining('m off the Isle of Man')]),
    });
  });

  it.each([
    ['London', { latitude: 51.5, longitude: -0.12 }],
    ['Shetland', { latitude: 60.15, longitude: -1.15 }],
    ['the north-east corner of the area', { latitude: 61.5, longitude: 2.5, side: 'UK' }],
    ['the north-east corner, as Irish', { latitude: 61.5, longitude: 2.5, side: 'IE' }],
    ['the south-east corner', { latitude: 49, longitude: 2.5, side: 'IE' }],
    ['the south-west corner', { latitude: 49, longitude: -11.5, side: 'IE' }],
  ])('answers far away: %s', (_, place) => {
    const { verdict, lines } = assess({ ...place, ...GSM, frequencyMHz: 935 }, options);
    expect(verdict).toBe('WITHIN_TRIGGERS');
    expect(lines[0].marginDb).toBeGreaterThan(10);
  });

  it('follows a given side near the border, but never passes one that the position contradicts', () => {
    const belcoo = assess({ latitude: 54.2975, longitude: -7.872, side: 'IE' }, options);
    expect(belcoo).toMatchObject({ side: 'IE', advice: [expect.stringContaining('The given side was used')] });
    const cookstown = assess({ latitude: 54.64, longitude: -6.74, side: 'IE', eirpDbm: 10 }, options);
    expect(cookstown).toMatchObject({ verdict: 'CANNOT_BE_DETERMINED', missing: ['side'] });
    expect(cookstown.reason).toContain('the position is in Northern Ireland');
  });
});

describe('gaps in the terrain', () => {
  const without = (isMissing) => ({
    terrain: terrainOf((latitude, longitude) => (isMissing(latitude, longitude) ? NaN : 50)),
  });
  const withoutTile = (tile) => without((latitude, longitude) => tileNameAt(latitude, longitude) === tile);

  it('needs the ground height where the site’s own tile is missing', () => {
    expect(assess({ groundHeightM: undefined }, withoutTile('N54W007')).missing).toEqual(['groundHeightM']);
  });

  it('is provisional, naming a tile that is missing or a void under the paths that matter', () => {
    const named = [expect.stringContaining('N54W007')];
    expect(assess({ latitude: 53.9 }, withoutTile('N54W007')).provisionalReasons).toEqual(named);
    const voidStrip = without((latitude) => latitude > 54.02 && latitude < 54.025);
    expect(assess({}, voidStrip).provisionalReasons).toEqual(named);
  });

  it('needs no terrain over the sea', () => {
    const irishSea = without(
      (latitude, longitude) => latitude > 53 && latitude < 54 && longitude > -5.9 && longitude < -5,
    );
    expect(assess({ latitude: 53.375, longitude: -6.06 }, irishSea)).toMatchObject({
      provisionalReasons: [],
      advice: [],
    });
  });

  it('only remarks on a gap under a far territory that is well within its trigger', () => {
    const result = assess({}, withoutTile('N54W005'));
    expect(result.provisionalReasons).toEqual([]);
    expect(result.advice.join()).toMatch(/N54W005.*Isle of Man/);
  });
});

describe('the detail of a station', () => {
  it('colours the lines by margin, in step with the assessment', () => {
    const { assessment, segments } = detailStation(sampleStation(LOUD), { terrain: hills });
    expect(assessment).toEqual(assess(LOUD, { terrain: hills }));
    for (const line of assessment.lines) {
      const own = segments.filter((each) => each.territory === line.territory && each.insideKm === line.insideKm);
      expect(Math.min(...own.map((each) => each.marginDb))).toBe(line.marginDb < 20 ? line.marginDb : Infinity);
    }
    expect(segments.some((each) => each.marginDb < 0) && segments.some((each) => each.marginDb > 15)).toBe(true);
  });

  it('gives the ground and the sea on the way to each worst point', () => {
    const { assessment, profiles } = detailStation(sampleStation(), { terrain: terrainOf(() => 50) });
    const at = assessment.lines.findIndex((line) => line.territory === 'IM');
    const { points } = profiles[at];
    const { distanceKm: lengthKm, seaKm } = assessment.lines[at].terms;
    expect([points[0], points.at(-1)]).toEqual([
      { distanceKm: 0, groundM: 10, sea: false },
      { distanceKm: lengthKm, groundM: 50, sea: false },
    ]);
    expect(points.filter((point) => point.sea).length / points.length).toBeCloseTo(seaKm / lengthKm, 1.5);
  });

  it('makes up no ground without terrain, and has nothing to draw for a station that is not covered', () => {
    expect(detailStation(sampleStation()).profiles[0].points[5].groundM).toBeNull();
    expect(detailStation(sampleStation({ technology: 'NR' }))).toMatchObject({ segments: [], profiles: [] });
  });
});
