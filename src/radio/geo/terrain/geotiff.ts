import { inflateSync } from 'node:zlib';
import { fromFile, getDecoder, type GeoTIFFImage } from 'geotiff';
import { readBytes, type TerrainFile } from './files.js';
import type { Raster } from './raster.js';
import { gridOf } from './tiff-grid.js';
import { SAMPLE_ARRAYS, toSamples, type SampleLayout } from './tiff-samples.js';

type Unpacker = (packed: Buffer<ArrayBuffer>) => Uint8Array;

const DEFLATE = [8, 32946];
/** None, LZW, PackBits and Zstandard. */
const LIBRARY_COMPRESSIONS = [1, 5, 32773, 50000];
const LARGEST_CHUNK_BYTES = 64 * 2 ** 20;
const RETILE = 'gdal_translate -co TILED=YES -co COMPRESS=DEFLATE rewrites it';

/** The first, full-resolution image of a GeoTIFF. */
export async function openGeoTiff(file: TerrainFile): Promise<Raster> {
  if (file.bytes < 8 || !/^(II[*+]\0|MM\0[*+])/.test(readBytes(file, 0, 4).toString('latin1'))) {
    throw new Error('it is not a TIFF file');
  }
  const tiff = await fromFile(file.path);
  try {
    return await rasterOf(file, await tiff.getImage());
  } finally {
    await tiff.close();
  }
}

async function rasterOf(file: TerrainFile, image: GeoTIFFImage): Promise<Raster> {
  const grid = gridOf(image);
  const layout = await layoutOf(image);
  const [chunkColumns, chunkRows] = [image.getTileWidth(), image.getTileHeight()];
  const rowBytes = chunkColumns * layout.SampleArray.BYTES_PER_ELEMENT;
  if (!(rowBytes * chunkRows <= LARGEST_CHUNK_BYTES)) throw new Error(`its strips are too large to hold (${RETILE})`);
  const chunksAcross = Math.ceil(grid.columns / chunkColumns);
  const chunks = await chunksOf(file, image, chunksAcross * Math.ceil(grid.rows / chunkRows));
  const unpack = await unpackerOf(image, rowBytes * chunkRows);
  const noData = image.getGDALNoData() ?? undefined;
  return {
    ...grid,
    path: file.path,
    chunkColumns,
    chunkRows,
    noData: noData !== undefined && layout.SampleArray === Float32Array ? Math.fround(noData) : noData,
    readChunk(across, down) {
      const { offset, length } = chunks[down * chunksAcross + across]!;
      // A sparse file leaves out the chunks that hold no data.
      if (length === 0) return new Float32Array(chunkColumns * chunkRows).fill(NaN);
      const neededBytes = rowBytes * Math.min(chunkRows, grid.rows - down * chunkRows);
      const unpacked = unpack(readBytes(file, offset, length));
      if (unpacked.length < neededBytes) throw new Error('a tile or strip holds too few samples');
      return toSamples(unpacked.subarray(0, neededBytes), layout);
    },
  };
}

async function layoutOf(image: GeoTIFFImage): Promise<SampleLayout> {
  const SampleArray = SAMPLE_ARRAYS[`${image.getSampleFormat()}/${image.getBitsPerSample()}`];
  if (!SampleArray || image.getSamplesPerPixel() !== 1) {
    throw new Error('it is a picture rather than heights, which are one band of 16 bits or more');
  }
  const { SCALE = 1, OFFSET = 0 } = (await image.getGDALMetadata(0)) ?? {};
  if (Number(SCALE) !== 1 || Number(OFFSET) !== 0) {
    throw new Error('its values are scaled, not metres (gdal_translate -unscale -ot Float32 converts them)');
  }
  const predictor = (await image.fileDirectory.loadValue('Predictor')) ?? 1;
  return { SampleArray, predictor, littleEndian: image.littleEndian, columns: image.getTileWidth() };
}

async function chunksOf(
  file: TerrainFile,
  image: GeoTIFFImage,
  count: number,
): Promise<{ offset: number; length: number }[]> {
  const kind = image.isTiled ? 'Tile' : 'Strip';
  const offsets = Array.from((await image.fileDirectory.loadValue(`${kind}Offsets`)) ?? [], Number);
  const lengths = Array.from((await image.fileDirectory.loadValue(`${kind}ByteCounts`)) ?? [], Number);
  const chunks = offsets.map((offset, index) => ({ offset, length: lengths[index] ?? NaN }));
  const whole = chunks.length >= count && chunks.every(({ offset, length }) => offset + length <= file.bytes);
  // Past the end of a file the library reads zeros, which would pass for a sparse file.
  if (!whole || chunks.every(({ length }) => length === 0)) throw new Error('it is cut short');
  return chunks;
}

async function unpackerOf(image: GeoTIFFImage, chunkBytes: number): Promise<Unpacker> {
  const compression = image.fileDirectory.getValue('Compression') ?? 1;
  if (DEFLATE.includes(compression)) return (packed) => inflateSync(packed, { maxOutputLength: chunkBytes });
  if (!LIBRARY_COMPRESSIONS.includes(compression)) {
    throw new Error(`its compression (number ${compression}) is not supported (${RETILE})`);
  }
  const decoder = await getDecoder(compression, {
    tileWidth: image.getTileWidth(),
    tileHeight: image.getTileHeight(),
    bitsPerSample: image.getBitsPerSample(),
    planarConfiguration: 1,
    predictor: 1,
  });
  // For these compressions `decodeBlock` returns its result at once.
  return (packed) => new Uint8Array(decoder.decodeBlock(packed.buffer) as ArrayBuffer);
}
