import { expect, it } from 'vitest';
import { addSampleArrangements } from '../../../src/cli/demo/arrangements.js';
import { DemoClient } from '../../../src/cli/demo/client.js';
import { addSampleCoordination } from '../../../src/cli/demo/coordination.js';
import { addSampleStations } from '../../../src/cli/demo/stations.js';
import { freshHub } from '../../support/hub.js';

it('adds sample requests in different states', async () => {
  const test = await freshHub();
  const client = new DemoClient(test.hub, test.url, test.keys);
  await addSampleStations(client);
  await addSampleArrangements(client);
  await addSampleCoordination(client);
  await test.settle();
  const { nodes } = await test.comreg.get('{ coordinationRequests { nodes { items { state station { verdict } } } } }');
  expect(nodes.flatMap(({ items }) => items).map(({ state, station }) => [state, station.verdict])).toEqual([
    ['SUBMITTED', 'COORDINATION_REQUIRED'],
    ['REQUESTED', 'COORDINATION_REQUIRED'],
    ['IN_USE', 'COORDINATED_UNDER_SECTION_8'],
  ]);
});
