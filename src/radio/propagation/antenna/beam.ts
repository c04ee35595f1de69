import { compassDeg } from './angles.js';
import type { Antenna } from './antenna.js';
import { CircularTable } from './circular-table.js';
import { hcmPattern } from './hcm-code.js';

/** The loss in dB at an angle, in one plane. */
export type LossCut = (angleDeg: number) => number;

export interface Beam {
  readonly centreDeg: number;
  /** The full width between the 3 dB points. */
  readonly beamwidthDeg: number;
}

const HALF_POWER_DB = 10 * Math.log10(2);
const STEPS_PER_DEGREE = 10;

/** The lobe around `peakDeg`. Undefined if the cut never falls by 3 dB. */
function beamAround(cut: LossCut, peakDeg: number): Beam | undefined {
  const edgeDb = cut(peakDeg) + HALF_POWER_DB + 1e-6;
  const stepsToEdge = (sign: number): number => {
    let steps = 0;
    while (steps < 360 * STEPS_PER_DEGREE && cut(peakDeg + (sign * (steps + 1)) / STEPS_PER_DEGREE) <= edgeDb) steps++;
    return steps;
  };
  const [after, before] = [stepsToEdge(1), stepsToEdge(-1)];
  if (after + before >= 360 * STEPS_PER_DEGREE) return undefined;
  return {
    centreDeg: peakDeg + (after - before) / 2 / STEPS_PER_DEGREE,
    beamwidthDeg: (after + before) / STEPS_PER_DEGREE,
  };
}

/** The main lobe of a table of losses at even steps around the circle. */
export function beamOfTable(lossesDb: number[]): Beam | undefined {
  const table = new CircularTable(lossesDb);
  return beamAround(
    (angleDeg) => table.at(angleDeg),
    (lossesDb.indexOf(Math.min(...lossesDb)) * 360) / lossesDb.length,
  );
}

/** Undefined for an antenna that is omnidirectional to within 3 dB. */
export function horizontalBeamOf(antenna: Antenna): { azimuthDeg: number; beamwidthDeg: number } | undefined {
  if (antenna.kind === 'OMNI') return undefined;
  if (antenna.kind === 'SECTOR') return antenna.beamwidthDeg < 360 ? antenna : undefined;
  const beam = antenna.kind === 'PATTERN' ? beamOfTable(antenna.horizontalLossDb) : beamOfCode(antenna.horizontalCode);
  return (
    beam && { azimuthDeg: compassDeg((antenna.azimuthDeg ?? 0) + beam.centreDeg), beamwidthDeg: beam.beamwidthDeg }
  );
}

function beamOfCode(code: string): Beam | undefined {
  const pattern = hcmPattern(code);
  return beamAround((angleDeg) => -20 * Math.log10(pattern(angleDeg)), 0);
}
