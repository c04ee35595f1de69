import { deflateSync } from 'node:zlib';

/** An SRTM tile whose heights are `heightAt(row, column)`. */
export function hgtTile(heightAt, side = 1201) {
  const heights = new Int16Array(side * side);
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) heights[row * side + column] = heightAt(row, column);
  }
  return Buffer.from(heights.buffer).swap16();
}

const SAMPLE_TYPES = { Int16: [2, 2], Uint16: [1, 2], Int32: [2, 4], Float32: [3, 4], Float64: [3, 8], Uint8: [1, 1] };
const [ASCII, SHORT, LONG, DOUBLE] = [
  [2, 'Uint8', 1],
  [3, 'Uint16', 2],
  [4, 'Uint32', 4],
  [12, 'Float64', 8],
];

function pack(values, type, size, littleEndian) {
  const view = new DataView(new ArrayBuffer(values.length * size));
  values.forEach((value, index) => view[`set${type}`](index * size, value, littleEndian));
  return Buffer.from(view.buffer);
}

const differences = (values) => values.map((value, index) => value - (values[index - 1] ?? 0));

function packRow(values, { type, predictor, littleEndian }) {
  const size = SAMPLE_TYPES[type][1];
  if (predictor !== 3) return pack(predictor === 2 ? differences(values) : values, type, size, littleEndian);
  const bytes = pack(values, type, size, false);
  return Buffer.from(
    differences(Array.from(bytes, (_, at) => bytes[(at % values.length) * size + Math.floor(at / values.length)])),
  );
}

function chunksOf(spec) {
  const { columns, rows, tile, rowsPerStrip, heightAt } = spec;
  const chunks = [];
  for (let top = 0; top < rows; top += tile ?? rowsPerStrip) {
    for (let left = 0; left < columns; left += tile ?? columns) {
      const lines = Array.from({ length: tile ?? Math.min(rowsPerStrip, rows - top) }, (_, row) =>
        packRow(
          Array.from({ length: tile ?? columns }, (_, column) => heightAt(top + row, left + column)),
          spec,
        ),
      );
      chunks.push(spec.compress(Buffer.concat(lines)));
    }
  }
  return chunks;
}

/** A GeoTIFF written from the TIFF 6.0 and GeoTIFF specifications, with its directory first as in a Copernicus tile. */
export function geoTiff(options) {
  const defaults = {
    type: 'Int16',
    littleEndian: true,
    predictor: 1,
    rowsPerStrip: 7,
    epsg: 4326,
    compression: 8,
    compress: deflateSync,
  };
  const spec = { ...defaults, ...options };
  const { columns, rows, tile, littleEndian, noData } = spec;
  const [format, size] = SAMPLE_TYPES[spec.type];
  const chunks = chunksOf(spec);
  const dataStart = 1024 + 8 * chunks.length;
  const lengths = chunks.map((chunk) => chunk.length);
  const offsets = lengths.map((_, index) => lengths.slice(0, index).reduce((sum, length) => sum + length, dataStart));
  const projected = spec.epsg < 4000;
  const keys = [
    1,
    1,
    0,
    3,
    1024,
    0,
    1,
    projected ? 1 : 2,
    1025,
    0,
    1,
    spec.point ? 2 : 1,
    projected ? 3072 : 2048,
    0,
    1,
    spec.epsg,
  ];
  const tags = [
    [256, LONG, [columns]],
    [257, LONG, [rows]],
    [258, SHORT, [size * 8]],
    [259, SHORT, [spec.compression]],
    [262, SHORT, [1]],
    [277, SHORT, [1]],
    [284, SHORT, [1]],
    [317, SHORT, [spec.predictor]],
    [339, SHORT, [format]],
    ...(tile
      ? [
          [322, LONG, [tile]],
          [323, LONG, [tile]],
          [324, LONG, offsets],
          [325, LONG, lengths],
        ]
      : [
          [273, LONG, offsets],
          [278, LONG, [spec.rowsPerStrip]],
          [279, LONG, lengths],
        ]),
    [33550, DOUBLE, [1 / columns, 1 / rows, 0]],
    [33922, DOUBLE, [0, 0, 0, spec.west, spec.north, 0]],
    [34735, SHORT, keys],
    ...(noData === undefined ? [] : [[42113, ASCII, [...Buffer.from(`${noData}\0`)]]]),
  ].sort(([a], [b]) => a - b);

  const head = Buffer.alloc(dataStart);
  const put = (offset, [, type, width], values) => pack(values, type, width, littleEndian).copy(head, offset);
  head.write(littleEndian ? 'II' : 'MM');
  put(2, SHORT, [42]);
  put(4, LONG, [8]);
  put(8, SHORT, [tags.length]);
  let spare = 512;
  for (const [index, [tag, kind, values]] of tags.entries()) {
    const entry = 10 + 12 * index;
    const inline = values.length * kind[2] <= 4;
    put(entry, SHORT, [tag, kind[0]]);
    put(entry + 4, LONG, [values.length, inline ? 0 : spare]);
    if (inline) put(entry + 8, kind, values);
    else spare += put(spare, kind, values);
  }
  return Buffer.concat([head, ...chunks]);
}

/** Laid out like a Copernicus tile, but coarser: point-sampled, without its south row and east column. */
export function copernicusTile(south, west, heightAtPlace) {
  const heightAt = (row, column) => heightAtPlace(south + 1 - row / 120, west + column / 80);
  return geoTiff({
    north: south + 1,
    west,
    columns: 80,
    rows: 120,
    tile: 64,
    type: 'Float32',
    predictor: 3,
    point: true,
    heightAt,
  });
}
