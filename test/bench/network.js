// `borderband assess` on a made-up network, on two threads: time and peak memory of the whole process.
// Arguments: [carriers = 10000] [carriers per site = 9]. Terrain comes from TERRAIN_PATH, else from CONFORMANCE_DATA.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../dist/base/package-path.js';
import { writeStations } from '../../dist/formats/stations/write-stations.js';
import { locate } from '../../dist/radio/geo/locate.js';

const [carriers = 10_000, perSite = 9] = process.argv.slice(2).map(Number);
const { TERRAIN_PATH, CONFORMANCE_DATA } = process.env;
const terrain = TERRAIN_PATH ?? (CONFORMANCE_DATA && join(CONFORMANCE_DATA, 'terrain/ireland-irish-sea-15s.tif'));

const LAYERS = [
  { technology: 'LTE', frequencyMHz: 806, bandwidthMHz: 10 },
  { technology: 'GSM', frequencyMHz: 947 },
  { technology: 'UMTS', frequencyMHz: 2137.6 },
  { technology: 'LTE', frequencyMHz: 1815, bandwidthMHz: 15 },
];

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** On land in the northern half of the island, where the border makes the most work. */
function randomSite() {
  for (;;) {
    const position = { latitude: 53.5 + 1.8 * random(), longitude: -8.6 + 3.1 * random() };
    if (locate(position)?.territory) return position;
  }
}

function carriersOfSite(number) {
  const site = {
    ...randomSite(),
    antennaHeightM: 15 + Math.round(30 * random()),
    groundHeightM: terrain ? undefined : 80,
  };
  const firstAzimuthDeg = Math.floor(120 * random());
  return Array.from({ length: perSite }, (_, index) => ({
    name: `Site ${number}/${index}`,
    ...site,
    ...LAYERS[(number + Math.floor(index / 3)) % LAYERS.length],
    eirpDbm: 52 + Math.round(10 * random()),
    antenna: {
      kind: 'SECTOR',
      azimuthDeg: firstAzimuthDeg + 120 * (index % 3),
      beamwidthDeg: 65,
      verticalBeamwidthDeg: 8,
      downtiltDeg: 4,
    },
  }));
}

function assess(file) {
  const reportMemory = `import { isMainThread } from 'node:worker_threads';
    if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));`;
  const command = [packagePath('dist/cli/main.js'), 'assess', file, '--format', 'csv', '--threads', '2'];
  const args = ['--import', `data:text/javascript,${encodeURIComponent(reportMemory)}`, ...command];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, terrain ? [...args, '--terrain', terrain] : args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  if (status !== 0) throw new Error(stderr);
  const usage = JSON.parse(stderr.trim().split('\n').at(-1));
  return { seconds: (performance.now() - started) / 1000, usage, rows: stdout.trim().split('\n').slice(1) };
}

const folder = mkdtempSync(join(tmpdir(), 'borderband-bench-'));
try {
  const file = join(folder, 'network.csv');
  const sites = Array.from({ length: Math.ceil(carriers / perSite) }, (_, number) => carriersOfSite(number));
  writeFileSync(file, writeStations(sites.flat().slice(0, carriers)));
  const { seconds, usage, rows } = assess(file);
  const count = (verdict) => rows.filter((row) => row.includes(`,${verdict},`)).length;
  if (count('COORDINATION_REQUIRED') + count('WITHIN_TRIGGERS') !== carriers)
    throw new Error('A carrier was not judged.');
  console.log(
    `${carriers} carriers on ${sites.length} sites, ${terrain ? 'with' : 'WITHOUT'} terrain: ${seconds.toFixed(1)} s, ` +
      `${((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(1)} s of CPU, peak ${Math.round(usage.maxRSS / 1024)} MB; ` +
      `${count('COORDINATION_REQUIRED')} need coordination (target for 10,000 with terrain: 180 s, 1,000 MB)`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
