import { cosDeg, farthestDeg, nearestDeg, RADIANS_PER_DEGREE, signedDeg, sinDeg, type Window } from './angles.js';

function asinDeg(sine: number): number {
  return Math.asin(Math.max(-1, Math.min(1, sine))) / RADIANS_PER_DEGREE;
}

/** Mechanical tilt rotates an antenna: its front looks down, its back up. This gives directions in its own frame. */
export class TiltedFrame {
  private readonly cosTilt: number;
  private readonly sinTilt: number;

  constructor(downtiltDeg: number) {
    this.cosTilt = cosDeg(downtiltDeg);
    this.sinTilt = sinDeg(downtiltDeg);
  }

  /** `offsetDeg` is the bearing less the azimuth. */
  bearingDeg(offsetDeg: number, elevationDeg: number): number {
    const offset = signedDeg(offsetDeg);
    if (this.sinTilt === 0) return offset;
    const level = cosDeg(elevationDeg);
    const ahead = level * cosDeg(offset) * this.cosTilt - sinDeg(elevationDeg) * this.sinTilt;
    return Math.atan2(level * sinDeg(offset), ahead) / RADIANS_PER_DEGREE;
  }

  elevationDeg(offsetDeg: number, elevationDeg: number): number {
    if (this.sinTilt === 0) return elevationDeg;
    return asinDeg(sinDeg(elevationDeg) * this.cosTilt + cosDeg(elevationDeg) * cosDeg(offsetDeg) * this.sinTilt);
  }

  /** A window that holds every direction of the given one, found by interval arithmetic on the formulas above. */
  window(window: Window): Window {
    if (this.sinTilt === 0) return window;
    const { fromDeg, toDeg, lowDeg, highDeg } = window;
    const steepestDeg = Math.min(90, farthestDeg(lowDeg, highDeg));
    const pull = 1 - this.cosTilt + Math.tan(steepestDeg * RADIANS_PER_DEGREE) * Math.abs(this.sinTilt);
    const swingDeg = pull < 1 ? asinDeg(pull) : 180;

    const [steep, flat] = [cosDeg(steepestDeg), cosDeg(nearestDeg(lowDeg, highDeg))];
    const front = cosDeg(nearestDeg(fromDeg, toDeg)) * this.sinTilt;
    const back = cosDeg(farthestDeg(fromDeg, toDeg)) * this.sinTilt;
    const lifts = [steep * front, steep * back, flat * front, flat * back];
    return {
      fromDeg: fromDeg - swingDeg,
      toDeg: toDeg + swingDeg,
      lowDeg: asinDeg(sinDeg(Math.max(-90, lowDeg)) * this.cosTilt + Math.min(...lifts)),
      highDeg: asinDeg(sinDeg(Math.min(90, highDeg)) * this.cosTilt + Math.max(...lifts)),
    };
  }
}
