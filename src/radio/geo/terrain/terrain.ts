/** Ground heights, from `openTerrain`. Tiles load when first sampled and are dropped again to bound memory. */
export interface Terrain {
  /**
   * Metres above sea level, bilinear, never below 0. NaN where no file covers the place or its data is void, over the
   * sea too: only the outlines can say that a place is sea. `tileNameAt` names what is missing.
   */
  readonly heightM: (latitude: number, longitude: number) => number;
  /** Changes when a terrain file is added, removed or replaced. */
  readonly fingerprint: string;
}

/** The one-degree tile that holds a place, named by its south-west corner as SRTM does: `N54W007`. */
export function tileNameAt(latitude: number, longitude: number): string {
  const south = Math.floor(latitude);
  const west = Math.floor(longitude);
  const digits = (degrees: number, count: number): string => String(Math.abs(degrees)).padStart(count, '0');
  return `${south < 0 ? 'S' : 'N'}${digits(south, 2)}${west < 0 ? 'W' : 'E'}${digits(west, 3)}`;
}
