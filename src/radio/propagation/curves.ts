import { linkOf, type Link } from './link.js';
import { atanDeg, fresnelClearanceKm, inverseNormal, knifeEdgeLossDb, log, logLine, power } from './maths.js';
import { maximumSeaField } from './maximum-field.js';
import { DISTANCES_KM, FREQUENCIES_MHZ, HEIGHTS_M, tablesFor, type Surface, type Table } from './tables.js';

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

/** Annex 5 §8: the sea part of a mixed path is never read below 3 m. */
function seaHeightM({ h1M }: Link): number {
  return Math.max(h1M, MIN_SEA_HEIGHT_M);
}

/** Sea under 10 m: Annex 5 §4.2, equations (11a) to (11c), at the nominal frequency. */
function lowSeaField(table: Table, frequencyIndex: number, link: Link, ceiling: number): number {
  const { distanceKm } = link;
  const heightM = seaHeightM(link);
  const nominalMHz = FREQUENCIES_MHZ.values[frequencyIndex]!;
  const clearKm = fresnelClearanceKm(nominalMHz, heightM, 10);
  if (distanceKm <= clearKm) return ceiling;

  const clearAt20MKm = fresnelClearanceKm(nominalMHz, 20, 10);
  const isNear = distanceKm < clearAt20MKm;
  const row = DISTANCES_KM.lowerIndex(isNear ? clearAt20MKm : distanceKm);
  const rowWeight = DISTANCES_KM.weight(isNear ? log(clearAt20MKm) : link.logDistance, row);
  const at10M = curveValue(table, row, rowWeight, 0);
  const at20M = curveValue(table, row, rowWeight, 1);
  const extrapolated = at10M + (at20M - at10M) * HEIGHTS_M.weight(log(heightM), 0);
  if (isNear)
    return logLine(distanceKm, clearKm, maximumSeaField(clearKm, link.timePercent), clearAt20MKm, extrapolated);
  const landShare = (distanceKm - clearAt20MKm) / distanceKm;
  return (1 - landShare) * extrapolated + landShare * lowLandField(at10M, at20M, frequencyIndex, heightM);
}

/** Distance (§5), height (§4, equation (8)) and frequency (§6, equation (14)), for one nominal time. */
function interpolateTables(tables: readonly Table[], overSea: boolean, link: Link, ceiling: number): number {
  const { frequencyMHz, h1M } = link;
  const row = DISTANCES_KM.lowerIndex(link.distanceKm);
  const rowWeight = DISTANCES_KM.weight(link.logDistance, row);
  const column = h1M < 10 ? 0 : HEIGHTS_M.lowerIndex(h1M);
  const columnWeight = HEIGHTS_M.weight(link.logHeight, column);
  const lowerFrequency = FREQUENCIES_MHZ.lowerIndex(frequencyMHz);
  const upperWeight = FREQUENCIES_MHZ.weight(link.logFrequency, lowerFrequency);

  let field = 0;
  for (let index = lowerFrequency; index <= lowerFrequency + 1; index++) {
    const table = tables[index]!;
    const lower = curveValue(table, row, rowWeight, column);
    const upper = curveValue(table, row, rowWeight, column + 1);
    let nominalField: number;
    if (h1M >= 10) nominalField = Math.min(lower + (upper - lower) * columnWeight, ceiling);
    else if (overSea) nominalField = lowSeaField(table, index, link, ceiling);
    else nominalField = lowLandField(lower, upper, index, h1M);
    field += nominalField * (index === lowerFrequency ? 1 - upperWeight : upperWeight);
  }
  return frequencyMHz > 2000 ? Math.min(field, ceiling) : field;
}

/** Short sea paths below 100 MHz: Annex 5 §6, equations (15a) and (15b). */
function lowFrequencySeaField(tables: readonly Table[], link: Link, ceiling: number): number {
  const { frequencyMHz, distanceKm, timePercent } = link;
  const clearAt600MHzKm = fresnelClearanceKm(600, seaHeightM(link), 10);
  if (distanceKm >= clearAt600MHzKm) return interpolateTables(tables, true, link, ceiling);
  const clearKm = fresnelClearanceKm(frequencyMHz, seaHeightM(link), 10);
  if (distanceKm <= clearKm) return maximumSeaField(distanceKm, timePercent);
  const farField = interpolateTables(
    tables,
    true,
    linkOf(frequencyMHz, timePercent, clearAt600MHzKm, link.h1M),
    ceiling,
  );
  return logLine(distanceKm, clearKm, maximumSeaField(clearKm, timePercent), clearAt600MHzKm, farField);
}

function fieldAtNominalTime(surface: Surface, nominalTimePercent: number, link: Link, ceiling: number): number {
  const tables = tablesFor(surface, nominalTimePercent);
  const overSea = surface !== 'land';
  if (overSea && link.frequencyMHz < 100) return lowFrequencySeaField(tables, link, ceiling);
  return interpolateTables(tables, overSea, link, ceiling);
}

/** Annex 5 §7, equation (16). */
function fieldBetweenTimes(surface: Surface, link: Link, ceiling: number): number {
  const [lower, upper] = link.timePercent < 10 ? [1, 10] : [10, 50];
  const lowerQ = inverseNormal(lower / 100);
  const upperWeight = (lowerQ - inverseNormal(link.timePercent / 100)) / (lowerQ - inverseNormal(upper / 100));
  return (
    fieldAtNominalTime(surface, upper, link, ceiling) * upperWeight +
    fieldAtNominalTime(surface, lower, link, ceiling) * (1 - upperWeight)
  );
}

/** The field for 1 kW e.r.p. if the whole path had this surface: steps 2 to 10 of Annex 6. `ceiling` is the maximum field. */
export function surfaceField(surface: Surface, link: Link, ceiling: number): number {
  const { timePercent } = link;
  return timePercent === 50 || timePercent === 10 || timePercent === 1
    ? fieldAtNominalTime(surface, timePercent, link, ceiling)
    : fieldBetweenTimes(surface, link, ceiling);
}

/** A0 of Annex 5 §8: the weight of the sea field before the difference between the two fields is allowed for. */
export function basicSeaWeight(seaFraction: number): number {
  return 1 - power(1 - seaFraction, 2 / 3);
}

/** Annex 5 §8, equation (17). */
export function mixedPathField(landField: number, seaField: number, seaFraction: number): number {
  const exponent = Math.max(1, 1 + (seaField - landField) / 40);
  const seaWeight = power(basicSeaWeight(seaFraction), exponent);
  return (1 - seaWeight) * landField + seaWeight * seaField;
}
