import { bearingDeg, distanceKm } from '../../../radio/geo/geodesy.js';
import * as mou from '../../../radio/mou/index.js';
import { decimal, fieldText } from '../labels.js';
import type { Clues, Predicted, Ranked } from './model.js';

export const MOST_SUSPECTS = 10;

/** With no measurement, a station must reach the MoU's lowest trigger (Table 5) to matter. */
const UNMEASURED_FLOOR_DBUVM = 19;
/** Below this no mobile decodes anything. */
const DECODING_FLOOR_DBUVM = 0;
/** 2.5 times the 12 dB by which P.1546 (Annex 5 §12) has a rural field vary from place to place. */
const GREATEST_SHORTFALL_DB = 30;
/** A measurement below the prediction is easily explained by a wall or a hill; one above it is not. */
const OVERSHOOT_WEIGHT = 0.25;
/** A bearing taken by hand is good to about this much, and each further degree costs the second figure. */
const BEARING_TOLERANCE_DEG = 10;
const BEARING_COST_DB_PER_DEG = 0.5;

/** What one clue says of a station. Lower is likelier. */
interface Judgement {
  cost: number;
  reason?: string;
}

const [AGREES, UNKNOWN, DISAGREES] = [0, 1, 2];

function judgeCode({ station }: Predicted, { technology, code }: Clues): Judgement {
  if (technology && technology !== station.technology) {
    return { cost: DISAGREES, reason: `Its technology is ${station.technology}, whereas ${technology} was seen.` };
  }
  if (code === null) return { cost: UNKNOWN };
  if (station.code === undefined) return { cost: UNKNOWN, reason: `Code ${code} was seen; its own is not on record.` };
  return station.code === code
    ? { cost: AGREES, reason: `It uses code ${code}, the one seen.` }
    : { cost: DISAGREES, reason: `It uses code ${station.code}, whereas ${code} was seen.` };
}

function judgeNetwork({ operatorId }: Predicted, clues: Clues): Judgement {
  if (clues.operatorId === null) return { cost: UNKNOWN };
  return operatorId === clues.operatorId
    ? { cost: AGREES, reason: 'It belongs to the suspected operator.' }
    : { cost: DISAGREES, reason: 'It does not belong to the suspected operator.' };
}

function judgeOverlap({ station }: Predicted, { range }: Clues): Judgement {
  const own = mou.rangeAround(
    station.frequencyMHz,
    station.bandwidthMHz ?? mou.defaultBandwidthMHz(station.technology) ?? 0.1,
  );
  const [shared = own] = mou.intersectRanges([own], [range]);
  const share = mou.widthMHz(shared) / Math.min(mou.widthMHz(own), mou.widthMHz(range));
  const extent = share < 1 ? 'overlaps the frequencies reported in' : 'is on the frequencies reported:';
  return { cost: -10 * Math.log10(share), reason: `Its carrier ${extent} ${mou.describeRanges([shared])}.` };
}

function judgeBearing({ station }: Predicted, { bearing }: Clues): Judgement {
  if (!bearing) return { cost: 0 };
  const offDeg = Math.abs(((bearingDeg(bearing.from, station) - bearing.bearingDeg + 540) % 360) - 180);
  const cost = Math.max(0, offDeg - BEARING_TOLERANCE_DEG) * BEARING_COST_DB_PER_DEG;
  return { cost, reason: `It lies ${Math.round(offDeg)}° off the bearing taken.` };
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function shortfallsDb({ comparisons }: Predicted): number[] {
  return comparisons.flatMap((each) =>
    each.measuredFieldDbuvm === null ? [] : each.measuredFieldDbuvm - each.predictedFieldDbuvm,
  );
}

const strongestDbuvm = ({ comparisons }: Predicted): number =>
  Math.max(...comparisons.map((each) => each.predictedFieldDbuvm));

function judgeField(predicted: Predicted): Judgement {
  const shortfalls = shortfallsDb(predicted);
  if (shortfalls.length === 0) {
    return {
      cost: -strongestDbuvm(predicted),
      reason: `Its predicted field there is ${fieldText(strongestDbuvm(predicted))}.`,
    };
  }
  const meanDb = mean(shortfalls);
  const scatterDb = Math.sqrt(mean(shortfalls.map((each) => (each - meanDb) ** 2)));
  const over =
    shortfalls.length > 1 ? `, on average over ${shortfalls.length} places (scatter ${decimal(scatterDb)} dB)` : '';
  return {
    cost: scatterDb + (meanDb > 0 ? meanDb : -meanDb * OVERSHOOT_WEIGHT),
    reason: `Its predicted field is ${decimal(Math.abs(meanDb))} dB ${meanDb > 0 ? 'below' : 'above'} that measured${over}.`,
  };
}

/** A decoded code is so much better evidence than a prediction that it need only be receivable. */
function isStrongEnough(predicted: Predicted, clues: Clues): boolean {
  if (strongestDbuvm(predicted) < DECODING_FLOOR_DBUVM) return false;
  if (judgeCode(predicted, clues).cost === AGREES) return true;
  const shortfalls = shortfallsDb(predicted);
  return shortfalls.length === 0
    ? strongestDbuvm(predicted) >= UNMEASURED_FLOOR_DBUVM
    : mean(shortfalls) <= GREATEST_SHORTFALL_DB;
}

/** By code, then by network, then by fit. A reason never speaks of another station, which its reader may not see. */
export function rankSuspects(predictions: Predicted[], clues: Clues): Ranked[] {
  return predictions
    .filter((predicted) => isStrongEnough(predicted, clues))
    .map((predicted) => {
      const [code, network] = [judgeCode(predicted, clues), judgeNetwork(predicted, clues)];
      const fit = [judgeOverlap(predicted, clues), judgeBearing(predicted, clues), judgeField(predicted)];
      const reasons = [code, network, ...fit].flatMap(({ reason }) => reason ?? []);
      const ranked = { ...predicted, reasons, distanceKm: distanceKm(predicted.station, clues.samples[0].location) };
      return { ranked, code: code.cost, network: network.cost, fitDb: fit.reduce((sum, { cost }) => sum + cost, 0) };
    })
    .sort((a, b) => a.code - b.code || a.network - b.network || a.fitDb - b.fitDb)
    .slice(0, MOST_SUSPECTS)
    .map(({ ranked }) => ranked);
}
