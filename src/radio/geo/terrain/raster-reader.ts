import type { Budget } from './budget.js';
import { unreadable } from './files.js';
import type { Raster, Samples } from './raster.js';

/** Beyond these a value is no height or depth, but a marker of missing data that the file did not declare. */
const LOWEST_M = -9000;
const HIGHEST_M = 9000;
/** In steps of the grid: allows for the rounding of a position that is exactly on a sample. */
const ON_SAMPLE = 1e-6;

/** A raster's samples as heights: NaN for a void, and 0 for the sea depths with which some sources fill the sea. */
export class RasterReader {
  private readonly chunks = new Map<number, Samples>();

  constructor(
    readonly raster: Raster,
    private readonly budget: Budget,
  ) {}

  /** Copies part of a row, which must lie within the raster. */
  copyRow(row: number, firstColumn: number, target: Float32Array): void {
    const { chunkColumns, chunkRows, noData } = this.raster;
    for (let done = 0; done < target.length;) {
      const column = firstColumn + done;
      const chunk = this.chunk(Math.floor(column / chunkColumns), Math.floor(row / chunkRows));
      const start = (row % chunkRows) * chunkColumns + (column % chunkColumns);
      const count = Math.min(target.length - done, chunkColumns - (column % chunkColumns));
      for (let index = 0; index < count; index++) {
        const value = chunk[start + index]!;
        target[done++] = value !== noData && value > LOWEST_M && value < HIGHEST_M ? Math.max(0, value) : NaN;
      }
    }
  }

  /** The height at a place among this raster's own samples, else NaN. Slow: it is for the seams between files. */
  heightAmongSamples(latitude: number, longitude: number): number {
    const { raster } = this;
    const x = snapped((longitude - raster.firstLongitude) / raster.longitudeStepDeg);
    const y = snapped((raster.firstLatitude - latitude) / raster.latitudeStepDeg);
    if (x < 0 || y < 0 || x > raster.columns - 1 || y > raster.rows - 1) return NaN;
    const along = (row: number): number => {
      const pair = new Float32Array(x % 1 === 0 ? 1 : 2);
      this.copyRow(row, Math.floor(x), pair);
      return pair[0]! + (pair.at(-1)! - pair[0]!) * (x % 1);
    };
    const above = along(Math.floor(y));
    return above + (along(Math.ceil(y)) - above) * (y % 1);
  }

  private chunk(across: number, down: number): Samples {
    const key = down * this.raster.columns + across;
    const held = this.chunks.get(key);
    if (held) {
      this.budget.markUsed(held);
      return held;
    }
    try {
      const chunk = this.raster.readChunk(across, down);
      this.budget.hold(chunk, () => this.chunks.delete(key));
      this.chunks.set(key, chunk);
      return chunk;
    } catch (error) {
      throw unreadable(this.raster.path, error);
    }
  }
}

function snapped(position: number): number {
  return Math.abs(position - Math.round(position)) < ON_SAMPLE ? Math.round(position) : position;
}
