// A dashboard's page of 50 active arrangements with parties and ranges, over HTTP on a hub that holds many.
// Arguments: [arrangements = 10000] [seconds = 10].
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import autocannon from 'autocannon';
import { DemoClient } from '../../dist/cli/demo/client.js';
import { addSampleOrganisations, issueSampleKeys } from '../../dist/cli/demo/organisations.js';
import { transact } from '../../dist/platform/database/write.js';
import { listen } from '../../dist/server/app.js';
import { openHub } from '../../dist/server/open-hub.js';

const [count = 10_000, seconds = 10] = process.argv.slice(2).map(Number);

const PAGE = `{ arrangements(first: 50, filter: { status: [ACTIVE] }) {
  totalCount nodes { id title status parties { name } frequencyRanges { fromMHz toMHz } } } }`;

/** Agrees one through the API, and copies it. All are active, which is the worst case for the count. */
async function fill(hub, client) {
  const proposal = {
    title: 'Sample',
    counterpartIds: [await client.organisationId('ukOperator')],
    frequencyRanges: [{ fromMHz: 791, toMHz: 796 }],
    borderLimitDbuvm: 75,
    validFrom: '2020-01-01',
    declaredLawful: true,
  };
  const { arrangement } = await client.mutate('ieOperator', 'proposeArrangement', proposal, 'arrangement { id }');
  const arrangementId = arrangement.id;
  await client.mutate('ukOperator', 'acceptArrangement', { arrangementId, declaredLawful: true });
  for (const name of ['comreg', 'ofcom']) await client.mutate(name, 'approveArrangement', { arrangementId });
  await hub.pool.query(
    `WITH copies AS (
      INSERT INTO "Arrangement"
      SELECT copy.* FROM "Arrangement" a, generate_series(2, $1) n,
        jsonb_populate_record(a, jsonb_build_object('id', gen_random_uuid(), 'title', 'Sample ' || n)) copy
      RETURNING id)
    INSERT INTO "ArrangementVersion"
    SELECT copy.* FROM "ArrangementVersion" v, copies,
      jsonb_populate_record(v, jsonb_build_object('arrangementId', copies.id)) copy`,
    [count],
  );
  await hub.pool.query('VACUUM ANALYZE');
}

function load(url, key, duration) {
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${key}` };
  const body = JSON.stringify({ query: PAGE });
  return autocannon({ url, method: 'POST', headers, body, duration, connections: 16, workers: 1 });
}

const dataDir = mkdtempSync(join(tmpdir(), 'borderband-bench-'));
const hub = await openHub({ env: { LOG_LEVEL: 'error' }, dataDir });
const listener = await listen(hub, { host: '127.0.0.1', port: 0 });
try {
  const url = `${listener.origin}/graphql`;
  const keys = await transact({ hub }, (write) => addSampleOrganisations(write).then(() => issueSampleKeys(write)));
  const client = new DemoClient(hub, url, keys);
  await fill(hub, client);
  for (const caller of ['dashboard', 'ieOperator']) {
    const { totalCount, nodes } = await client.request(caller, PAGE);
    await load(url, keys[caller], 3);
    const { requests, latency, non2xx, errors } = await load(url, keys[caller], seconds);
    console.log(
      `${caller}, ${nodes.length} of ${totalCount}: ${Math.round(requests.average)} requests/s, ` +
        `p99 ${latency.p99} ms, ${non2xx + errors} failed`,
    );
  }
} finally {
  await listener.close();
  await hub.close();
  rmSync(dataDir, { recursive: true });
}
