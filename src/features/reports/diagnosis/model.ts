import type { Diagnosis } from '../../../generated/prisma/client.js';
import type { Station, Verdict } from '../../../radio/assessment/index.js';
import type { Position } from '../../../radio/geo/position.js';
import type { FrequencyRange, Side, Technology } from '../../../radio/mou/index.js';

export interface Sample {
  location: Position;
  measuredFieldDbuvm: number | null;
}

/** What a diagnosis goes by. */
export interface Clues {
  /** The side that the source is sought on. */
  side: Side;
  range: FrequencyRange;
  technology: Technology | null;
  code: number | null;
  operatorId: string | null;
  bearing: { from: Position; bearingDeg: number } | null;
  /** Strongest first. */
  samples: [Sample, ...Sample[]];
}

/** A registered station, or without ids one of Table 10. */
export interface Candidate {
  stationId: string | null;
  operatorId: string | null;
  station: Station;
}

export interface Predicted extends Candidate {
  comparisons: (Sample & { predictedFieldDbuvm: number })[];
  provisionalReasons: string[];
}

export interface Ranked extends Predicted {
  distanceKm: number;
  reasons: string[];
}

export interface Suspect extends Ranked {
  standing: Verdict;
  standingReason: string;
}

export interface DiagnosisInputs {
  clues: Clues | null;
  missing: string[];
  /** Stations on the shortlist that lack a power or a height. */
  unpredictableCount: number;
  propagationModel: string;
}

export function contentOf(diagnosis: Diagnosis): DiagnosisInputs & { suspects: Suspect[] } {
  return { ...(diagnosis.inputs as unknown as DiagnosisInputs), suspects: diagnosis.suspects as unknown as Suspect[] };
}
