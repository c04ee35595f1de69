import { atanDeg, fresnelClearanceKm, inverseNormal, knifeEdgeLossDb, logLine } from './maths.js';
import { maximumSeaField } from './maximum-field.js';
import { DISTANCES_KM, FREQUENCIES_MHZ, HEIGHTS_M, tablesFor, type Surface, type Table } from './tables.js';

/** What is to be read from the curves: steps 2 to 10 of P.1546-6 Annex 6. */
export interface CurveQuery {
  frequencyMHz: number;
  timePercent: number;
  /** At least 1 km. */
  distanceKm: number;
  h1M: number;
  maximumFieldDbuvM: number;
}

const COLUMNS = HEIGHTS_M.values.length;
const MIN_SEA_HEIGHT_M = 3;

/** Annex 5 §4.3 b, equation (12): K_ν at each nominal frequency. */
const DIFFRACTION_FACTORS = [1.35, 3.31, 6.0];

function negativeHeightCorrectionDb(frequencyIndex: number, heightM: number): number {
  return 6.03 - knifeEdgeLossDb(DIFFRACTION_FACTORS[frequencyIndex]! * atanDeg(-heightM / 9000));
}

const CORRECTIONS_AT_MINUS_10_M = DIFFRACTION_FACTORS.map((_, index) => negativeHeightCorrectionDb(index, -10));

/** One nominal height's curve between two nominal distances: Annex 5 §5, equation (13). */
function curveValue(table: Table, row: number, rowWeight: number, column: number): number {
  const nearer = table[row * COLUMNS + column]!;
  return nearer + (table[(row + 1) * COLUMNS + column]! - nearer) * rowWeight;
}

/** Land under 10 m: Annex 5 §4.2, equations (9) and (9a), and §4.3 b for negative heights. */
function lowLandField(at10M: number, at20M: number, frequencyIndex: number, heightM: number): number {
  const atZero = at10M + 0.5 * (at10M - at20M + CORRECTIONS_AT_MINUS_10_M[frequencyIndex]!);
  if (heightM < 0) return atZero + negativeHeightCorrectionDb(frequencyIndex, heightM);
  return atZero + 0.1 * heightM * (at10M - atZero);
}

/** Sea under 10 m: Annex 5 §4.2, equations (11a) to (11c), at the nominal frequency. */
function lowSeaField(table: Table, frequencyIndex: number, heightM: number, query: CurveQuery): number {
  const { distanceKm } = query;
  const nominalMHz = FREQUENCIES_MHZ.values[frequencyIndex]!;
  const clearKm = fresnelClearanceKm(nominalMHz, heightM, 10);
  if (distanceKm <= clearKm) return query.maximumFieldDbuvM;

  const clearAt20MKm = fresnelClearanceKm(nominalMHz, 20, 10);
  const readAtKm = Math.max(distanceKm, clearAt20MKm);
  const row = DISTANCES_KM.lowerIndex(readAtKm);
  const rowWeight = DISTANCES_KM.weight(readAtKm, row);
  const at10M = curveValue(table, row, rowWeight, 0);
  const at20M = curveValue(table, row, rowWeight, 1);
  const extrapolated = at10M + (at20M - at10M) * HEIGHTS_M.weight(heightM, 0);
  if (distanceKm < clearAt20MKm) {
    return logLine(distanceKm, clearKm, maximumSeaField(clearKm, query.timePercent), clearAt20MKm, extrapolated);
  }
  const landShare = (distanceKm - clearAt20MKm) / distanceKm;
  return (1 - landShare) * extrapolated + landShare * lowLandField(at10M, at20M, frequencyIndex, heightM);
}

/** Distance (§5), height (§4, equation (8)) and frequency (§6, equation (14)), for one nominal time. */
function interpolateTables(tables: readonly Table[], overSea: boolean, heightM: number, query: CurveQuery): number {
  const { frequencyMHz, distanceKm, maximumFieldDbuvM } = query;
  const row = DISTANCES_KM.lowerIndex(distanceKm);
  const rowWeight = DISTANCES_KM.weight(distanceKm, row);
  const column = heightM < 10 ? 0 : HEIGHTS_M.lowerIndex(heightM);
  const columnWeight = heightM < 10 ? 0 : HEIGHTS_M.weight(heightM, column);
  const lowerFrequency = FREQUENCIES_MHZ.lowerIndex(frequencyMHz);
  const upperWeight = FREQUENCIES_MHZ.weight(frequencyMHz, lowerFrequency);

  let field = 0;
  for (let index = lowerFrequency; index <= lowerFrequency + 1; index++) {
    const table = tables[index]!;
    const lower = curveValue(table, row, rowWeight, column);
    const upper = curveValue(table, row, rowWeight, column + 1);
    let nominalField: number;
    if (heightM >= 10) nominalField = Math.min(lower + (upper - lower) * columnWeight, maximumFieldDbuvM);
    else if (overSea) nominalField = lowSeaField(table, index, heightM, query);
    else nominalField = lowLandField(lower, upper, index, heightM);
    field += nominalField * (index === lowerFrequency ? 1 - upperWeight : upperWeight);
  }
  return frequencyMHz > 2000 ? Math.min(field, maximumFieldDbuvM) : field;
}

/** Short sea paths below 100 MHz: Annex 5 §6, equations (15a) and (15b). */
function lowFrequencySeaField(tables: readonly Table[], heightM: number, query: CurveQuery): number {
  const { distanceKm, timePercent } = query;
  const clearAt600MHzKm = fresnelClearanceKm(600, heightM, 10);
  if (distanceKm >= clearAt600MHzKm) return interpolateTables(tables, true, heightM, query);
  const clearKm = fresnelClearanceKm(query.frequencyMHz, heightM, 10);
  if (distanceKm <= clearKm) return maximumSeaField(distanceKm, timePercent);
  const farField = interpolateTables(tables, true, heightM, { ...query, distanceKm: clearAt600MHzKm });
  return logLine(distanceKm, clearKm, maximumSeaField(clearKm, timePercent), clearAt600MHzKm, farField);
}

function fieldAtNominalTime(surface: Surface, nominalTimePercent: number, query: CurveQuery): number {
  const tables = tablesFor(surface, nominalTimePercent);
  if (surface === 'land') return interpolateTables(tables, false, query.h1M, query);
  // Annex 5 §8: the sea part of a mixed path is never read below 3 m.
  const heightM = Math.max(query.h1M, MIN_SEA_HEIGHT_M);
  if (query.frequencyMHz < 100) return lowFrequencySeaField(tables, heightM, query);
  return interpolateTables(tables, true, heightM, query);
}

/** The field for 1 kW e.r.p. if the whole path had this surface, interpolated in time by Annex 5 §7, equation (16). */
export function surfaceField(surface: Surface, query: CurveQuery): number {
  const { timePercent } = query;
  if (timePercent === 50 || timePercent === 10 || timePercent === 1) {
    return fieldAtNominalTime(surface, timePercent, query);
  }
  const [lower, upper] = timePercent < 10 ? [1, 10] : [10, 50];
  const lowerQ = inverseNormal(lower / 100);
  const upperWeight = (lowerQ - inverseNormal(timePercent / 100)) / (lowerQ - inverseNormal(upper / 100));
  return (
    fieldAtNominalTime(surface, upper, query) * upperWeight +
    fieldAtNominalTime(surface, lower, query) * (1 - upperWeight)
  );
}

/** A0 of Annex 5 §8: the weight of the sea field before the difference between the two fields is allowed for. */
export function basicSeaWeight(seaFraction: number): number {
  return 1 - Math.exp((2 / 3) * Math.log(1 - seaFraction));
}

/** Annex 5 §8, equation (17). */
export function mixedPathField(landField: number, seaField: number, seaFraction: number): number {
  const exponent = Math.max(1, 1 + (seaField - landField) / 40);
  const seaWeight = Math.exp(exponent * Math.log(basicSeaWeight(seaFraction)));
  return (1 - seaWeight) * landField + seaWeight * seaField;
}
