import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { fromFile } from 'geotiff';
import { describe, expect, it } from 'vitest';
import { openTerrain, terrainFingerprint, tileNameAt } from '../../../../src/radio/geo/terrain/index.js';
import { scratchFolder } from '../../../support/cli.js';
import { conformancePath, describeConformance } from '../../../support/conformance.js';
import { copernicusTile, geoTiff, hgtTile } from './tiles.js';

function folderOf(files) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return folder;
}

const open = (files, options?) => openTerrain(folderOf(files), options);
const slope = (row, column) => 4000 + row - column;
const SLOPE_TILE = hgtTile(slope);
const TIFF = { north: 55, west: -7, columns: 150, rows: 140, heightAt: slope };
/** Bilinear interpolation gives a plane back exactly. */
const plane = (latitude, longitude) => 2000 + 700 * (latitude - 54) + 300 * (longitude + 6);
const fraction = fc.double({ min: 0, max: 1, noNaN: true });

describe('SRTM tiles', () => {
  it.each([
    ['N54W007.hgt', 1201],
    ['skadi/N54/n54w007.HGT.gz', 1201],
    ['N54W007.SRTMGL1.hgt', 3601],
    ['N54W007.hgt.gz', 3601],
  ])('reads %s of %i samples a side', async (name, side) => {
    const bytes = hgtTile(slope, side);
    const { heightM } = await open({ [name]: name.endsWith('.gz') ? gzipSync(bytes, { level: 1 }) : bytes });
    for (const [down, across] of [
      [0, 0],
      [1, 1],
      [0, 1],
      [1, 0],
      [0.3337, 0.8123],
      [0.99999, 0.00001],
    ]) {
      expect(heightM(55 - down, -7 + across)).toBeCloseTo(slope(down * (side - 1), across * (side - 1)), 4);
    }
  });

  it('gives NaN outside its tiles and at voids, and 0 for depths', async () => {
    const { heightM } = await open({ 'N54W007.hgt': hgtTile((row) => (row === 600 ? -32768 : row > 900 ? -80 : 40)) });
    expect([
      heightM(53.999, -6.5),
      heightM(54.5, -5.999),
      heightM(54.5003, -6.5),
      heightM(NaN, 0),
      heightM(200, 500),
    ]).toEqual(Array(5).fill(NaN));
    expect([heightM(54.502, -6.5), heightM(54.1, -6.5)]).toEqual([40, 0]);
    expect(heightM(55 - 900.5 / 1200, -6.5)).toBeCloseTo(20);
  });

  it('names a tile by its south-west corner', () => {
    expect([tileNameAt(54.2, -6.4), tileNameAt(51.5, 0.1), tileNameAt(51.5, -0.1)]).toEqual([
      'N54W007',
      'N51E000',
      'N51W001',
    ]);
  });
});

describe('GeoTIFF', () => {
  const packBits = (bytes) => Buffer.from([...bytes].flatMap((byte) => [0, byte]));
  /** Nine-bit literals, with the table cleared before it would need a tenth bit. */
  const lzw = (bytes) => {
    const codes = [...[...bytes].flatMap((byte, index) => (index % 200 === 0 ? [256, byte] : [byte])), 257];
    const bits = codes.map((code) => code.toString(2).padStart(9, '0')).join('');
    return Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
  };
  /** A frame of one stored block. */
  const zstandard = (bytes) => {
    const head = Buffer.from('28b52ffda000000000000000', 'hex');
    head.writeUInt32LE(bytes.length, 5);
    head.writeUIntLE(bytes.length * 8 + 1, 9, 3);
    return Buffer.concat([head, bytes]);
  };

  it.each([
    {},
    { predictor: 2 },
    { predictor: 2, littleEndian: false, tile: 64 },
    { type: 'Uint16', rowsPerStrip: 140 },
    { type: 'Int32', predictor: 2 },
    { type: 'Float32', littleEndian: false },
    { type: 'Float32', predictor: 3, tile: 48 },
    { type: 'Float64', predictor: 3 },
    { compression: 1, compress: (bytes) => bytes },
    { compression: 32773, compress: packBits },
    { compression: 5, compress: lzw, predictor: 2 },
    { compression: 50000, compress: zstandard },
  ])('puts the samples of %j at the centres of their cells', async (layout) => {
    const { heightM } = await open({ 'dem.tif': geoTiff({ ...TIFF, ...layout }) });
    for (const [row, column] of [
      [0, 0],
      [139, 149],
      [63.5, 63.5],
      [126.25, 127.75],
    ]) {
      expect(heightM(55 - (row + 0.5) / 140, -7 + (column + 0.5) / 150)).toBeCloseTo(slope(row, column), 4);
    }
    expect([heightM(54, -6), heightM(55.001, -6.5)]).toEqual([slope(139, 149), NaN]);
  });

  it('interpolates across the seams and the corner of four Copernicus tiles', async () => {
    const corners = [
      [53, -7],
      [53, -6],
      [54, -7],
      [54, -6],
    ];
    const { heightM } = await open(
      Object.fromEntries(corners.map(([south, west]) => [`${south}${west}.tif`, copernicusTile(south, west, plane)])),
    );
    const offset = fc.oneof(
      fraction.map((share) => (share - 0.5) / 25),
      fraction.map((share) => (share - 0.5) * 1.9),
      fc.constant(0),
    );
    const property = fc.property(offset, offset, (north, east) => {
      expect(heightM(54 + north, -6 + east)).toBeCloseTo(plane(54 + north, -6 + east), 2);
    });
    fc.assert(property, { seed: 1483, numRuns: 1000 });
  });

  it('covers the whole degree with one Copernicus tile, and no more', async () => {
    const { heightM } = await open({ 'one.tif': copernicusTile(54, -7, () => 75) });
    expect([heightM(54.0001, -6.0001), heightM(54.5, -5.9999), heightM(55.0001, -6.5)]).toEqual([75, NaN, NaN]);
  });

  it.each([
    [{ noData: 77 }, 77],
    [{ type: 'Float32', noData: -99.9 }, -99.9],
    [{ type: 'Float32' }, NaN],
    [{}, -9999],
  ])('takes a void in %j for missing, never for sea', async (layout, value) => {
    const { heightM } = await open({
      'dem.tif': geoTiff({ ...TIFF, ...layout, heightAt: (row) => (row < 70 ? value : 5) }),
    });
    expect([heightM(54.9, -6.5), heightM(54.1, -6.5)]).toEqual([NaN, 5]);
  });
});

describe('a folder', () => {
  it('prefers the finer file, fills its voids from the coarser, and passes over what is not heights', async () => {
    const { heightM, rasters } = await open({
      'a-coarse.tif': geoTiff({ ...TIFF, heightAt: () => 10 }),
      'N54W007.hgt': hgtTile((row) => (row < 600 ? 20 : -32768)),
      'AUXFILES/tile_WBM.tif': 'a mask',
      '._N54W007.hgt': 'a resource fork',
      'README.txt': 'text',
    });
    expect([heightM(54.9, -6.5), heightM(54.1, -6.5), rasters.length]).toEqual([20, 10, 2]);
  });

  it('keeps within its memory limit and still gives the same heights', async () => {
    const terrain = await open({ 'N54W007.hgt': SLOPE_TILE, 'N54W008.hgt': SLOPE_TILE }, { memoryLimitMB: 1 });
    const property = fc.property(fraction, fraction, fc.constantFrom(-7, -8), (down, share, west) => {
      const across = 0.001 + share * 0.998;
      expect(terrain.heightM(55 - down, west + across)).toBeCloseTo(slope(down * 1200, across * 1200), 4);
      expect(terrain.heldBytes()).toBeLessThanOrEqual(2 ** 20);
    });
    fc.assert(property, { seed: 1483, numRuns: 300 });
  });

  it('has a fingerprint that changes with its files, and notices a file replaced under it', async () => {
    const folder = folderOf({ 'dem.tif': geoTiff(TIFF) });
    const terrain = await openTerrain(folder);
    expect(await terrainFingerprint(folder)).toBe(terrain.fingerprint);
    writeFileSync(join(folder, 'dem.tif'), geoTiff({ ...TIFF, heightAt: () => 1 }));
    expect(await terrainFingerprint(folder)).not.toBe(terrain.fingerprint);
    expect(() => terrain.heightM(54.5, -6.5)).toThrow(/dem.tif.*changed/);
  });
});

describe('bad files', () => {
  const zipped = gzipSync(SLOPE_TILE, { level: 1 });
  const tooLarge = gzipSync(Buffer.alloc(20_000_000));
  tooLarge.writeUInt32LE(SLOPE_TILE.length, tooLarge.length - 4);

  it.each([
    ['N54W007.hgt', SLOPE_TILE.subarray(2), /N54W007.hgt.*2884800 bytes/],
    ['hills.hgt', SLOPE_TILE, /south-west corner/],
    ['N54W007.hgt.gz', zipped.subarray(0, 5000), /cut short/],
    ['N54W007.hgt.gz', SLOPE_TILE, /not a gzip file/],
    ['N54W007.hgt.gz', Buffer.from(zipped).fill(7, 3000, 3100), /damaged|unpacks to more/],
    ['N54W007.hgt.gz', tooLarge, /unpacks to more/],
    ['N54W007.hgt.zip', 'PK', /Unzip/],
    ['dem.tif', '<html>Not found</html>', /not a TIFF/],
    ['dem.tif', geoTiff(TIFF).subarray(0, -20), /cut short/],
    ['dem.tif', geoTiff({ ...TIFF, epsg: 2157 }), /EPSG:2157.*gdalwarp/],
    ['dem.tif', geoTiff({ ...TIFF, epsg: 4299 }), /EPSG:4299/],
    ['dem.tif', geoTiff({ ...TIFF, type: 'Uint8' }), /picture/],
    ['dem.tif', geoTiff({ ...TIFF, compression: 7 }), /compression/],
    ['dem.tif', geoTiff({ ...TIFF, compress: () => deflateSync(Buffer.alloc(1e5)) }), /unpacks to more/],
    ['dem.tif', geoTiff({ ...TIFF, compress: () => deflateSync(Buffer.alloc(10)) }), /too few samples/],
  ])('names %s and the cause (%#)', async (name, bytes, message) => {
    const sampled = open({ [name]: bytes }).then((terrain) => terrain.heightM(54.5, -6.5));
    await expect(sampled).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });
  });

  it('says so when there is nothing at the path', async () => {
    await expect(openTerrain(join(scratchFolder(), 'none'))).rejects.toThrow(/no such file or folder/);
  });
});

describeConformance("other people's terrain", () => {
  it.each([
    ['srtm3', 56, -3, 626, 1026, 815],
    ['resampled-15s', 55, -6, 984, 95, 720],
    ['resampled-15s', 55, -8, 959, 226, 560],
    ['resampled-15s/N55W005.hgt.gz', 56, -5, 1033, 638, 722],
  ])('finds the summit in %s', async (path, north, west, row, column, heightM) => {
    const terrain = await openTerrain(conformancePath('terrain', path));
    expect(terrain.heightM(north - row / 1200, west + column / 1200)).toBeCloseTo(heightM, 3);
  });

  it.each([
    ['ireland-irish-sea-15s.tif', 0.5],
    ['shannon-catchment-3s.tif', 0.5],
    ['copernicus-layout/Copernicus_DSM_COG_30_N54_00_W007_00_DEM.tif', 0],
  ])('reads %s as the geotiff library does', async (name, centre) => {
    const tiff = await fromFile(conformancePath('terrain', name));
    const image = await tiff.getImage();
    const [samples] = await image.readRasters();
    await tiff.close();
    const { heightM } = await openTerrain(conformancePath('terrain', name));
    const [[west, north], [stepX, stepY], width] = [image.getOrigin(), image.getResolution(), image.getWidth()];
    let compared = 0;
    for (let index = 0; index < samples.length; index += 211) {
      const found = heightM(
        north + (Math.floor(index / width) + centre) * stepY,
        west + ((index % width) + centre) * stepX,
      );
      if (samples[index] === -32768) expect(found).toBeNaN();
      else if (!Number.isNaN(found) && ++compared) expect(found).toBeCloseTo(Math.max(0, samples[index]), 3);
    }
    expect(compared).toBeGreaterThan(4000);
  });
});
