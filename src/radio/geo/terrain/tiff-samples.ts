import type { Samples } from './raster.js';

export interface SampleLayout {
  readonly SampleArray: { new (buffer: ArrayBuffer): Samples; readonly BYTES_PER_ELEMENT: number };
  readonly littleEndian: boolean;
  readonly predictor: number;
  readonly columns: number;
}

const HORIZONTAL_PREDICTOR = 2;
const FLOATING_POINT_PREDICTOR = 3;

/** By TIFF's SampleFormat and BitsPerSample. Eight bits are left out: such a file is a picture, not metres. */
export const SAMPLE_ARRAYS: Record<string, SampleLayout['SampleArray'] | undefined> = {
  '1/16': Uint16Array,
  '1/32': Uint32Array,
  '2/16': Int16Array,
  '2/32': Int32Array,
  '3/32': Float32Array,
  '3/64': Float64Array,
};

/**
 * Turns an unpacked tile or strip into numbers. The geotiff library does this only behind a promise, and heights must
 * be had in the middle of a synchronous calculation.
 */
export function toSamples(unpacked: Uint8Array, layout: SampleLayout): Samples {
  const { SampleArray, littleEndian, predictor, columns } = layout;
  const size = SampleArray.BYTES_PER_ELEMENT;
  if (predictor === FLOATING_POINT_PREDICTOR) return new SampleArray(joinBytePlanes(unpacked, columns, size));
  const { buffer } = new Uint8Array(unpacked);
  if (!littleEndian) Buffer.from(buffer)[size === 2 ? 'swap16' : size === 4 ? 'swap32' : 'swap64']();
  if (predictor === HORIZONTAL_PREDICTOR) {
    if (size > 4) throw new Error('64-bit samples with the horizontal predictor are not supported');
    accumulate(size === 2 ? new Uint16Array(buffer) : new Uint32Array(buffer), columns);
  }
  return new SampleArray(buffer);
}

/** Both predictors store each value of a row as its difference from the one before. */
function accumulate(values: Uint8Array | Uint16Array | Uint32Array, rowLength: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let index = start + 1; index < start + rowLength; index++) values[index]! += values[index - 1]!;
  }
}

/** The floating-point predictor stores a row's most significant bytes first, then the next, and so on. */
function joinBytePlanes(planes: Uint8Array, columns: number, size: number): ArrayBuffer {
  accumulate(planes, columns * size);
  const joined = new Uint8Array(planes.length);
  for (let start = 0; start < planes.length; start += columns * size) {
    for (let plane = 0; plane < size; plane++) {
      const from = start + plane * columns;
      const to = start + size - 1 - plane;
      for (let column = 0; column < columns; column++) joined[to + column * size] = planes[from + column]!;
    }
  }
  return joined.buffer;
}
