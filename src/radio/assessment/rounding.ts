import { planeToPosition, type PlanePoint } from '../geo/plane.js';
import type { Position } from '../geo/position.js';

/** Never −0, which JSON cannot hold. */
export function rounded(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return Math.round(value * scale) / scale + 0;
}

/** To about a metre. */
export function roundedPosition(point: PlanePoint): Position {
  const { latitude, longitude } = planeToPosition(point);
  return { latitude: rounded(latitude, 5), longitude: rounded(longitude, 5) };
}

/** The difference of the two as they are reported, except that the least excess shows as a negative margin. */
export function marginDb(triggerDbuvm: number, fieldDbuvm: number): number {
  const differenceDb = rounded(rounded(triggerDbuvm, 2) - rounded(fieldDbuvm, 2), 2);
  return fieldDbuvm > triggerDbuvm ? Math.min(differenceDb, -0.01) : differenceDb;
}
