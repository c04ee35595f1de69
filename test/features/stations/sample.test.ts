import { expect, it } from 'vitest';
import { DemoClient } from '../../../src/cli/demo/client.js';
import { addSampleStations } from '../../../src/cli/demo/stations.js';
import { toStation } from '../../../src/features/stations/rows.js';
import { predictAt } from '../../../src/radio/assessment/index.js';
import { locate } from '../../../src/radio/geo/locate.js';
import { useHub } from '../../support/hub.js';

const test = useHub();

it("gives the demo the stations that its cases and arrangements need, on their owners' blocks", async () => {
  await addSampleStations(new DemoClient(test.hub, test.url, test.keys));
  const rows = await test.hub.db.station.findMany();
  expect(new Set(rows.map(({ verdict }) => verdict))).toEqual(
    new Set(['WITHIN_TRIGGERS', 'COORDINATION_REQUIRED', 'NOT_COVERED', 'CANNOT_BE_DETERMINED']),
  );

  const hill = rows.find(({ name }) => name === 'Sample Hill A');
  expect(hill).toMatchObject({ frequencyMHz: 793.5, code: 200, verdict: 'COORDINATION_REQUIRED' });
  expect(locate(hill).territory).toBe('NI');
  const { fieldDbuvm } = predictAt(toStation(hill), { latitude: 53.97919, longitude: -7.29651 });
  expect(Math.abs(fieldDbuvm - 50)).toBeLessThan(5);

  const over = rows.filter(({ side, verdict }) => side === 'IE' && verdict === 'COORDINATION_REQUIRED');
  for (const centre of [793.5, 796])
    expect(over.filter(({ frequencyMHz }) => frequencyMHz === centre).length).toBeGreaterThan(1);

  for (const { name, organisationId, fromMHz, toMHz } of rows.filter(({ band }) => band)) {
    const where = { holders: { some: { organisationId } }, fromMHz: { lte: fromMHz }, toMHz: { gte: toMHz } };
    expect(await test.hub.db.licence.count({ where }), name).toBe(1);
  }
});
