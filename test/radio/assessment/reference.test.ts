import { describe, expect, it } from 'vitest';
import { assessStations } from '../../../src/radio/assessment/index.js';
import { openTerrain } from '../../../src/radio/geo/terrain/index.js';
import { conformancePath, describeConformance } from '../../support/conformance.js';
import { referenceStations } from './reference-stations.js';

function expectAgreement(set, terrain, toleranceDb) {
  const cases = referenceStations(set);
  const results = assessStations(
    cases.map(({ station }) => station),
    { terrain },
  );
  expect(results).toHaveLength(60);
  cases.forEach(({ expected }, index) => {
    const result = results[index];
    expect(result).toMatchObject({
      name: expected.name,
      side: expected.country,
      verdict: expected.coordination_required === 'yes' ? 'COORDINATION_REQUIRED' : 'WITHIN_TRIGGERS',
      withinTenKmRule: expected.within_10_km_rule === 'yes',
      provisionalReasons: terrain ? [] : [expect.stringContaining('No terrain')],
    });
    expect(Math.abs(result.neighbourDistanceKm - Number(expected.border_km)), result.name).toBeLessThan(0.05);

    for (const [kind, insideKm] of [
      ['border', 0],
      ['inner', Number(expected.inner_km)],
    ]) {
      const worst = result.lines.find((line) => line.insideKm > 0 === (kind === 'inner'));
      if (expected[`${kind}_trigger`] === '') {
        expect(worst, result.name).toBeUndefined();
        continue;
      }
      expect(worst).toMatchObject({ insideKm, triggerDbuvm: Number(expected[`${kind}_trigger`]) });
      const field = Number(expected[`${kind}_field`]);
      if (field > 0) expect(Math.abs(worst.fieldDbuvm - field), `${result.name}, ${kind}`).toBeLessThan(toleranceDb);
    }
  });
}

describe('a second opinion without terrain', () => {
  it('agrees on every verdict, and on every field to 0.5 dB', () => expectAgreement('no-terrain', undefined, 0.5));
});

describeConformance('a second opinion with terrain', () => {
  it('agrees on every verdict, and on every field to 1 dB', async () => {
    expectAgreement('with-terrain', await openTerrain(conformancePath('terrain', 'ireland-irish-sea-15s.tif')), 1);
  });
});
