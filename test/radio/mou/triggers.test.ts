import { describe, expect, it } from 'vitest';
import {
  bandwidthProblem,
  codePreference,
  codeProblem,
  fieldFromDbm,
  fieldFromRsrp,
  triggerAtDepth,
  triggersFor,
} from '../../../src/radio/mou/index.js';

const triggers = (technology, frequencyMHz, bandwidthMHz?, code?, side = 'IE') =>
  triggersFor({ side, technology, frequencyMHz, bandwidthMHz, code });
const levels = ({ border, inner }) =>
  [border?.dbuvm, inner?.dbuvm, inner?.distanceKm].filter((value) => value !== undefined);

describe('codes', () => {
  it.each([
    ['UMTS', 'FDD', 168, 423, 511],
    ['UMTS', 'TDD', 44, 107, 127],
    ['LTE', 'FDD', 168, 419, 503],
    ['LTE', 'TDD', 168, 419, 503],
  ])('%s %s gives the UK %i to %i, of 0 to %i', (technology, duplex, first, last, highest) => {
    const owners = [-1, 0, first - 1, first, last, last + 1, highest, highest + 1].map(
      (code) => codePreference(technology, code, duplex)?.preferentialFor,
    );
    expect(owners).toEqual([undefined, 'IE', 'IE', 'UK', 'UK', 'IE', 'IE', undefined]);
  });

  it('says why a code or a bandwidth cannot be', () => {
    expect(codeProblem('LTE', 2147483647)).toMatch(/PCI .* 0 to 503/);
    expect([codeProblem('LTE', 0), codeProblem('NR', 1007), bandwidthProblem('LTE', 1.4)]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
    expect(bandwidthProblem('LTE', 7)).toContain('1.4, 3, 5, 10, 15 or 20 MHz');
  });
});

describe('triggers', () => {
  it.each([
    [806, 5, null, [59, 41, 6]],
    [806, 10, null, [62, 44, 6]],
    [806, 15, null, [63.8, 45.8, 6]],
    [806, 20, null, [65, 47, 6]],
    [940, 5, null, [59, 35, 9]],
    [1840, 5, null, [65, 41, 9]],
    [2140, 5, 0, [65, 37, 6]],
    [2140, 5, 168, [37]],
    [2140, 5, null, [37]],
    [1910, 5, 0, [37]],
    [1910, 5, 168, [21]],
    [2650, 5, null, [65, 49, 6]],
    [2650, 10, null, [68, 52, 6]],
    [2650, 15, null, [69.8, 53.8, 6]],
    [2650, 20, null, [71, 55, 6]],
    [2600, 5, 0, [21]],
  ])('prints Table 6 for %d MHz, %d MHz wide, PCI %s', (frequencyMHz, bandwidthMHz, code, expected) => {
    const found = triggers('LTE', frequencyMHz, bandwidthMHz, code);
    expect(levels(found)).toEqual(expected);
    expect(found).toMatchObject({ table: 6, timePercent: 10, derived: false });
  });

  it('derives the levels that are not printed, and says so', () => {
    const found = triggers('LTE', 1815, 15);
    expect(found.border.dbuvm).toBeCloseTo(69.771, 3);
    expect(found.inner.dbuvm).toBeCloseTo(45.771, 3);
    expect(found).toMatchObject({ derived: true, readings: [expect.stringContaining('derived')] });
    expect(triggers('LTE', 806, 1.4).border.dbuvm).toBeCloseTo(53.47, 2);
  });

  it('follows Table 5, with the 10 km rule only for non-preferential GSM 900', () => {
    const cases = [
      [937.6, 'IE'],
      [937.6, 'UK'],
      [935, 'UK'],
      [1805.2, 'IE'],
      [1805.2, 'UK'],
    ];
    const found = cases.map(([frequencyMHz, side]) => triggers('GSM', frequencyMHz, null, null, side));
    expect(found.map(levels)).toEqual([[19, 15], [19], [19, 15], [25, 15], [25]]);
    expect(found.map((one) => one.minimumDistanceKm)).toEqual([undefined, 10, undefined, undefined, undefined]);
    expect(found.every((one) => one.timePercent === 50 && !one.derived)).toBe(true);
  });

  it('reads a code by the table of its technology and duplex', () => {
    expect(
      [
        triggers('UMTS', 2140, 5, 421, 'UK'),
        triggers('LTE', 2140, 5, 421, 'UK'),
        triggers('UMTS', 1910, 5, 44, 'UK'),
      ].map((one) => one.preferential),
    ).toEqual([true, false, true]);
  });

  it("only advises against the neighbour's code outside 2100 MHz", () => {
    const found = triggers('LTE', 806, 10, 200);
    expect(levels(found)).toEqual([62, 44, 6]);
    expect(found.advice).toEqual([expect.stringContaining('0–167 or 420–503')]);
    expect(triggers('LTE', 806, 10, 0).advice).toEqual([]);
  });

  it('covers the outermost channels, also where two bands touch', () => {
    const edges = [
      ['UMTS', 2112.4, 5],
      ['UMTS', 957.6, 5],
      ['LTE', 793.5, 5],
      ['LTE', 2610, 20],
      ['LTE', 2630, 20],
      ['GSM', 925.2, 0.2],
    ];
    expect(edges.map((carrier) => triggers(...carrier).band.id + triggers(...carrier).status)).toEqual(
      ['FDD_2100', 'FDD_900', 'FDD_800', 'TDD_2600', 'FDD_2600', 'FDD_900'].map((id) => `${id}COVERED`),
    );
  });

  it.each([
    [['LTE', 763, 10], 'NOT_COVERED', /none of the bands/],
    [['NR', 806, 10], 'NOT_COVERED', /5G NR/],
    [['OTHER', 2600, 8], 'NOT_COVERED', /other technologies/],
    [['LTE', 847, 10], 'NOT_COVERED', /uplink.*791–821/],
    [['LTE', 793.5, 10], 'NOT_COVERED', /788.5–798.5 MHz.*edge/],
    [['LTE', 2620, 10], 'NOT_COVERED', /edge/],
    [['GSM', 806], 'NOT_COVERED', /900 and 1800/],
    [['GSM', 935.1], 'UNDETERMINED', /not the centre of a GSM channel/],
    [['LTE', 806], 'UNDETERMINED', /bandwidth/],
    [['LTE', 2140, 5, 504], 'UNDETERMINED', /0 to 503/],
  ])('gives no triggers for %j', (carrier, status, reason) => {
    expect(triggers(...carrier)).toMatchObject({ status, reason: expect.stringMatching(reason) });
  });
});

describe('measurements', () => {
  it('uses the deepest line that the place has reached', () => {
    const at = (found, depths) => depths.map((depthKm) => triggerAtDepth(found, depthKm).trigger?.dbuvm);
    expect(at(triggers('LTE', 793.5, 5), [0, 5.99, 6, 15])).toEqual([59, 59, 41, 41]);
    expect(at(triggers('GSM', 937.6), [0, 14.99, 15])).toEqual([undefined, undefined, 19]);
    expect(at(triggers('LTE', 2600, 5), [0, 40])).toEqual([21, 21]);
    expect(triggerAtDepth(triggers('LTE', 793.5, 5), 5.99).reading).toContain('5.9 km inside, short of the 6 km line');
  });

  it('converts dBm as the aperture of an isotropic antenna has it', () => {
    const wattsPerSquareMetre = 1e-11 / ((299.792458 / 806) ** 2 / (4 * Math.PI));
    const expected = 20 * Math.log10(Math.sqrt(wattsPerSquareMetre * 376.73) * 1e6);
    expect(fieldFromDbm(-80, { frequencyMHz: 806 }).fieldDbuvm).toBeCloseTo(expected, 1);
    expect(fieldFromDbm(-80, { frequencyMHz: 806, antennaGainDbi: 5, cableLossDb: 2 }).fieldDbuvm).toBeCloseTo(
      expected - 3,
      1,
    );
  });

  it('adds the subcarriers to RSRP, and states that', () => {
    const { fieldDbuvm, assumptions } = fieldFromRsrp(-100, 10, { frequencyMHz: 1000 });
    expect(fieldDbuvm).toBeCloseTo(-100 + 27.78 + 60 + 77.2, 2);
    expect(assumptions.join(' ')).toMatch(/fully loaded.*27.8 dB.*0 dBi \(assumed\)/);
    expect(() => fieldFromRsrp(-100, 7, { frequencyMHz: 806 })).toThrow('not 7 MHz');
  });
});
