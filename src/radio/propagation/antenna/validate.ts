import type { Antenna, HcmAntenna } from './antenna.js';
import { hcmCodeProblem, lettersOf } from './hcm-code.js';

export interface AntennaProblem {
  /** The property of the antenna that is wrong. */
  readonly field: string;
  readonly message: string;
}

const FEWEST_SAMPLES = 4;
const MOST_SAMPLES = 3600;
/** A cut that never comes this near to 0 dB holds gains, or losses from something other than the main beam. */
const HIGHEST_PEAK_LOSS_DB = 3;

/** Everything that is wrong with an antenna. */
export function antennaProblems(antenna: Antenna): AntennaProblem[] {
  const checks = { ...checksOfKind(antenna), downtiltDeg: optional(antenna.downtiltDeg, downtiltProblem) };
  return Object.entries(checks).flatMap(([field, message]) => (message ? [{ field, message }] : []));
}

function checksOfKind(antenna: Antenna): Record<string, string | undefined> {
  switch (antenna.kind) {
    case 'OMNI':
      return { verticalBeamwidthDeg: optional(antenna.verticalBeamwidthDeg, verticalBeamwidthProblem) };
    case 'SECTOR':
      return {
        azimuthDeg: azimuthProblem(antenna.azimuthDeg),
        beamwidthDeg: beamwidthProblem('horizontal', antenna.beamwidthDeg, 360),
        verticalBeamwidthDeg: optional(antenna.verticalBeamwidthDeg, verticalBeamwidthProblem),
      };
    case 'HCM':
      return {
        horizontalCode: codeProblem('horizontal', antenna.horizontalCode),
        verticalCode: codeProblem('vertical', antenna.verticalCode),
        azimuthDeg: hcmAzimuthProblem(antenna),
      };
    case 'PATTERN':
      return {
        azimuthDeg: azimuthProblem(antenna.azimuthDeg),
        horizontalLossDb: cutProblem('horizontal', antenna.horizontalLossDb),
        verticalLossDb: cutProblem('vertical', antenna.verticalLossDb) ?? peakProblem(antenna.verticalLossDb),
      };
  }
}

function optional(value: number | undefined, check: (value: number) => string | undefined): string | undefined {
  return value == null ? undefined : check(value);
}

function azimuthProblem(azimuthDeg: number | undefined): string | undefined {
  if (azimuthDeg == null) return 'A directional antenna needs an azimuth.';
  if (azimuthDeg >= 0 && azimuthDeg <= 360) return undefined;
  return `The azimuth must be from 0° to 360°, clockwise from true north, not ${azimuthDeg}°.`;
}

function hcmAzimuthProblem({ horizontalCode, azimuthDeg }: HcmAntenna): string | undefined {
  return lettersOf(horizontalCode) === 'ND' ? optional(azimuthDeg, azimuthProblem) : azimuthProblem(azimuthDeg);
}

function downtiltProblem(downtiltDeg: number): string | undefined {
  return Math.abs(downtiltDeg) <= 90 ? undefined : `The downtilt must be from -90° to 90°, not ${downtiltDeg}°.`;
}

function beamwidthProblem(plane: string, beamwidthDeg: number, widestDeg: number): string | undefined {
  if (beamwidthDeg > 0 && beamwidthDeg <= widestDeg) return undefined;
  return `The ${plane} beamwidth must be above 0° and at most ${widestDeg}°, not ${beamwidthDeg}°.`;
}

function verticalBeamwidthProblem(beamwidthDeg: number): string | undefined {
  return beamwidthProblem('vertical', beamwidthDeg, 180);
}

function codeProblem(plane: string, code: string): string | undefined {
  const problem = hcmCodeProblem(code);
  return problem && `The ${plane} antenna code "${code}" ${problem}.`;
}

function cutProblem(plane: string, lossesDb: number[]): string | undefined {
  if (lossesDb.length < FEWEST_SAMPLES || lossesDb.length > MOST_SAMPLES) {
    return `The ${plane} pattern must have from ${FEWEST_SAMPLES} to ${MOST_SAMPLES} values, not ${lossesDb.length}.`;
  }
  const wrong = lossesDb.findIndex((lossDb) => !(Number.isFinite(lossDb) && lossDb >= 0));
  if (wrong < 0) return undefined;
  return `The ${plane} pattern holds losses of 0 dB or more, but its value ${wrong + 1} is ${lossesDb[wrong]}.`;
}

/** Only the vertical cut must pass through the main beam: some vendors take the horizontal one above a tilted beam. */
function peakProblem(lossesDb: number[]): string | undefined {
  const leastDb = Math.min(...lossesDb);
  if (leastDb <= HIGHEST_PEAK_LOSS_DB) return undefined;
  return `The vertical pattern must be relative to the main beam, where the loss is 0 dB, but its least is ${leastDb} dB.`;
}
