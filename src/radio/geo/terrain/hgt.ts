import { randomUUID } from 'node:crypto';
import { closeSync, openSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { readAt, readBytes, type TerrainFile } from './files.js';
import type { Raster } from './raster.js';

type ByteReader = (offset: number, length: number) => Buffer<ArrayBuffer>;

/** Samples along each side of a 3″ and a 1″ tile. Only the file's size tells them apart. */
const SIDE_3S = 1201;
const SIDE_1S = 3601;
const CHUNK_ROWS = 64;
const VOID = -32768;

const scratchFiles = new FinalizationRegistry(closeSync);

/** An SRTM tile: big-endian 16-bit heights with no header, sharing its edges with its neighbours. */
export function openHgt(file: TerrainFile): Raster {
  const { south, west } = cornerOf(basename(file.path));
  const gzipped = /\.gz$/i.test(file.path);
  const side = sideOf(gzipped ? unpackedBytes(file) : file.bytes, gzipped);
  const wholeTile = gzipped && side === SIDE_3S;
  const chunkRows = wholeTile ? side : CHUNK_ROWS;
  const read = byteReader(file, side, gzipped);
  return {
    path: file.path,
    columns: side,
    rows: side,
    firstLatitude: south + 1,
    firstLongitude: west,
    latitudeStepDeg: 1 / (side - 1),
    longitudeStepDeg: 1 / (side - 1),
    bounds: { south, north: south + 1, west, east: west + 1 },
    chunkColumns: side,
    chunkRows,
    noData: VOID,
    readChunk(_across, down) {
      const rows = Math.min(chunkRows, side - down * chunkRows);
      const bytes = read(down * chunkRows * side * 2, rows * side * 2).swap16();
      return new Int16Array(bytes.buffer, bytes.byteOffset, rows * side);
    },
  };
}

function cornerOf(name: string): { south: number; west: number } {
  const [, northOrSouth, latitude, eastOrWest, longitude] =
    /([NS])(\d{2})_?([EW])(\d{3})/.exec(name.toUpperCase()) ?? [];
  const south = Number(latitude) * (northOrSouth === 'S' ? -1 : 1);
  const west = Number(longitude) * (eastOrWest === 'W' ? -1 : 1);
  if (south >= -90 && south < 90 && west >= -180 && west < 180) return { south, west };
  throw new Error(
    'only its name can say where it lies, so it must be named by its south-west corner, like N54W007.hgt',
  );
}

function sideOf(bytes: number, gzipped: boolean): number {
  const side = Math.sqrt(bytes / 2);
  if (side === SIDE_3S || side === SIDE_1S) return side;
  throw new Error(
    `it is cut short or is no SRTM tile: it ${gzipped ? 'claims to unpack to' : 'has'} ${bytes} bytes, where a 3″ ` +
      `tile has ${2 * SIDE_3S ** 2} and a 1″ tile ${2 * SIDE_1S ** 2}`,
  );
}

/** A gzip file ends with the size of its contents. */
function unpackedBytes(file: TerrainFile): number {
  if (file.bytes < 18 || readBytes(file, 0, 2).readUInt16BE() !== 0x1f8b) throw new Error('it is not a gzip file');
  if (file.bytes > 4 * SIDE_1S ** 2) throw new Error('it is larger than any SRTM tile');
  return readBytes(file, file.bytes - 4, 4).readUInt32LE();
}

function byteReader(file: TerrainFile, side: number, gzipped: boolean): ByteReader {
  if (!gzipped) return (offset, length) => readBytes(file, offset, length);
  const unpack = (): Buffer<ArrayBuffer> =>
    gunzipSync(readBytes(file, 0, file.bytes), { maxOutputLength: 2 * side ** 2 });
  return side === SIDE_3S ? unpack : throughScratchFile(unpack);
}

/** A 1″ tile is too large to keep and too slow to unpack again and again, so it is unpacked once, to a nameless file. */
function throughScratchFile(unpack: () => Buffer): ByteReader {
  let descriptor: number | undefined;
  const read: ByteReader = (offset, length) => {
    if (descriptor === undefined) {
      const bytes = unpack();
      const path = join(tmpdir(), `borderband-${randomUUID()}.hgt`);
      const opened = openSync(path, 'wx+', 0o600);
      scratchFiles.register(read, opened);
      unlinkSync(path);
      writeFileSync(opened, bytes);
      descriptor = opened;
    }
    return readAt(descriptor, offset, length);
  };
  return read;
}
