import { planeToPosition, pointBetween, type PlanePoint } from '../geo/plane.js';
import { isLand } from '../geo/surface.js';
import { tileNameAt, type Terrain } from '../geo/terrain/terrain.js';
import type { Profile } from '../propagation/profile.js';

export const SAMPLE_SPACING_KM = 0.1;
const LEAST_STEPS = 9;

export interface TerrainProfile extends Profile {
  readonly distancesKm: number[];
  readonly heightsM: number[];
  /** The tiles that are missing or void over land. Their heights stand at 0, as the sea's do. */
  readonly gaps: string[];
}

/** A sample every 100 m, or ten on a shorter path. */
export function stepsAlong(distanceKm: number): number {
  return Math.max(LEAST_STEPS, Math.ceil(distanceKm / SAMPLE_SPACING_KM));
}

/** Steps evenly in latitude and longitude, which over 16 km strays less than 10 m from the path. */
export function sampleTerrain(
  terrain: Terrain,
  from: PlanePoint,
  to: PlanePoint,
  lengthKm: number,
  steps: number,
): TerrainProfile {
  const start = planeToPosition(from);
  const end = planeToPosition(to);
  const distancesKm = new Array<number>(steps + 1);
  const heightsM = new Array<number>(steps + 1);
  const gaps: string[] = [];
  for (let step = 0; step <= steps; step++) {
    const share = step / steps;
    const latitude = start.latitude + share * (end.latitude - start.latitude);
    const longitude = start.longitude + share * (end.longitude - start.longitude);
    const heightM = terrain.heightM(latitude, longitude);
    distancesKm[step] = (step * lengthKm) / steps;
    heightsM[step] = heightM > 0 ? heightM : 0;
    if (Number.isNaN(heightM) && isLand(pointBetween(from, to, share))) {
      const tile = tileNameAt(latitude, longitude);
      if (!gaps.includes(tile)) gaps.push(tile);
    }
  }
  return { distancesKm, heightsM, gaps };
}

/** NaN where the terrain has none. */
export function terrainHeightM(terrain: Terrain, point: PlanePoint): number {
  const { latitude, longitude } = planeToPosition(point);
  return terrain.heightM(latitude, longitude);
}

/** As it stands in a profile. */
export function groundHeightM(terrain: Terrain, point: PlanePoint): number {
  return terrainHeightM(terrain, point) || 0;
}
