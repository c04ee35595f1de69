// How fast heights are sampled along paths, on made-up 3″ SRTM tiles.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openTerrain, tileNameAt } from '../../dist/radio/geo/terrain/index.js';

const PATHS = 4000;
const SAMPLES_PER_PATH = 2000;

function samplePaths({ heightM }) {
  const start = process.cpuUsage();
  let sum = 0;
  for (let path = 0; path < PATHS; path++) {
    const bearing = (2 * Math.PI * path) / PATHS;
    const [north, east] = [Math.cos(bearing) * 0.0009, Math.sin(bearing) * 0.00154];
    for (let step = 0; step < SAMPLES_PER_PATH; step++) sum += heightM(54.2 + north * step, -6.6 + east * step);
  }
  if (Number.isNaN(sum)) throw new Error('A path left the tiles.');
  const { user, system } = process.cpuUsage(start);
  return ((user + system) * 1000) / (PATHS * SAMPLES_PER_PATH);
}

const folder = mkdtempSync(join(tmpdir(), 'borderband-bench-'));
try {
  const tile = Buffer.from(Int16Array.from({ length: 1201 ** 2 }, (_, index) => index % 700).buffer).swap16();
  for (let south = 52; south <= 56; south++) {
    for (let west = -10; west <= -4; west++) writeFileSync(join(folder, `${tileNameAt(south, west)}.hgt`), tile);
  }
  const terrain = await openTerrain(folder);
  const [first, again] = [samplePaths(terrain), samplePaths(terrain)];
  console.log(
    `terrain: ${again.toFixed(0)} ns a height within 200 km of a site (${first.toFixed(0)} ns while loading), ` +
      `${(terrain.heldBytes() / 2 ** 20).toFixed(0)} MB held`,
  );
} finally {
  rmSync(folder, { recursive: true });
}
