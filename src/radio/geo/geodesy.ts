import { DEGREES_PER_RADIAN } from '../propagation/maths.js';
import type { Position } from './position.js';

/** From the Earth's centre in km: x towards 0°E, z towards the North Pole. */
export interface Vector {
  x: number;
  y: number;
  z: number;
}

/** The way from one place to another. */
export interface Course {
  distanceKm: number;
  /** Clockwise from true north, 0 to under 360. */
  bearingDeg: number;
}

/** WGS84: the equatorial radius, and the square of the polar radius over it. */
const RADIUS_KM = 6378.137;
const AXIS_RATIO_SQUARED = (1 - 1 / 298.257223563) ** 2;

/** Turns a chord into an arc. At these latitudes it is right to a few metres in 1000 km, in any direction. */
const CURVATURE_RADIUS_KM = 6385;

export function dot(a: Vector, b: Vector): number {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

/** The point of the ellipsoid in this direction from the Earth's centre. */
function onEllipsoid(x: number, y: number, z: number): Vector {
  const scale = RADIUS_KM / Math.sqrt(x * x + y * y + (z * z) / AXIS_RATIO_SQUARED);
  return { x: x * scale, y: y * scale, z: z * scale };
}

export function vectorOf({ latitude, longitude }: Position): Vector {
  const [phi, lambda] = [latitude / DEGREES_PER_RADIAN, longitude / DEGREES_PER_RADIAN];
  const cosPhi = Math.cos(phi);
  return onEllipsoid(cosPhi * Math.cos(lambda), cosPhi * Math.sin(lambda), AXIS_RATIO_SQUARED * Math.sin(phi));
}

/** Only the vector's direction matters. */
export function positionOf({ x, y, z }: Vector): Position {
  return {
    latitude: Math.atan2(z, AXIS_RATIO_SQUARED * Math.sqrt(x * x + y * y)) * DEGREES_PER_RADIAN,
    longitude: Math.atan2(y, x) * DEGREES_PER_RADIAN,
  };
}

/** A place from which many distances and bearings are taken. */
export class Viewpoint {
  readonly origin: Vector;
  readonly east: Vector;
  readonly north: Vector;

  constructor(position: Position) {
    const [phi, lambda] = [position.latitude / DEGREES_PER_RADIAN, position.longitude / DEGREES_PER_RADIAN];
    this.origin = vectorOf(position);
    this.east = { x: -Math.sin(lambda), y: Math.cos(lambda), z: 0 };
    this.north = { x: -Math.sin(phi) * Math.cos(lambda), y: -Math.sin(phi) * Math.sin(lambda), z: Math.cos(phi) };
  }

  courseTo(target: Vector): Course {
    const chord = { x: target.x - this.origin.x, y: target.y - this.origin.y, z: target.z - this.origin.z };
    const halfAngleSine = Math.min(1, Math.sqrt(dot(chord, chord)) / (2 * CURVATURE_RADIUS_KM));
    const bearingDeg = Math.atan2(dot(chord, this.east), dot(chord, this.north)) * DEGREES_PER_RADIAN;
    return {
      distanceKm: 2 * CURVATURE_RADIUS_KM * Math.asin(halfAngleSine),
      bearingDeg: bearingDeg < 0 ? (bearingDeg + 360) % 360 : bearingDeg,
    };
  }

  /** Good to a metre within 50 km, and to 0.1 % beyond. */
  destination({ bearingDeg, distanceKm }: Course): Position {
    const tangentKm = CURVATURE_RADIUS_KM * Math.tan(distanceKm / CURVATURE_RADIUS_KM);
    const eastKm = tangentKm * Math.sin(bearingDeg / DEGREES_PER_RADIAN);
    const northKm = tangentKm * Math.cos(bearingDeg / DEGREES_PER_RADIAN);
    return positionOf(this.offset(eastKm, northKm));
  }

  /** The point of the ellipsoid below this point of the tangent plane. */
  offset(eastKm: number, northKm: number): Vector {
    const { origin, east, north } = this;
    return onEllipsoid(
      origin.x + eastKm * east.x + northKm * north.x,
      origin.y + eastKm * east.y + northKm * north.y,
      origin.z + northKm * north.z,
    );
  }
}

export function courseBetween(from: Position, to: Position): Course {
  return new Viewpoint(from).courseTo(vectorOf(to));
}

export function distanceKm(from: Position, to: Position): number {
  return courseBetween(from, to).distanceKm;
}

export function bearingDeg(from: Position, to: Position): number {
  return courseBetween(from, to).bearingDeg;
}

export function destination(from: Position, course: Course): Position {
  return new Viewpoint(from).destination(course);
}
