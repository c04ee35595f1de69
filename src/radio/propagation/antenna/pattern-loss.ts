import { farthestDeg, nearestDeg, windowFrom } from './angles.js';
import type { CompiledAntenna, PatternAntenna } from './antenna.js';
import { CircularTable } from './circular-table.js';
import { TiltedFrame } from './tilted-frame.js';

/**
 * Adds to the horizontal cut a blend of the vertical cut's front and rear halves, so that straight ahead and straight
 * behind the result is the vertical cut itself. The rear half already holds the front-to-back loss, which is taken out
 * lest it count twice.
 */
export function compilePattern(antenna: PatternAntenna): CompiledAntenna {
  const horizontal = new CircularTable(antenna.horizontalLossDb);
  const vertical = new CircularTable(antenna.verticalLossDb);
  const frame = new TiltedFrame(antenna.downtiltDeg ?? 0);
  const frontToBackDb = horizontal.at(180);
  const blend = (asideDeg: number, frontDb: number, rearDb: number): number =>
    frontDb + (rearDb - frontToBackDb - frontDb) * (asideDeg / 180);
  return {
    lossDb(bearingDeg, elevationDeg) {
      const asideDeg = frame.bearingDeg(bearingDeg - antenna.azimuthDeg, elevationDeg);
      const upDeg = frame.elevationDeg(bearingDeg - antenna.azimuthDeg, elevationDeg);
      const verticalDb = blend(Math.abs(asideDeg), vertical.at(-upDeg), vertical.at(180 + upDeg));
      return Math.max(0, horizontal.at(asideDeg) + verticalDb);
    },
    leastLossDb(...directions) {
      const { fromDeg, toDeg, lowDeg, highDeg } = frame.window(windowFrom(antenna.azimuthDeg, ...directions));
      const frontDb = vertical.least(-highDeg, -lowDeg);
      const rearDb = vertical.least(180 + lowDeg, 180 + highDeg);
      const verticalDb = Math.min(
        blend(nearestDeg(fromDeg, toDeg), frontDb, rearDb),
        blend(farthestDeg(fromDeg, toDeg), frontDb, rearDb),
      );
      return Math.max(0, horizontal.least(fromDeg, toDeg) + verticalDb);
    },
  };
}
