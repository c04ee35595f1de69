import { InputError } from '../../base/input-error.js';
import { requireInArea } from '../geo/area.js';
import { toPlane } from '../geo/plane.js';
import type { Position } from '../geo/position.js';
import type { Terrain } from '../geo/terrain/terrain.js';
import { TIME_PERCENT_BY_TABLE } from '../mou/trigger-tables.js';
import { PROPAGATION_MODEL } from '../propagation/p1546.js';
import { describeGaps, NO_TERRAIN } from './provisional.js';
import type { PredictionTerms } from './result.js';
import { rounded } from './rounding.js';
import { SharedSite } from './shared-site.js';
import { describeMissing, stationProblems } from './station-problems.js';
import type { Station } from './station.js';

export interface PointPrediction {
  /** 3 m above the ground, at 50 % of locations. */
  fieldDbuvm: number;
  terms: PredictionTerms;
  /** Empty when the prediction is not provisional. */
  provisionalReasons: string[];
  propagationModel: string;
}

/**
 * A station's field at one place, as an assessment predicts it: for 50 % of time if it is GSM, otherwise 10 %, unless
 * another percentage is given. Throws an `InputError` that names what is missing or wrong.
 */
export function predictAt(
  station: Station,
  position: Position,
  terrain?: Terrain,
  timePercent: number = TIME_PERCENT_BY_TABLE[station.technology === 'GSM' ? 5 : 6],
): PointPrediction {
  const problems = stationProblems(station);
  if (problems.length > 0) throw new InputError(problems.map((problem) => problem.message).join(' '));
  requireInArea(position);
  const transmitter = new SharedSite(terrain).transmitter(station, timePercent);
  if (Array.isArray(transmitter)) throw new InputError(`No field can be predicted. ${describeMissing(transmitter)}`);

  const path = transmitter.site.pathTo(toPlane(position));
  const fieldDbuvm = rounded(transmitter.field(path), 2);
  const gaps = path.ground.gaps();
  return {
    fieldDbuvm,
    terms: transmitter.terms(path),
    provisionalReasons: terrain ? (gaps.length > 0 ? [describeGaps(gaps)] : []) : [NO_TERRAIN],
    propagationModel: PROPAGATION_MODEL,
  };
}
