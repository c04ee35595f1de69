import {
  apparentClutterHeightM,
  builtUpReceiverCorrectionDb,
  clearanceCorrectionDb,
  locationCorrectionDb,
  ruralReceiverCorrectionDb,
  scatterAngleDeg,
  seaReceiverCorrectionDb,
  shortPathField,
  troposcatterField,
  txClutterCorrectionDb,
} from './corrections.js';
import { mixedPathField, surfaceField } from './curves.js';
import { validateInputs, type PathInputs } from './inputs.js';
import { linkOf, type Link } from './link.js';
import { log } from './maths.js';
import { maximumField, slopeCorrectionDb } from './maximum-field.js';

export const PROPAGATION_MODEL = 'Recommendation ITU-R P.1546-6';

export const MAX_H1_M = 3000;

/** The field for 1 kW e.r.p. and the terms that lead to it, in the order of Annex 6. Null where a step does not apply. */
export interface Prediction {
  h1M: number;
  maximumFieldDbuvm: number;
  landFieldDbuvm: number | null;
  seaFieldDbuvm: number | null;
  /** After step 11; under 1 km, the value at 1 km. */
  curveFieldDbuvm: number;
  clearanceCorrectionDb: number;
  scatterAngleDeg: number | null;
  troposcatterFieldDbuvm: number | null;
  /** R′ of equation (27); 10 m for rural and sea receivers. */
  rxClutterHeightM: number;
  rxHeightCorrectionDb: number;
  txClutterCorrectionDb: number;
  slopeCorrectionDb: number;
  /** What a path under 1 km gains over the field at 1 km. */
  shortPathCorrectionDb: number;
  locationCorrectionDb: number;
  fieldDbuvm: number;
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

function receiverCorrectionDb(link: Link, { rxHeightM, rxEnvironment }: PathInputs, clutterM: number): number {
  if (rxEnvironment === 'rural') return ruralReceiverCorrectionDb(link, rxHeightM);
  if (rxEnvironment === 'sea') return seaReceiverCorrectionDb(link, rxHeightM);
  return builtUpReceiverCorrectionDb(link, rxHeightM, clutterM);
}

/** The whole of Annex 6, steps 1 to 19. The order matters: troposcatter takes a maximum and the last step limits. */
export function predict(path: PathInputs): Prediction {
  validateInputs(path);
  const { timePercent, rxClearanceAngleDeg, txClearanceAngleDeg } = path;
  const distanceKm = path.landKm + path.seaKm;
  const seaFraction = path.seaKm / distanceKm;
  const heightDifferenceM = path.txHeightM + (path.txGroundM ?? 0) - path.rxHeightM - (path.rxGroundM ?? 0);
  const h1M = Math.min(transmitterHeightM(path, distanceKm), MAX_H1_M);
  // Steps 1 to 16 take a shorter path as 1 km, and step 17 brings it back.
  const link = linkOf(path.frequencyMHz, timePercent, Math.max(distanceKm, 1), h1M);
  const ceiling = maximumField(link, distanceKm, heightDifferenceM, seaFraction);

  const land = path.landKm > 0 ? surfaceField('land', link, ceiling) : null;
  const sea = path.seaKm > 0 ? surfaceField(path.warmSea ? 'warmsea' : 'coldsea', link, ceiling) : null;
  const curveFieldDbuvm = land !== null && sea !== null ? mixedPathField(land, sea, seaFraction) : (land ?? sea!);

  const clearanceDb = rxClearanceAngleDeg === undefined ? 0 : clearanceCorrectionDb(link, rxClearanceAngleDeg);
  const angleDeg =
    rxClearanceAngleDeg === undefined || txClearanceAngleDeg === undefined
      ? null
      : scatterAngleDeg(link, txClearanceAngleDeg, rxClearanceAngleDeg);
  const scatterField = angleDeg === null ? null : troposcatterField(link, angleDeg);

  const rxClutterHeightM = apparentClutterHeightM(link, path);
  const receiverDb = receiverCorrectionDb(link, path, rxClutterHeightM);
  const clutterDb = txClutterCorrectionDb(link, path.txHeightM, path.txClutterHeightM);
  const slopeDb = slopeCorrectionDb(link.distanceKm, heightDifferenceM);
  const corrected =
    Math.max(curveFieldDbuvm + clearanceDb, scatterField ?? -Infinity) + receiverDb + clutterDb + slopeDb;
  const shortened = distanceKm < 1 ? shortPathField(distanceKm, heightDifferenceM, corrected) : corrected;
  const locationDb = locationCorrectionDb(path);

  return {
    h1M,
    maximumFieldDbuvm: ceiling,
    landFieldDbuvm: land,
    seaFieldDbuvm: sea,
    curveFieldDbuvm,
    clearanceCorrectionDb: clearanceDb,
    scatterAngleDeg: angleDeg,
    troposcatterFieldDbuvm: scatterField,
    rxClutterHeightM,
    rxHeightCorrectionDb: receiverDb,
    txClutterCorrectionDb: clutterDb,
    slopeCorrectionDb: slopeDb,
    shortPathCorrectionDb: shortened - corrected,
    locationCorrectionDb: locationDb,
    fieldDbuvm: Math.min(shortened + locationDb, ceiling),
  };
}

/** Annex 5 §17, from the field for 1 kW e.r.p. */
export function basicTransmissionLossDb(fieldFor1KwDbuvm: number, frequencyMHz: number): number {
  return 139.3 - fieldFor1KwDbuvm + 20 * log(frequencyMHz);
}

/** Annex 6, step 20: 1 kW is 30 dBW. */
export function fieldAtErp(fieldFor1KwDbuvm: number, erpDbw: number): number {
  return fieldFor1KwDbuvm + erpDbw - 30;
}

/** E.r.p. refers to a half-wave dipole, which has this gain over an isotropic antenna. */
export const DIPOLE_GAIN_DB = 2.15;

export function erpDbwOf(eirpDbm: number): number {
  return eirpDbm - 30 - DIPOLE_GAIN_DB;
}
