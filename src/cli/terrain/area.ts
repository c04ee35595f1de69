import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import { toPlane } from '../../radio/geo/plane.js';
import type { Position } from '../../radio/geo/position.js';
import { isLand } from '../../radio/geo/surface.js';
import { tileNameAt } from '../../radio/geo/terrain/index.js';

/** One degree by one, with this south-west corner. */
export interface Tile {
  readonly name: string;
  readonly south: number;
  readonly west: number;
}

/** Ireland, Northern Ireland, the Isle of Man, and Great Britain to beyond 200 km from Ireland. */
const AREA = { south: 50, north: 58, west: -11, east: -2 };
/** Land is looked for at points about 2 km apart. */
const PROBES_PER_DEGREE = 40;

export const AREA_IN_WORDS = `${AREA.south}–${AREA.north}°N, ${-AREA.west}–${-AREA.east}°W`;

/** Row by row from the north-west, as on a map. */
export const AREA_ROWS: readonly (readonly Tile[])[] = Array.from({ length: AREA.north - AREA.south }, (_, row) =>
  Array.from({ length: AREA.east - AREA.west }, (_, column) => {
    const [south, west] = [AREA.north - 1 - row, AREA.west + column];
    return { name: tileNameAt(south, west), south, west };
  }),
);

export function tileNamed(name: string): Tile {
  const tile = AREA_ROWS.flat().find((candidate) => candidate.name === name.toUpperCase());
  if (tile) return tile;
  throw new InputError(
    `${quote(name)} is not a tile within ${AREA_IN_WORDS}. Name it by its south-west corner, like N54W007.`,
  );
}

/** Evenly spread points on the tile's land. None for open sea. */
export function landPointsOf({ south, west }: Tile): Position[] {
  const offsets = Array.from({ length: PROBES_PER_DEGREE }, (_, index) => (index + 0.5) / PROBES_PER_DEGREE);
  return offsets
    .flatMap((up) => offsets.map((across) => ({ latitude: south + up, longitude: west + across })))
    .filter((point) => isLand(toPlane(point)));
}
