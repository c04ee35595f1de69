import type { Measurement, Report } from '../../../generated/prisma/client.js';
import { distanceKm } from '../../../radio/geo/geodesy.js';
import { BAND_BY_ID, bandRange, otherSide } from '../../../radio/mou/index.js';
import { occupiedRange, positionOf } from '../model.js';
import type { Clues, Sample } from './model.js';

const MOST_SAMPLES = 8;
/** P.1546 cannot tell places apart that are nearer than this. */
const SAME_PLACE_KM = 0.1;

/** The strongest measurement, and then each time the one furthest from those taken, so that a drive is covered. */
function spreadOut(strongestFirst: Sample[]): Sample[] {
  const taken = new Set(strongestFirst.slice(0, 1));
  const gapsKm = strongestFirst.map(() => Infinity);
  for (const latest of taken) {
    strongestFirst.forEach(({ location }, index) => {
      gapsKm[index] = Math.min(gapsKm[index] ?? 0, distanceKm(latest.location, location));
    });
    const widestKm = Math.max(...gapsKm);
    const furthest = strongestFirst[gapsKm.indexOf(widestKm)];
    if (furthest && widestKm >= SAME_PLACE_KM && taken.size < MOST_SAMPLES) taken.add(furthest);
  }
  return strongestFirst.filter((sample) => taken.has(sample));
}

function samplesOf(report: Report, measurements: Measurement[]): Sample[] {
  const measured = measurements.flatMap((measurement) => {
    const location = positionOf(measurement);
    return location && measurement.fieldDbuvm !== null ? { location, measuredFieldDbuvm: measurement.fieldDbuvm } : [];
  });
  if (measured.length > 0) return spreadOut(measured.sort((a, b) => b.measuredFieldDbuvm - a.measuredFieldDbuvm));
  const location = [report, ...measurements].map(positionOf).find(Boolean);
  return location ? [{ location, measuredFieldDbuvm: null }] : [];
}

/** The clues, or else what the report lacks. A band alone will do only with a code to narrow it. */
export function cluesOf(report: Report, measurements: Measurement[]): { clues: Clues | null; missing: string[] } {
  const { band, direction, technology, code, bearingDeg } = report;
  const wholeBand = band && code !== null ? bandRange(BAND_BY_ID[band], direction ?? 'DOWNLINK') : null;
  const range = occupiedRange(report) ?? wholeBand;
  const [strongest, ...others] = samplesOf(report, measurements);
  if (!range || !strongest) {
    return { clues: null, missing: [...(strongest ? [] : ['a place']), ...(range ? [] : ['a channel or frequency'])] };
  }
  const clues: Clues = {
    side: otherSide(report.side),
    range,
    technology,
    code,
    operatorId: report.suspectedOperatorId,
    bearing: bearingDeg === null ? null : { from: positionOf(report) ?? strongest.location, bearingDeg },
    samples: [strongest, ...others],
  };
  return { clues, missing: [] };
}
