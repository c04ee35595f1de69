import { memoise } from '../../base/memoise.js';
import { TERRITORIES } from '../mou/terms.js';
import { coastOf } from './outlines.js';
import { planeLengthKm, pointBetween, type PlanePoint } from './plane.js';

/** Cells of 1 km over the plane, wide enough for every position that `positionFault` accepts. */
const WEST_KM = -720;
const SOUTH_KM = -620;
const COLUMNS = 1440;
const ROWS = 1560;

/** A cell lists every edge that comes this near it, so that steps of twice this along a path miss none. */
export const CELL_REACH_KM = 0.5;

const MAX_CLEARANCE = 127;

/** A piece of coast with the land on its left, and the next one that its cell lists. */
export interface CellEdge {
  readonly from: PlanePoint;
  readonly to: PlanePoint;
  readonly next: CellEdge | undefined;
}

export interface CoastGrid {
  /** How many cells away the nearest cell with an edge is: positive on land, negative at sea, 0 in such a cell. */
  readonly clearances: Int8Array;
  readonly edges: ReadonlyMap<number, CellEdge>;
}

export function cellAt(x: number, y: number): number {
  return Math.floor(y - SOUTH_KM) * COLUMNS + Math.floor(x - WEST_KM);
}

/** In pieces of at most 1 km, so that the box around each touches few cells that the edge does not. */
function forEachCoastEdge(visit: (from: PlanePoint, to: PlanePoint) => void): void {
  for (const line of TERRITORIES.flatMap((territory) => coastOf(territory))) {
    for (let index = 1; index < line.length; index++) {
      const [start, end] = [line[index - 1]!, line[index]!];
      const pieces = Math.ceil(planeLengthKm(start, end));
      for (let piece = 1, from = start; piece <= pieces; piece++) {
        const to = piece === pieces ? end : pointBetween(start, end, piece / pieces);
        visit(from, to);
        from = to;
      }
    }
  }
}

function listInCells(edges: Map<number, CellEdge>, from: PlanePoint, to: PlanePoint): void {
  const southWest = cellAt(Math.min(from.x, to.x) - CELL_REACH_KM, Math.min(from.y, to.y) - CELL_REACH_KM);
  const northEast = cellAt(Math.max(from.x, to.x) + CELL_REACH_KM, Math.max(from.y, to.y) + CELL_REACH_KM);
  const width = (northEast - southWest) % COLUMNS;
  for (let rowStart = southWest; rowStart <= northEast; rowStart += COLUMNS) {
    for (let cell = rowStart; cell <= rowStart + width; cell++) edges.set(cell, { from, to, next: edges.get(cell) });
  }
}

/** Notes where the middle of a row passes onto land (+1) or off it (−1), going east. */
function markShore(shores: Int8Array, from: PlanePoint, to: PlanePoint): void {
  const middle = Math.round(Math.max(from.y, to.y)) - 0.5;
  if (from.y >= middle === to.y >= middle) return;
  const x = from.x + ((middle - from.y) / (to.y - from.y)) * (to.x - from.x);
  shores[cellAt(x, middle)]! += to.y < from.y ? 1 : -1;
}

/** One of the two sweeps of a chessboard distance transform. */
function spreadClearances(cells: Int8Array, step: 1 | -1): void {
  const [first, last] = [COLUMNS + 1, cells.length - COLUMNS - 2];
  const row = step * COLUMNS;
  for (let cell = step > 0 ? first : last; cell >= first && cell <= last; cell += step) {
    const nearest = Math.min(cells[cell - step]!, cells[cell - row - 1]!, cells[cell - row]!, cells[cell - row + 1]!);
    if (nearest + 1 < cells[cell]!) cells[cell] = nearest + 1;
  }
}

export const coastGrid = memoise((): CoastGrid => {
  const edges = new Map<number, CellEdge>();
  const shores = new Int8Array(COLUMNS * ROWS);
  forEachCoastEdge((from, to) => {
    listInCells(edges, from, to);
    markShore(shores, from, to);
  });

  const clearances = new Int8Array(COLUMNS * ROWS).fill(MAX_CLEARANCE);
  for (const cell of edges.keys()) clearances[cell] = 0;
  spreadClearances(clearances, 1);
  spreadClearances(clearances, -1);
  for (let cell = 0, onLand = 0; cell < clearances.length; cell++) {
    onLand += shores[cell]!;
    if (onLand <= 0) clearances[cell]! *= -1;
  }
  return { clearances, edges };
});
