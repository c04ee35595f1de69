import { transact } from '../../platform/database/write.js';
import type { DemoClient } from './client.js';
import { addSampleReports } from './reports.js';
import { addSampleStations } from './stations.js';

const PARTS = { stations: addSampleStations, reports: addSampleReports };

/** Each part is added once in a data folder's life, so that a later run keeps what has been done with it. */
export async function addSampleData(client: DemoClient): Promise<void> {
  for (const [name, add] of Object.entries(PARTS)) {
    if (!(await transact({ hub: client.hub }, (write) => write.once(`demo:${name}`)))) continue;
    console.error(`Adding sample ${name}…`);
    await add(client);
    await client.settle();
  }
}
