export const RADIANS_PER_DEGREE = Math.PI / 180;

export function cosDeg(angleDeg: number): number {
  return Math.cos(angleDeg * RADIANS_PER_DEGREE);
}

export function sinDeg(angleDeg: number): number {
  return Math.sin(angleDeg * RADIANS_PER_DEGREE);
}

/** The same angle in [−180, 180). */
export function signedDeg(angleDeg: number): number {
  return angleDeg - 360 * Math.floor((angleDeg + 180) / 360);
}

/** The same angle in [0, 360). */
export function compassDeg(angleDeg: number): number {
  return signedDeg(angleDeg - 180) + 180;
}

/** A range of directions as an antenna sees it: bearings are counted from its azimuth, and `fromDeg` ≤ `toDeg`. */
export interface Window {
  readonly fromDeg: number;
  readonly toDeg: number;
  readonly lowDeg: number;
  readonly highDeg: number;
}

export function windowFrom(
  azimuthDeg: number,
  fromBearingDeg: number,
  toBearingDeg: number,
  lowDeg: number,
  highDeg: number,
): Window {
  const spanDeg = toBearingDeg - fromBearingDeg;
  const fromDeg = signedDeg(fromBearingDeg - azimuthDeg);
  return { fromDeg, toDeg: fromDeg + (spanDeg < 0 ? compassDeg(spanDeg) : Math.min(spanDeg, 360)), lowDeg, highDeg };
}

/** The least angle, 0 to 180, between `targetDeg` and the arc. */
export function nearestDeg(fromDeg: number, toDeg: number, targetDeg = 0): number {
  const aheadDeg = compassDeg(targetDeg - fromDeg);
  return Math.max(0, Math.min(aheadDeg - (toDeg - fromDeg), 360 - aheadDeg));
}

/** The greatest angle, 0 to 180, between 0° and the arc. */
export function farthestDeg(fromDeg: number, toDeg: number): number {
  return 180 - nearestDeg(fromDeg, toDeg, 180);
}
