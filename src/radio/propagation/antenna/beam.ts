import type { Antenna } from './antenna.js';

export interface HorizontalBeam {
  readonly azimuthDeg: number;
  /** The full width between the 3 dB points. */
  readonly beamwidthDeg: number;
}

/** Undefined for an antenna that is omnidirectional. */
export function horizontalBeamOf(antenna: Antenna): HorizontalBeam | undefined {
  return antenna.kind === 'SECTOR' && antenna.beamwidthDeg < 360 ? antenna : undefined;
}
