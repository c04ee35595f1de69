import { requireInArea } from './area.js';
import { CELL_REACH_KM, cellAt, coastGrid, type CoastGrid } from './coast-grid.js';
import { distanceKm } from './geodesy.js';
import { planeLengthKm, toPlane, type PlanePoint } from './plane.js';
import type { Position } from './position.js';

/** What a path passes over. It comes from the outlines, never from a terrain height of 0. */
export interface Surface {
  seaFraction: number;
  /** Whether the path is over the sea 100 m before its end. */
  arrivesOverSea: boolean;
}

const ARRIVAL_KM = 0.1;

/** A path that ends on the coast crosses it within a rounding error of its end, which must not make it a mixed path. */
const NEGLIGIBLE_KM = 1e-6;

let grid: CoastGrid | undefined;

/** Follows the straight line through the coast grid, in long strides where there is no coast near. */
export function surfaceBetween(from: PlanePoint, to: PlanePoint): Surface {
  const { clearances, edges } = (grid ??= coastGrid());
  const lengthKm = planeLengthKm(from, to);
  const east = lengthKm > 0 ? (to.x - from.x) / lengthKm : 1;
  const north = lengthKm > 0 ? (to.y - from.y) / lengthKm : 0;
  const arrivalKm = Math.max(lengthKm - ARRIVAL_KM, lengthKm / 2);

  // Start far enough back to be plainly on land or plainly at sea, so that a start on the coast is no special case.
  let atKm = 0;
  while (clearances[cellAt(from.x + atKm * east, from.y + atKm * north)] === 0) atKm--;
  let seaAtArrival = clearances[cellAt(from.x + atKm * east, from.y + atKm * north)]! < 0 ? 1 : 0;
  let seaKm = seaAtArrival * lengthKm;

  while (atKm <= lengthKm) {
    const middleKm = atKm + CELL_REACH_KM;
    const cell = cellAt(from.x + middleKm * east, from.y + middleKm * north);
    const clearance = Math.abs(clearances[cell]!);
    const untilKm = atKm + Math.max(clearance, 2 * CELL_REACH_KM);
    for (let edge = clearance === 0 ? edges.get(cell) : undefined; edge; edge = edge.next) {
      const startLeftKm = east * (edge.from.y - from.y) - north * (edge.from.x - from.x);
      const endLeftKm = east * (edge.to.y - from.y) - north * (edge.to.x - from.x);
      if (startLeftKm > 0 === endLeftKm > 0) continue;
      const startKm = east * (edge.from.x - from.x) + north * (edge.from.y - from.y);
      const endKm = east * (edge.to.x - from.x) + north * (edge.to.y - from.y);
      const crossingKm = startKm + ((endKm - startKm) * startLeftKm) / (startLeftKm - endLeftKm);
      if (crossingKm < atKm || crossingKm >= untilKm || crossingKm > lengthKm) continue;
      // Land is on an edge's left, so one that passes from our right to our left leads out to sea.
      const toSea = endLeftKm > 0 ? 1 : -1;
      seaKm += toSea * (lengthKm - Math.max(crossingKm, 0));
      if (crossingKm <= arrivalKm) seaAtArrival += toSea;
    }
    atKm = untilKm;
  }

  const arrivesOverSea = seaAtArrival > 0;
  if (lengthKm < 2 * NEGLIGIBLE_KM) return { seaFraction: arrivesOverSea ? 1 : 0, arrivesOverSea };
  const seaFraction = seaKm < NEGLIGIBLE_KM ? 0 : seaKm > lengthKm - NEGLIGIBLE_KM ? 1 : seaKm / lengthKm;
  return { seaFraction, arrivesOverSea };
}

export function isLand(point: PlanePoint): boolean {
  return !surfaceBetween(point, point).arrivesOverSea;
}

/** No path from `from` to a place within `radiusKm` of `centre` has a greater share of sea than this. */
export function greatestSeaFraction(from: PlanePoint, centre: PlanePoint, radiusKm: number): number {
  const { clearances } = (grid ??= coastGrid());
  const lengthKm = planeLengthKm(from, centre);
  const east = centre.x - from.x;
  const north = centre.y - from.y;
  let doubtful = 0;
  let landUntil = 0;
  // At any share of the way, each of those paths is within that share of the radius from the path to the centre.
  for (let share = 0; landUntil < 1;) {
    const spareKm =
      clearances[cellAt(from.x + share * east, from.y + share * north)]! - CELL_REACH_KM - share * radiusKm;
    if (spareKm > 0) {
      const spare = spareKm / (lengthKm + radiusKm);
      doubtful += Math.max(0, share - spare - landUntil);
      landUntil = Math.max(landUntil, share + spare);
    }
    if (share === 1) break;
    share = Math.min(1, share + Math.max(Math.abs(spareKm), CELL_REACH_KM) / (lengthKm + radiusKm));
  }
  return doubtful + Math.max(0, 1 - landUntil);
}

export function landAndSeaKm(from: Position, to: Position): { landKm: number; seaKm: number } {
  requireInArea(from);
  requireInArea(to);
  const { seaFraction } = surfaceBetween(toPlane(from), toPlane(to));
  const lengthKm = distanceKm(from, to);
  return { landKm: (1 - seaFraction) * lengthKm, seaKm: seaFraction * lengthKm };
}
