export interface Bounds {
  readonly south: number;
  readonly north: number;
  readonly west: number;
  readonly east: number;
}

export type Samples = Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** Where the samples of a file lie. Rows run from the north, columns from the west. */
export interface Grid {
  readonly columns: number;
  readonly rows: number;
  /** The position of the first sample. */
  readonly firstLatitude: number;
  readonly firstLongitude: number;
  readonly latitudeStepDeg: number;
  readonly longitudeStepDeg: number;
  /** The area that the file answers for, which may reach up to one step beyond its outermost samples. */
  readonly bounds: Bounds;
}

/** One terrain file, read a chunk at a time. */
export interface Raster extends Grid {
  readonly path: string;
  readonly chunkColumns: number;
  readonly chunkRows: number;
  readonly noData: number | undefined;
  /** The samples of one chunk, row by row. */
  readonly readChunk: (across: number, down: number) => Samples;
}
