import type { Assessment, Station } from '../../../radio/assessment/index.js';
import { AGREEMENT, bandAt } from '../../../radio/mou/index.js';
import { PROPAGATION_MODEL } from '../../../radio/propagation/p1546.js';

/** Doubt never becomes a pass, and a station left pending would be tried without end. */
export function failedAssessment({ name, side, frequencyMHz }: Station): Assessment {
  return {
    name,
    verdict: 'CANNOT_BE_DETERMINED',
    reason: "The calculation failed, and the hub's log has the cause. Once that is mended, assess the station again.",
    side: side ?? null,
    band: bandAt(frequencyMHz)?.band.id ?? null,
    preferential: null,
    neighbourDistanceKm: null,
    withinTenKmRule: false,
    lines: [],
    absentLines: [],
    listing: null,
    missing: [],
    cures: null,
    advice: [],
    readings: [],
    provisionalReasons: [],
    agreement: AGREEMENT.reference,
    propagationModel: PROPAGATION_MODEL,
  };
}
