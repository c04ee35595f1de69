import { InputError } from '../../../base/input-error.js';
import type { Antenna, CompiledAntenna } from './antenna.js';
import { compileBeamwidths } from './beamwidth-loss.js';
import { lettersOf } from './hcm-code.js';
import { compileHcm } from './hcm-loss.js';
import { compilePattern } from './pattern-loss.js';
import { antennaProblems } from './validate.js';

/** Throws an `InputError` that names everything wrong with the antenna. */
export function compileAntenna(antenna: Antenna): CompiledAntenna {
  const problems = antennaProblems(antenna);
  if (problems.length > 0) throw new InputError(problems.map((problem) => problem.message).join(' '));
  if (antenna.kind === 'HCM') return compileHcm(antenna);
  return antenna.kind === 'PATTERN' ? compilePattern(antenna) : compileBeamwidths(antenna);
}

/** Whether the antenna has a vertical pattern, without which tilting it cures nothing. */
export function canTilt(antenna: Antenna): boolean {
  if (antenna.kind === 'HCM') return lettersOf(antenna.verticalCode) !== 'ND';
  return antenna.kind === 'PATTERN' || antenna.verticalBeamwidthDeg != null;
}

export function withExtraDowntilt(antenna: Antenna, extraDeg: number): Antenna {
  return { ...antenna, downtiltDeg: Math.min(90, (antenna.downtiltDeg ?? 0) + extraDeg) };
}
