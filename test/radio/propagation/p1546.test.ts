import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/input-error.js';
import { basicTransmissionLossDb, erpDbwOf, fieldAtErp, predict } from '../../../src/radio/propagation/p1546.js';
import { directCases } from './direct-cases.js';

const plainPath = {
  frequencyMHz: 900,
  timePercent: 50,
  landKm: 30,
  seaKm: 0,
  terrainInformation: false,
  txHeightM: 100,
  txEffectiveHeightM: 100,
  rxHeightM: 10,
  rxEnvironment: 'rural',
};
const atSea = { landKm: 0, rxEnvironment: 'sea' };

describe('P.1546', () => {
  it('gives the reference field for the 500 direct cases, to 1e-6 dB', () => {
    expect(directCases).toHaveLength(500);
    const wrong = directCases.filter(
      ({ inputs, expected }) => !(Math.abs(predict(inputs).fieldDbuvm - expected) < 1e-6),
    );
    expect(wrong).toEqual([]);
  });

  it('reads a nominal value straight from its table', () => {
    const nominal = { ...plainPath, frequencyMHz: 100, landKm: 1, txHeightM: 10, txEffectiveHeightM: 10 };
    expect(predict(nominal).fieldDbuvm).toBeCloseTo(89.9759, 9);
  });

  const examples = ['d0024', 'd0026', 'd0012', 'd0007', 'd0063'];
  it.each([
    ['h1M', [1108.5, 10, -81.8, -122.3, 15.1]],
    ['maximumFieldDbuvm', [70.3273, 93.8569, 61.195, 85.8904, 121.2527]],
    ['landFieldDbuvm', [57.5345, 65.8029, -13.012, 23.2409, 96.2262]],
    ['seaFieldDbuvm', [null, 93.6668, null, 73.0229, null]],
    ['curveFieldDbuvm', [57.5345, 65.8483, -13.012, 58.074, 96.2262]],
    ['clearanceCorrectionDb', [-6.9751, 0.0539, -17.4682, 0, 0.0567]],
    ['troposcatterFieldDbuvm', [-1.4138, 43.5475, -49.3342, null, 54.2852]],
    ['rxClutterHeightM', [27.1593, 10, 10, 10, 14.9985]],
    ['rxHeightCorrectionDb', [-28.066, -8.7779, -11.1254, -11.3154, -27.2532]],
    ['txClutterCorrectionDb', [0, 0, 0, 0, -13.2782]],
    ['slopeCorrectionDb', [-0.0013, -0.0001, 0, 0, -0.07]],
    ['shortPathCorrectionDb', [0, 0, 0, 0, 112.1334 - 55.6813]],
  ])('shows %s of five worked examples', (term, values) => {
    const terms = examples.map((id) => predict(directCases.find((each) => each.id === id).inputs)[term]);
    expect(terms).toEqual(values.map((value) => (value === null ? null : expect.closeTo(value, 3.7))));
  });

  it.each([
    ['equation (15a)', { ...atSea, frequencyMHz: 50, timePercent: 10, seaKm: 1.5 }, 103.61952765],
    ['equation (15b)', { ...atSea, frequencyMHz: 50, timePercent: 10, seaKm: 8 }, 77.69791808],
    ['warm sea between two times', { ...atSea, timePercent: 5, seaKm: 200, warmSea: true }, 45.85807012],
    ['90 % of locations', { timePercent: 20, locationPercent: 90 }, 31.79897229],
    [
      '5 % of locations with terrain',
      { timePercent: 20, locationPercent: 5, terrainInformation: true, variabilitySquareM: 500 },
      52.25677365,
    ],
  ])('follows the reference outside the MoU’s regime: %s', (_, changes, expected) => {
    expect(predict({ ...plainPath, ...changes }).fieldDbuvm).toBeCloseTo(expected, 6);
  });

  it('takes the typical clutter height of a built-up receiver unless one is given', () => {
    const urban = { ...plainPath, rxEnvironment: 'urban', rxHeightM: 3 };
    expect(predict(urban)).toEqual(predict({ ...urban, rxClutterHeightM: 15 }));
  });

  it('converts to another power and to a loss', () => {
    expect(fieldAtErp(40, erpDbwOf(62.15))).toBeCloseTo(40, 9);
    expect(basicTransmissionLossDb(33.19711901, 98.2)).toBeCloseTo(145.94511074, 6);
  });

  it.each([
    [{ frequencyMHz: 4001 }, 'frequency must be from 30 to 4000 MHz, not 4001'],
    [{ frequencyMHz: NaN }, 'frequency'],
    [{ timePercent: 51 }, 'percentage of time'],
    [{ timePercent: 0.5 }, 'percentage of time'],
    [{ landKm: 0 }, 'longer than 0'],
    [{ landKm: 600, seaKm: 401 }, 'at most 1000 km'],
    [{ seaKm: -1 }, 'over sea'],
    [{ txHeightM: -1 }, 'transmitting antenna height'],
    [{ txEffectiveHeightM: undefined }, 'effective height'],
    [{ rxHeightM: 0.9 }, 'receiving antenna height'],
    [{ rxHeightM: 2, rxEnvironment: 'sea' }, 'sea receiver'],
    [{ rxEnvironment: 'forest' }, 'not "forest"'],
    [{ rxClearanceAngleDeg: Infinity }, 'clearance angle at the receiver'],
    [{ locationPercent: 100 }, 'percentage of locations'],
    [{ locationPercent: 90, terrainInformation: true }, 'side of the area'],
  ])('refuses %o', (changes, message) => {
    const attempt = () => predict({ ...plainPath, ...changes });
    expect(attempt).toThrow(InputError);
    expect(attempt).toThrow(message);
  });
});
