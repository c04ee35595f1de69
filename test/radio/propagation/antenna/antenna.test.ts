import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fitHcmAntenna } from '../../../../src/radio/propagation/antenna/fit-hcm.js';
import { hcmPattern, SHAPES } from '../../../../src/radio/propagation/antenna/hcm-code.js';
import {
  antennaProblems,
  canTilt,
  compileAntenna,
  withExtraDowntilt,
} from '../../../../src/radio/propagation/antenna/index.js';

const SECTOR = { kind: 'SECTOR', azimuthDeg: 350, beamwidthDeg: 60, verticalBeamwidthDeg: 8, downtiltDeg: 4 };
const table = (lossDb) => Array.from({ length: 360 }, (_, angle) => lossDb(angle > 180 ? angle - 360 : angle));
/** 60° by 8°, with 4° of electrical tilt and a back lobe 30 dB down. */
const PANEL = {
  kind: 'PATTERN',
  azimuthDeg: 90,
  horizontalLossDb: table((angle) => Math.min(30, 12 * (angle / 60) ** 2)),
  verticalLossDb: table((angle) => (Math.abs(angle) > 90 ? 30 : Math.min(20, 12 * ((angle - 4) / 8) ** 2))),
};

describe('loss', () => {
  it.each([
    [350, -4, 0],
    [20, -4, 3],
    [320, -4, 3],
    [350, 0, 3],
    [20, -8, 6],
    [350, 30, 20],
    [170, -4, 25],
    [50, 30, 25],
  ])('of a sector towards %d°, %d° is %d dB', (bearingDeg, elevationDeg, lossDb) => {
    expect(compileAntenna(SECTOR).lossDb(bearingDeg, elevationDeg)).toBeCloseTo(lossDb, 9);
  });

  it('is nothing for an omnidirectional antenna, however it is written', () => {
    expect(compileAntenna({ kind: 'OMNI', downtiltDeg: 5 }).lossDb(123, -40)).toBe(0);
    expect(compileAntenna({ kind: 'SECTOR', azimuthDeg: 0, beamwidthDeg: 360 }).lossDb(180, 0)).toBe(0);
    expect(compileAntenna({ kind: 'OMNI', verticalBeamwidthDeg: 10 }).lossDb(200, -5)).toBeCloseTo(3);
  });

  it("follows a pattern's cuts, counting the back lobe once", () => {
    const { lossDb } = compileAntenna(PANEL);
    expect([lossDb(90, -4), lossDb(90, 0), lossDb(120, -4), lossDb(270, 0)]).toEqual([0, 3, 3, 30]);
  });

  it('reads a horizontal cut clockwise', () => {
    const { lossDb } = compileAntenna({
      ...PANEL,
      azimuthDeg: 0,
      horizontalLossDb: [0, 10, 20, 16],
      verticalLossDb: [0, 0, 20, 0],
    });
    expect([lossDb(90, 0), lossDb(270, 0), lossDb(45, 0)]).toEqual([10, 16, 5]);
  });

  it('tilts a pattern mechanically: down in front, and not at all to the side', () => {
    const tilted = compileAntenna(withExtraDowntilt(PANEL, 3));
    expect(tilted.lossDb(90, -7)).toBeCloseTo(0);
    expect(tilted.lossDb(180, 0)).toBeCloseTo(compileAntenna(PANEL).lossDb(180, 0));
  });

  it('adds downtilt to what there is', () => {
    expect(compileAntenna(withExtraDowntilt(SECTOR, 4)).lossDb(350, 0)).toBeCloseTo(12);
    expect([SECTOR, PANEL, { kind: 'OMNI' }].map(canTilt)).toEqual([true, true, false]);
  });
});

describe('the least loss over a window', () => {
  const between = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((tenths) => tenths / 10);
  const pad = (value, length) => String(value).padStart(length, '0');
  const shapeCode = (letters, shown = letters) =>
    fc
      .tuple(
        fc.integer({ min: SHAPES[letters].leastN, max: SHAPES[letters].greatestN }),
        fc.oneof(fc.nat(10), fc.nat(99)),
      )
      .map(([n, floor]) => pad(n, 3) + shown + pad(floor, 2));
  const twoBeams = fc
    .tuple(fc.nat(999), fc.constantFrom('VA', 'VI', 'WA', 'WE'), fc.nat(99))
    .map(([n, letters, floor]) => pad(n, 3) + letters + pad(floor, 2));
  const code = fc.oneof(
    fc.constant('000ND00'),
    twoBeams,
    shapeCode('TA', 'PF'),
    shapeCode('TA', 'PZ'),
    ...Object.keys(SHAPES).map((letters) => shapeCode(letters)),
  );
  const cut = fc.array(between(0, 40), { minLength: 3, maxLength: 40 }).map((losses) => [0, ...losses]);
  const aim = {
    azimuthDeg: between(0, 360),
    downtiltDeg: fc.oneof(fc.constant(0), between(-15, 15), between(-90, 90)),
  };

  it.each([
    ['SECTOR', { beamwidthDeg: between(5, 360), verticalBeamwidthDeg: between(1, 60) }],
    ['HCM', { horizontalCode: code, verticalCode: code }],
    ['PATTERN', { horizontalLossDb: cut, verticalLossDb: cut }],
  ])('is never above a loss within it, for %s', (kind, shape) => {
    const antennas = fc.record({ kind: fc.constant(kind), ...aim, ...shape });
    const span = (widest) => fc.oneof(fc.constant(0), between(0, 3), between(0, widest));
    const property = fc.property(
      antennas,
      between(-360, 360),
      span(400),
      fc.oneof(between(-5, 2), between(-90, 60)),
      span(30),
      (antenna, from, width, low, height) => {
        const { lossDb, leastLossDb } = compileAntenna(antenna);
        const losses = Array.from({ length: 81 }, (_, index) =>
          lossDb(from + (width * (index % 9)) / 8, low + (height * Math.floor(index / 9)) / 8),
        );
        expect(leastLossDb(from, from + width, low, low + height)).toBeLessThanOrEqual(Math.min(...losses) + 1e-6);
      },
    );
    fc.assert(property, { seed: 1483, numRuns: 600 });
  });

  it.each([
    SECTOR,
    { ...PANEL, downtiltDeg: 2 },
    fitHcmAntenna(SECTOR),
    { ...fitHcmAntenna(SECTOR), verticalCode: '004EA03' },
  ])('is close enough to prune with, for $kind', (antenna) => {
    const { lossDb, leastLossDb } = compileAntenna(antenna);
    for (const bearing of [0, 40, 180].map((offset) => antenna.azimuthDeg + offset)) {
      expect(leastLossDb(bearing, bearing + 1, -0.5, -0.4)).toBeGreaterThan(lossDb(bearing, -0.5) - 2);
    }
  });

  it('takes a window across north either way', () => {
    const { leastLossDb } = compileAntenna({ ...SECTOR, azimuthDeg: 40 });
    expect([leastLossDb(350, 10, -9, 0), leastLossDb(350, 370, -9, 0), leastLossDb(-10, 10, -9, 0)]).toEqual(
      Array(3).fill(expect.closeTo(3)),
    );
  });
});

describe('validation', () => {
  it('lists every problem with its field', () => {
    const problems = antennaProblems({
      kind: 'SECTOR',
      azimuthDeg: 400,
      beamwidthDeg: 0,
      verticalBeamwidthDeg: NaN,
      downtiltDeg: 91,
    });
    expect(problems.map(({ field }) => field)).toEqual([
      'azimuthDeg',
      'beamwidthDeg',
      'verticalBeamwidthDeg',
      'downtiltDeg',
    ]);
  });

  it.each([
    ['066EA30', /from 1 to 65/],
    ['033ZZ03', /name no pattern/],
    ['33EA3', /three digits/],
    ['000TA05', /from 1 to 890/],
    ['033EA03', /needs an azimuth/],
  ])('refuses %s without an azimuth', (horizontalCode, message) => {
    expect(() => compileAntenna({ kind: 'HCM', horizontalCode, verticalCode: '000ND00' })).toThrow(message);
  });
});

describe('fitting HCM codes', () => {
  it('halves the beamwidths', () => {
    expect(fitHcmAntenna({ ...SECTOR, beamwidthDeg: 65 })).toEqual({
      kind: 'HCM',
      horizontalCode: expect.stringMatching(/^033E[ABC]06$/),
      verticalCode: '040TA10',
      azimuthDeg: 350,
      downtiltDeg: 4,
    });
    expect(fitHcmAntenna({ kind: 'OMNI' })).toEqual({
      kind: 'HCM',
      horizontalCode: '000ND00',
      verticalCode: '000ND00',
    });
  });

  it.each([10, 33, 65, 90, 120, 180, 240, 300])('keeps the 3 dB points of a %d° sector', (beamwidthDeg) => {
    const { lossDb } = compileAntenna(fitHcmAntenna({ ...SECTOR, azimuthDeg: 0, beamwidthDeg }));
    expect(Math.abs(lossDb(beamwidthDeg / 2, -4) - 3)).toBeLessThan(0.6);
    expect(lossDb(0, 0)).toBeCloseTo(3, 1);
  });

  it.each(['033EA05', '060EC10', '040LA10', '030DE10', '020KA00'])('finds %s again in its own pattern', (code) => {
    const horizontalLossDb = table((angle) => Math.abs(20 * Math.log10(hcmPattern(code)(angle))));
    expect(fitHcmAntenna({ ...PANEL, horizontalLossDb }).horizontalCode.slice(0, 5)).toBe(code.slice(0, 5));
  });

  it("keeps a pattern's electrical and mechanical tilts apart", () => {
    expect(fitHcmAntenna(PANEL)).toMatchObject({
      verticalCode: expect.stringMatching(/^040TA1[01]$/),
      downtiltDeg: 4,
      azimuthDeg: 90,
    });
    expect(fitHcmAntenna({ ...PANEL, downtiltDeg: 2 })).toMatchObject({
      verticalCode: expect.stringMatching(/^040PE/),
      downtiltDeg: 2,
    });
  });
});
