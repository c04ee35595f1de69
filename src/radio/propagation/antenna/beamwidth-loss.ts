import { nearestDeg, signedDeg, windowFrom } from './angles.js';
import type { CompiledAntenna, OmniAntenna, SectorAntenna } from './antenna.js';

export const FRONT_TO_BACK_DB = 25;
export const VERTICAL_SIDE_LOBE_DB = 20;

/** A parabola in dB, 3 dB down at half the beamwidth. A beamwidth of 360° is how planners write "omnidirectional". */
function steepness(beamwidthDeg = 360): number {
  return beamwidthDeg < 360 ? 12 / beamwidthDeg ** 2 : 0;
}

export function compileBeamwidths(antenna: OmniAntenna | SectorAntenna): CompiledAntenna {
  const azimuthDeg = antenna.kind === 'SECTOR' ? antenna.azimuthDeg : 0;
  const horizontal = steepness(antenna.kind === 'SECTOR' ? antenna.beamwidthDeg : undefined);
  const vertical = steepness(antenna.verticalBeamwidthDeg ?? undefined);
  const beamElevationDeg = -(antenna.downtiltDeg ?? 0);
  const loss = (asideDeg: number, aboveDeg: number): number =>
    Math.min(
      FRONT_TO_BACK_DB,
      horizontal * asideDeg * asideDeg + Math.min(VERTICAL_SIDE_LOBE_DB, vertical * aboveDeg * aboveDeg),
    );
  return {
    lossDb: (bearingDeg, elevationDeg) => loss(signedDeg(bearingDeg - azimuthDeg), elevationDeg - beamElevationDeg),
    leastLossDb(fromBearingDeg, toBearingDeg, lowDeg, highDeg) {
      const { fromDeg, toDeg } = windowFrom(azimuthDeg, fromBearingDeg, toBearingDeg, lowDeg, highDeg);
      return loss(nearestDeg(fromDeg, toDeg), Math.max(0, lowDeg - beamElevationDeg, beamElevationDeg - highDeg));
    },
  };
}
