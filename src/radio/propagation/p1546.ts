import {
  apparentClutterHeightM,
  builtUpReceiverCorrectionDb,
  clearanceCorrectionDb,
  locationCorrectionDb,
  ruralReceiverCorrectionDb,
  scatterAngleDeg,
  seaReceiverCorrectionDb,
  shortPathField,
  slopeCorrectionDb,
  troposcatterField,
  txClutterCorrectionDb,
} from './corrections.js';
import { mixedPathField, surfaceField } from './curves.js';
import { validateInputs, type PathInputs } from './inputs.js';
import { log } from './maths.js';
import { maximumField, slopeDistanceKm } from './maximum-field.js';

export const PROPAGATION_MODEL = 'Recommendation ITU-R P.1546-6';

export const MAX_H1_M = 3000;

/** The field for 1 kW e.r.p. and the terms that lead to it, in the order of Annex 6. Null where a step does not apply. */
export interface Prediction {
  h1M: number;
  maximumFieldDbuvM: number;
  landFieldDbuvM: number | null;
  seaFieldDbuvM: number | null;
  /** After step 11; under 1 km, the value at 1 km. */
  curveFieldDbuvM: number;
  clearanceCorrectionDb: number;
  scatterAngleDeg: number | null;
  troposcatterFieldDbuvM: number | null;
  /** R′ of equation (27); 10 m for rural and sea receivers. */
  rxClutterHeightM: number;
  rxHeightCorrectionDb: number;
  txClutterCorrectionDb: number;
  slopeCorrectionDb: number;
  /** What a path under 1 km gains over the field at 1 km. */
  shortPathCorrectionDb: number;
  locationCorrectionDb: number;
  fieldDbuvM: number;
}

/** Annex 5 §3, equations (4) to (7). */
function transmitterHeightM(path: PathInputs, distanceKm: number): number {
  const { txHeightM, txEffectiveHeightM } = path;
  if (path.landKm === 0) return Math.max(txEffectiveHeightM, 3);
  if (distanceKm >= 15) return txEffectiveHeightM;
  if (path.terrainInformation) return path.txShortPathHeightM ?? txEffectiveHeightM;
  if (distanceKm <= 3) return txHeightM;
  return txHeightM + ((txEffectiveHeightM - txHeightM) * (distanceKm - 3)) / 12;
}

function receiverCorrectionDb(path: PathInputs, distanceKm: number, h1M: number, clutterM: number): number {
  const { frequencyMHz, rxHeightM, rxEnvironment } = path;
  if (rxEnvironment === 'rural') return ruralReceiverCorrectionDb(frequencyMHz, rxHeightM);
  if (rxEnvironment === 'sea') return seaReceiverCorrectionDb(frequencyMHz, rxHeightM, distanceKm, h1M);
  return builtUpReceiverCorrectionDb(frequencyMHz, rxHeightM, clutterM);
}

/** The whole of Annex 6, steps 1 to 19. The order matters: troposcatter takes a maximum and the last step limits. */
export function predict(path: PathInputs): Prediction {
  validateInputs(path);
  const { frequencyMHz, timePercent, rxClearanceAngleDeg, txClearanceAngleDeg } = path;
  const trueKm = path.landKm + path.seaKm;
  // Steps 1 to 16 take a shorter path as 1 km, and step 17 brings it back.
  const distanceKm = Math.max(trueKm, 1);
  const seaFraction = path.seaKm / trueKm;
  const heightDifferenceM = path.txHeightM + (path.txGroundM ?? 0) - path.rxHeightM - (path.rxGroundM ?? 0);
  const h1M = Math.min(transmitterHeightM(path, trueKm), MAX_H1_M);
  const maximumFieldDbuvM = maximumField(trueKm, slopeDistanceKm(trueKm, heightDifferenceM), seaFraction, timePercent);

  const query = { frequencyMHz, timePercent, distanceKm, h1M, maximumFieldDbuvM };
  const land = path.landKm > 0 ? surfaceField('land', query) : null;
  const sea = path.seaKm > 0 ? surfaceField(path.warmSea ? 'warmsea' : 'coldsea', query) : null;
  const curveFieldDbuvM = land !== null && sea !== null ? mixedPathField(land, sea, seaFraction) : (land ?? sea!);

  const clearanceDb = rxClearanceAngleDeg === undefined ? 0 : clearanceCorrectionDb(frequencyMHz, rxClearanceAngleDeg);
  const angleDeg =
    rxClearanceAngleDeg === undefined || txClearanceAngleDeg === undefined
      ? null
      : scatterAngleDeg(distanceKm, txClearanceAngleDeg, rxClearanceAngleDeg);
  const scatterField = angleDeg === null ? null : troposcatterField(frequencyMHz, timePercent, distanceKm, angleDeg);

  const rxClutterHeightM = apparentClutterHeightM(path, distanceKm, h1M);
  const receiverDb = receiverCorrectionDb(path, distanceKm, h1M, rxClutterHeightM);
  const clutterDb = txClutterCorrectionDb(frequencyMHz, path.txHeightM, path.txClutterHeightM);
  const slopeDb = slopeCorrectionDb(distanceKm, heightDifferenceM);
  const corrected =
    Math.max(curveFieldDbuvM + clearanceDb, scatterField ?? -Infinity) + receiverDb + clutterDb + slopeDb;
  const shortened = trueKm < 1 ? shortPathField(trueKm, heightDifferenceM, corrected) : corrected;
  const locationDb = locationCorrectionDb(path);

  return {
    h1M,
    maximumFieldDbuvM,
    landFieldDbuvM: land,
    seaFieldDbuvM: sea,
    curveFieldDbuvM,
    clearanceCorrectionDb: clearanceDb,
    scatterAngleDeg: angleDeg,
    troposcatterFieldDbuvM: scatterField,
    rxClutterHeightM,
    rxHeightCorrectionDb: receiverDb,
    txClutterCorrectionDb: clutterDb,
    slopeCorrectionDb: slopeDb,
    shortPathCorrectionDb: shortened - corrected,
    locationCorrectionDb: locationDb,
    fieldDbuvM: Math.min(shortened + locationDb, maximumFieldDbuvM),
  };
}

/** Annex 5 §17, from the field for 1 kW e.r.p. */
export function basicTransmissionLossDb(fieldFor1KwDbuvM: number, frequencyMHz: number): number {
  return 139.3 - fieldFor1KwDbuvM + 20 * log(frequencyMHz);
}

/** Annex 6, step 20: 1 kW is 30 dBW. */
export function fieldAtErp(fieldFor1KwDbuvM: number, erpDbw: number): number {
  return fieldFor1KwDbuvM + erpDbw - 30;
}

/** E.r.p. refers to a half-wave dipole, which has a gain of 2.15 dBi. */
export function erpDbwOf(eirpDbm: number): number {
  return eirpDbm - 30 - 2.15;
}
