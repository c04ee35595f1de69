import type { Budget } from './budget.js';
import type { RasterReader } from './raster-reader.js';

const PAGE_BITS = 7;
const PAGE_CELLS = 1 << PAGE_BITS;
/** Pages share their edges, so that the four samples around any place are on one page. */
const PAGE_SIDE = PAGE_CELLS + 1;
/** About a centimetre: keeps rounding from opening a gap between files that meet. */
const OVERLAP_DEG = 1e-7;

/**
 * One file's heights, laid out for fast sampling in square pages that are filled when first needed. The grid has a rim
 * of one sample taken from the files around it, so that interpolation carries on across their seams.
 */
export class Layer {
  readonly south: number;
  readonly north: number;
  readonly west: number;
  readonly east: number;
  private readonly rimLatitude: number;
  private readonly rimLongitude: number;
  private readonly rowsPerDegree: number;
  private readonly columnsPerDegree: number;
  private readonly pagesAcross: number;
  private readonly pages: (Float32Array | undefined)[];

  constructor(
    readonly reader: RasterReader,
    private readonly budget: Budget,
    private readonly layersAt: (latitude: number, longitude: number) => readonly Layer[],
  ) {
    const { raster } = reader;
    this.south = raster.bounds.south - OVERLAP_DEG;
    this.north = raster.bounds.north + OVERLAP_DEG;
    this.west = raster.bounds.west - OVERLAP_DEG;
    this.east = raster.bounds.east + OVERLAP_DEG;
    this.rimLatitude = raster.firstLatitude + raster.latitudeStepDeg;
    this.rimLongitude = raster.firstLongitude - raster.longitudeStepDeg;
    this.rowsPerDegree = 1 / raster.latitudeStepDeg;
    this.columnsPerDegree = 1 / raster.longitudeStepDeg;
    this.pagesAcross = ((raster.columns + 1) >> PAGE_BITS) + 1;
    this.pages = new Array<undefined>(this.pagesAcross * (((raster.rows + 1) >> PAGE_BITS) + 1)).fill(undefined);
  }

  /** NaN outside the file and at a void. */
  heightM(latitude: number, longitude: number): number {
    if (latitude < this.south || latitude > this.north || longitude < this.west || longitude > this.east) return NaN;
    const x = (longitude - this.rimLongitude) * this.columnsPerDegree;
    const y = (this.rimLatitude - latitude) * this.rowsPerDegree;
    const column = x | 0;
    const row = y | 0;
    const pageIndex = (row >> PAGE_BITS) * this.pagesAcross + (column >> PAGE_BITS);
    const page = this.pages[pageIndex] ?? this.load(pageIndex);
    const index = (row & (PAGE_CELLS - 1)) * PAGE_SIDE + (column & (PAGE_CELLS - 1));
    const northWest = page[index]!;
    const southWest = page[index + PAGE_SIDE]!;
    const above = northWest + (page[index + 1]! - northWest) * (x - column);
    const below = southWest + (page[index + PAGE_SIDE + 1]! - southWest) * (x - column);
    return above + (below - above) * (y - row);
  }

  private load(pageIndex: number): Float32Array {
    const firstRow = Math.floor(pageIndex / this.pagesAcross) * PAGE_CELLS - 1;
    const firstColumn = (pageIndex % this.pagesAcross) * PAGE_CELLS - 1;
    const page = new Float32Array(PAGE_SIDE * PAGE_SIDE);
    for (let line = 0; line < PAGE_SIDE && firstRow + line <= this.reader.raster.rows + 1; line++) {
      this.fillLine(page.subarray(line * PAGE_SIDE, (line + 1) * PAGE_SIDE), firstRow + line, firstColumn);
    }
    this.budget.hold(page, () => (this.pages[pageIndex] = undefined));
    return (this.pages[pageIndex] = page);
  }

  private fillLine(line: Float32Array, row: number, firstColumn: number): void {
    const { rows, columns } = this.reader.raster;
    const end = Math.min(PAGE_SIDE, columns + 2 - firstColumn);
    const ownStart = Math.max(0, -firstColumn);
    const ownEnd = row < 0 || row >= rows ? ownStart : Math.max(ownStart, Math.min(end, columns - firstColumn));
    this.reader.copyRow(row, firstColumn + ownStart, line.subarray(ownStart, ownEnd));
    if (ownStart > 0) line[0] = this.rimSample(row, firstColumn);
    for (let index = ownEnd; index < end; index++) line[index] = this.rimSample(row, firstColumn + index);
  }

  /** From a neighbouring file where this one reaches towards it; otherwise the nearest sample of its own. */
  private rimSample(row: number, column: number): number {
    const { rows, columns, latitudeStepDeg, longitudeStepDeg } = this.reader.raster;
    const latitude = this.rimLatitude - (row + 1) * latitudeStepDeg;
    const longitude = this.rimLongitude + (column + 1) * longitudeStepDeg;
    const stepsOutside = Math.max(
      Math.max(this.south - latitude, latitude - this.north) / latitudeStepDeg,
      Math.max(this.west - longitude, longitude - this.east) / longitudeStepDeg,
    );
    for (const layer of stepsOutside < 0.99 ? this.layersAt(latitude, longitude) : []) {
      const heightM = layer.reader.heightAmongSamples(latitude, longitude);
      if (!Number.isNaN(heightM)) return heightM;
    }
    const own = new Float32Array(1);
    this.reader.copyRow(Math.max(0, Math.min(rows - 1, row)), Math.max(0, Math.min(columns - 1, column)), own);
    return own[0]!;
  }
}
