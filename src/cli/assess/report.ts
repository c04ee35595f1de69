import type { Assessment, Station } from '../../radio/assessment/index.js';

export interface AssessedStation {
  station: Station;
  assessment: Assessment;
}

/** An output format, written piece by piece so that a whole network's results are never held at once. */
export interface Report {
  head: string;
  /** Called once for each station, in any order. */
  entry(assessed: AssessedStation): string;
  separator: string;
  tail(): string;
}
