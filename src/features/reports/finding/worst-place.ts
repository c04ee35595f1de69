import { locate, type Location } from '../../../radio/geo/locate.js';
import type { Position } from '../../../radio/geo/position.js';
import { otherSide, type TriggerAtDepth, type Triggers } from '../../../radio/mou/index.js';
import { triggerAtPlace } from '../../spectrum/trigger-at-place.js';
import type { Reading } from '../filing/measurements.js';
import { positionOf } from '../model.js';
import type { Evidence } from './finding.js';

export interface JudgedPlace {
  position: Position;
  place: Location;
  reading?: Reading;
  /** Absent where the carrier has no triggers. */
  applied?: TriggerAtDepth;
}

function excessDb({ reading, applied }: JudgedPlace): number {
  return reading?.fieldDbuvm == null || !applied?.trigger ? -Infinity : reading.fieldDbuvm - applied.trigger.dbuvm;
}

type Converted = Reading & { fieldDbuvm: number };

export function strongestFirst(measurements: Reading[]): Converted[] {
  return measurements
    .filter((reading): reading is Converted => reading.fieldDbuvm !== null)
    .sort((one, other) => other.fieldDbuvm - one.fieldDbuvm);
}

/** The measurement with the greatest excess; failing a trigger the strongest; failing any, the report's own place. */
export function worstPlace(
  { report, measurements }: Evidence,
  triggers: Triggers | undefined,
): JudgedPlace | undefined {
  function judge(position: Position | null, reading?: Reading): JudgedPlace | undefined {
    const place = position ? locate(position) : undefined;
    if (!position || !place) return undefined;
    return { position, place, reading, applied: triggers && triggerAtPlace(triggers, otherSide(report.side), place) };
  }

  const lowestTriggerDbuvm = Math.min(triggers?.inner?.dbuvm ?? Infinity, triggers?.border?.dbuvm ?? Infinity);
  let worst: JudgedPlace | undefined;
  for (const reading of strongestFirst(measurements)) {
    // No weaker measurement could have a greater excess, wherever it was taken.
    if (worst && reading.fieldDbuvm - lowestTriggerDbuvm <= excessDb(worst)) break;
    const judged = judge(positionOf(reading), reading);
    if (judged && (!worst || excessDb(judged) > excessDb(worst))) worst = judged;
  }
  return worst ?? judge(positionOf(report) ?? measurements.map(positionOf).find(Boolean) ?? null);
}
