import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { copernicusTile, hgtTile } from '../../radio/geo/terrain/tiles.js';
import { runCli, scratchFolder } from '../../support/cli.js';

const product = (tile) => `Copernicus_DSM_COG_30_${tile.slice(0, 3)}_00_${tile.slice(3)}_00_DEM`;
const hills = (latitude, longitude) => 200 + 100 * Math.sin(latitude * 90) * Math.cos(longitude * 70);
const TILES = { N54W007: copernicusTile(54, -7, hills), N54W008: copernicusTile(54, -8, hills) };
const SEA = 'N56W011';
const tagOf = (bytes) => `"${createHash('md5').update(bytes).digest('hex')}"`;

/** Behaves as the Copernicus bucket does. `intercept` returns true for a request that it has answered itself. */
async function bucket({ tiles = TILES, list = true, intercept = () => false } = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    if (request.url === '/tileList.txt')
      return response.writeHead(list ? 200 : 404).end(Object.keys(tiles).map(product).join('\r\n'));
    const name = Object.keys(tiles).find((tile) => request.url === `/${product(tile)}/${product(tile)}.tif`);
    requests.push([name, request.headers.range]);
    if (intercept(name, response, requests.length)) return;
    if (!name) return response.writeHead(404).end('<Error><Code>NoSuchKey</Code></Error>');
    const [bytes, etag] = [tiles[name], tagOf(tiles[name])];
    const from = request.headers['if-range'] === etag ? Number(/\d+/.exec(request.headers.range)) : 0;
    if (from >= bytes.length) return response.writeHead(416).end();
    const range = from > 0 && { 'content-range': `bytes ${from}-${bytes.length - 1}/${bytes.length}` };
    response
      .writeHead(range ? 206 : 200, { etag, 'content-length': bytes.length - from, ...range })
      .end(bytes.subarray(from));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const folder = scratchFolder();
  const source = `http://127.0.0.1:${server.address().port}/`;
  return {
    folder,
    requests,
    pathOf: (tile) => join(folder, `${product(tile)}.tif`),
    download: (names) => runCli(['terrain', 'download', folder, '--source', source, '--tiles', names]),
  };
}

describe('terrain download', () => {
  it('gets the tiles, passes over the sea, and next time replaces only what is damaged', async () => {
    const { folder, requests, pathOf, download } = await bucket();
    const first = await download(`N54W007,N54W008,${SEA}`);
    expect(first).toMatchObject({ code: 0, stdout: expect.stringMatching(/^2 downloaded, 1 open sea.*DLR/) });
    expect(first.stderr).toContain('[2/3] N54W008 downloaded');
    expect(readdirSync(folder)).toHaveLength(3);

    writeFileSync(pathOf('N54W008'), TILES.N54W008.subarray(0, 3000));
    expect((await download('N54W007,N54W008')).stdout).toContain('1 downloaded, 1 already here');
    expect(requests.map(([name]) => name)).toEqual(['N54W007', 'N54W008', 'N54W008']);
    expect(readFileSync(pathOf('N54W008')).equals(TILES.N54W008)).toBe(true);
  });

  it('resumes where the connection broke', async () => {
    const intercept = (name, response, count) => {
      if (count > 1) return false;
      response.writeHead(200, { etag: tagOf(TILES[name]), 'content-length': TILES[name].length });
      response.write(TILES[name].subarray(0, 5000), () => setTimeout(() => response.destroy(), 1500));
      return true;
    };
    const { requests, pathOf, download } = await bucket({ intercept });
    expect((await download('N54W007')).code).toBe(0);
    expect(requests).toEqual([
      ['N54W007', undefined],
      ['N54W007', 'bytes=5000-'],
    ]);
    expect(readFileSync(pathOf('N54W007')).equals(TILES.N54W007)).toBe(true);
  });

  it('starts afresh from a part that is stale or already whole', async () => {
    const { pathOf, download } = await bucket();
    for (const [tile, bytes, tag] of [
      ['N54W007', 'stale', '"old"'],
      ['N54W008', TILES.N54W008, tagOf(TILES.N54W008)],
    ]) {
      writeFileSync(`${pathOf(tile)}.part`, bytes);
      writeFileSync(`${pathOf(tile)}.part.etag`, tag);
    }
    expect((await download('N54W007,N54W008')).stdout).toContain('2 downloaded');
    for (const tile of Object.keys(TILES)) expect(readFileSync(pathOf(tile)).equals(TILES[tile])).toBe(true);
  });

  it('takes a 404 for sea only where the outlines have no land', async () => {
    const { download } = await bucket({ list: false });
    const { code, stderr } = await download(`${SEA},N53W008,N54W007`);
    expect(code).toBe(1);
    expect(stderr).toMatch(
      /N56W011 open sea\n.*N53W008 failed.*holds land\n.*N54W007 downloaded\n.*still missing: N53W008/,
    );
  });

  it.each([
    ['a refusal', SEA, (response) => response.writeHead(403).end(), /answered 403/],
    ['an outage', 'N54W007', (response) => response.writeHead(503).end(), /answered 503/],
    ['a web page', 'N54W007', (response) => response.end('<html>Sign in</html>'), /not a TIFF/],
    ['another tile', 'N54W007', (response) => response.end(TILES.N54W008), /another place/],
    ['a wrong checksum', 'N54W007', (response) => response.setHeader('etag', tagOf('')).end(TILES.N54W007), /checksum/],
  ])('fails on %s, and keeps nothing of it', async (_what, tile, answer, cause) => {
    const { folder, download } = await bucket({
      list: false,
      intercept: (_name, response) => Boolean(answer(response)),
    });
    expect(await download(tile)).toMatchObject({ code: 1, stderr: expect.stringMatching(cause) });
    expect(readdirSync(folder)).toEqual(['COPERNICUS-NOTICE.txt']);
  });

  it('refuses a tile outside the area', async () => {
    const { download } = await bucket();
    expect(await download('N54E007')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('"N54E007" is not a tile'),
    });
  });
});

describe('terrain status', () => {
  it('shows covered land, voids, missing tiles and open sea', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'tile.tif'), TILES.N54W007);
    // This tile is all land, and its northern half is void.
    writeFileSync(
      join(folder, 'N53W008.hgt'),
      hgtTile((row) => (row < 600 ? -32768 : 90)),
    );
    const { tiles } = JSON.parse(
      (await runCli(['terrain', 'status', '--format', 'json'], { TERRAIN_PATH: folder })).stdout,
    );
    const percents = Object.fromEntries(tiles.map(({ name, landCoveredPercent }) => [name, landCoveredPercent]));
    expect(percents).toMatchObject({ N54W007: 100, N53W008: 50, N54W008: 0, [SEA]: null });

    const missing = /Missing or void over land: (.*)/
      .exec((await runCli(['terrain', 'status', folder])).stdout)[1]
      .split(' ');
    expect(['N53W008', 'N54W008', 'N54W007', SEA].map((name) => missing.includes(name))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });
});
