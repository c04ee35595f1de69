import { dot, positionOf, vectorOf, Viewpoint, type Vector } from './geodesy.js';
import type { Position } from './position.js';

/**
 * A place on the plane that touches the Earth in the Irish Sea, in km east and north. Seen from the Earth's centre (a
 * gnomonic projection), so that a radio path is a straight line on it. Lengths on it are up to 0.3 % too long within
 * 350 km, so distances that are reported come from `Viewpoint` instead.
 */
export interface PlanePoint {
  x: number;
  y: number;
}

const CENTRE = new Viewpoint({ latitude: 54, longitude: -6 });
const { origin, east, north } = CENTRE;
const UP = { x: east.y * north.z, y: -east.x * north.z, z: east.x * north.y - east.y * north.x };

export function toPlane(position: Position): PlanePoint {
  const vector = vectorOf(position);
  const scale = dot(origin, UP) / dot(vector, UP);
  return { x: scale * dot(vector, east) - dot(origin, east), y: scale * dot(vector, north) - dot(origin, north) };
}

export function planeToVector({ x, y }: PlanePoint): Vector {
  return CENTRE.offset(x, y);
}

export function planeToPosition(point: PlanePoint): Position {
  return positionOf(planeToVector(point));
}

export function planeLengthKm(from: PlanePoint, to: PlanePoint): number {
  return Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
}

/** `share` is 0 at `from` and 1 at `to`. */
export function pointBetween(from: PlanePoint, to: PlanePoint, share: number): PlanePoint {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}
