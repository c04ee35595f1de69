import type { PathInputs } from './inputs.js';
import {
  atanDeg,
  DEGREES_PER_RADIAN,
  fresnelClearanceKm,
  inverseNormal,
  knifeEdgeLossDb,
  log,
  logLine,
} from './maths.js';
import { freeSpaceField, slopeDistanceKm } from './maximum-field.js';

const EFFECTIVE_EARTH_RADIUS_KM = (4 / 3) * 6370;
const SURFACE_REFRACTIVITY = 325;
const FREE_SPACE_KM = 0.04;

/** Annex 5 §9 and §12. The curves themselves stand for 10 m on open ground and at sea. */
const TYPICAL_CLUTTER_M = { rural: 10, sea: 10, suburban: 10, urban: 15, dense_urban: 20 };
const LOCATION_DEVIATION_DB = { rural: 12, suburban: 10, urban: 8, dense_urban: 8 };

/** P.1546-6 Annex 5 §11, equation (32a). */
export function clearanceCorrectionDb(frequencyMHz: number, rxClearanceAngleDeg: number): number {
  const angleDeg = Math.min(Math.max(rxClearanceAngleDeg, 0.55), 40);
  const rootFrequency = Math.sqrt(frequencyMHz);
  return knifeEdgeLossDb(0.036 * rootFrequency) - knifeEdgeLossDb(0.065 * angleDeg * rootFrequency);
}

/** Annex 5 §13, equation (35). The clearance angles are not limited here. */
export function scatterAngleDeg(distanceKm: number, txClearanceAngleDeg: number, rxClearanceAngleDeg: number): number {
  const earthAngleDeg = (DEGREES_PER_RADIAN * distanceKm) / EFFECTIVE_EARTH_RADIUS_KM;
  return Math.max(0, earthAngleDeg + txClearanceAngleDeg + rxClearanceAngleDeg);
}

/** Annex 5 §13, equation (36). */
export function troposcatterField(
  frequencyMHz: number,
  timePercent: number,
  distanceKm: number,
  angleDeg: number,
): number {
  const logFrequency = log(frequencyMHz);
  const frequencyLossDb = 5 * logFrequency - 2.5 * (logFrequency - 3.3) * (logFrequency - 3.3);
  const timeGainDb = timePercent === 50 ? 0 : 10.1 * Math.exp(0.7 * Math.log(log(50 / timePercent)));
  return 24.4 - 20 * log(distanceKm) - 10 * angleDeg - frequencyLossDb + 0.15 * SURFACE_REFRACTIVITY + timeGainDb;
}

function heightGainDb(frequencyMHz: number, heightM: number, referenceM: number): number {
  return (3.2 + 6.2 * log(frequencyMHz)) * log(heightM / referenceM);
}

/** The diffraction parameter over clutter that stands this far above or below an antenna: equations (28) and (30). */
function clutterNu(frequencyMHz: number, differenceM: number): number {
  return 0.0108 * Math.sqrt(frequencyMHz * differenceM * atanDeg(differenceM / 27));
}

/** The clutter height as the arriving ray sees it: Annex 5 §9, equation (27). */
export function apparentClutterHeightM(path: PathInputs, distanceKm: number, h1M: number): number {
  if (path.rxEnvironment === 'rural' || path.rxEnvironment === 'sea') return 10;
  const clutterM = path.rxClutterHeightM ?? TYPICAL_CLUTTER_M[path.rxEnvironment];
  return Math.max(1, (1000 * distanceKm * clutterM - 15 * h1M) / (1000 * distanceKm - 15));
}

/** Annex 5 §9 for a receiver on open ground. */
export function ruralReceiverCorrectionDb(frequencyMHz: number, rxHeightM: number): number {
  return heightGainDb(frequencyMHz, rxHeightM, 10);
}

/** Annex 5 §9, equations (28a) and (28b). */
export function builtUpReceiverCorrectionDb(frequencyMHz: number, rxHeightM: number, clutterM: number): number {
  const correctionDb =
    rxHeightM < clutterM
      ? 6.03 - knifeEdgeLossDb(clutterNu(frequencyMHz, clutterM - rxHeightM))
      : heightGainDb(frequencyMHz, rxHeightM, clutterM);
  return clutterM < 10 ? correctionDb - heightGainDb(frequencyMHz, 10, clutterM) : correctionDb;
}

/** Annex 5 §9, equation (29): a low receiver loses nothing while the sea leaves its Fresnel zone clear. */
export function seaReceiverCorrectionDb(
  frequencyMHz: number,
  rxHeightM: number,
  distanceKm: number,
  h1M: number,
): number {
  const fullDb = heightGainDb(frequencyMHz, rxHeightM, 10);
  if (rxHeightM >= 10) return fullDb;
  const clearAt10MKm = fresnelClearanceKm(frequencyMHz, h1M, 10);
  if (distanceKm >= clearAt10MKm) return fullDb;
  const clearKm = fresnelClearanceKm(frequencyMHz, h1M, rxHeightM);
  return distanceKm <= clearKm ? 0 : logLine(distanceKm, clearKm, 0, clearAt10MKm, fullDb);
}

/** Annex 5 §10, equation (30). */
export function txClutterCorrectionDb(frequencyMHz: number, txHeightM: number, clutterM: number | undefined): number {
  if (clutterM === undefined) return 0;
  const nu = clutterNu(frequencyMHz, txHeightM - clutterM);
  return -knifeEdgeLossDb(txHeightM > clutterM ? -nu : nu);
}

/** Annex 5 §14, equation (37). */
export function slopeCorrectionDb(distanceKm: number, heightDifferenceM: number): number {
  return 20 * log(distanceKm / slopeDistanceKm(distanceKm, heightDifferenceM));
}

/** Annex 5 §15, equation (38): from free space at 40 m to the predicted field at 1 km. */
export function shortPathField(distanceKm: number, heightDifferenceM: number, fieldAt1Km: number): number {
  const slopeKm = slopeDistanceKm(distanceKm, heightDifferenceM);
  if (distanceKm <= FREE_SPACE_KM) return freeSpaceField(slopeKm);
  const nearKm = slopeDistanceKm(FREE_SPACE_KM, heightDifferenceM);
  return logLine(slopeKm, nearKm, freeSpaceField(nearKm), slopeDistanceKm(1, heightDifferenceM), fieldAt1Km);
}

/** Annex 5 §12, equations (33) and (34). */
export function locationCorrectionDb(path: PathInputs): number {
  const { locationPercent = 50, variabilitySquareM, rxEnvironment } = path;
  if (locationPercent === 50 || rxEnvironment === 'sea') return 0;
  const deviationDb =
    path.terrainInformation && variabilitySquareM !== undefined
      ? ((0.024 * path.frequencyMHz) / 1000 + 0.52) * variabilitySquareM ** 0.28
      : LOCATION_DEVIATION_DB[rxEnvironment];
  return inverseNormal(locationPercent / 100) * deviationDb;
}
