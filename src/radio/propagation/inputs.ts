import { InputError } from '../../base/input-error.js';

export const RX_ENVIRONMENTS = ['rural', 'suburban', 'urban', 'dense_urban', 'sea'] as const;

export type RxEnvironment = (typeof RX_ENVIRONMENTS)[number];

/** One path as P.1546-6 sees it. An absent value is not the same as 0. */
export interface PathInputs {
  frequencyMHz: number;
  /** The share of time for which the field is exceeded. */
  timePercent: number;
  /** 50 if absent. */
  locationPercent?: number;
  landKm: number;
  seaKm: number;
  /** Cold if absent, as are the waters around Ireland and Britain. */
  warmSea?: boolean;
  /** Selects the rules for h1 (Annex 5 §3) and for location variability (§12). */
  terrainInformation: boolean;
  /** h_a: above the antenna's own ground. */
  txHeightM: number;
  /** h_eff: above the mean ground between 3 and 15 km towards the receiver. May be negative. */
  txEffectiveHeightM: number;
  /** h_b: above the mean ground between 0.2·d and d. Used under 15 km with terrain information; h_eff if absent. */
  txShortPathHeightM?: number;
  /** R1. If absent there is no transmitter clutter correction. */
  txClutterHeightM?: number;
  /** Above sea level; 0 if absent. */
  txGroundM?: number;
  /** Above sea level; 0 if absent. */
  rxGroundM?: number;
  /** h2: above the antenna's own ground. */
  rxHeightM: number;
  rxEnvironment: RxEnvironment;
  /** R2. If absent, the typical 10, 15 or 20 m of Annex 5 §9. No effect on rural and sea receivers. */
  rxClutterHeightM?: number;
  /** θ_tca. If absent there is no clearance correction and no troposcatter. */
  rxClearanceAngleDeg?: number;
  /** θ_eff1. If absent there is no troposcatter. */
  txClearanceAngleDeg?: number;
  /** Side of the square to which location variability refers. Needed with terrain information, except at 50 %. */
  variabilitySquareM?: number;
}

export const MAX_DISTANCE_KM = 1000;

/** Generous: these limits only catch a wrong unit or a slip of the hand. */
const MAX_HEIGHT_M = 10_000;
const MAX_CLUTTER_M = 1000;

function refuse(what: string, value: number, min: number, max: number, unit: string): never {
  throw new InputError(`${what} must be from ${min} to ${max} ${unit}, not ${value}.`);
}

/** Refuses NaN too. */
export function requireRange(what: string, value: number, min: number, max: number, unit: string): void {
  if (!(value >= min && value <= max)) refuse(what, value, min, max, unit);
}

function requirePathLength({ landKm, seaKm }: PathInputs): void {
  requireRange('The length over land', landKm, 0, MAX_DISTANCE_KM, 'km');
  requireRange('The length over sea', seaKm, 0, MAX_DISTANCE_KM, 'km');
  const distanceKm = landKm + seaKm;
  if (distanceKm === 0 || distanceKm > MAX_DISTANCE_KM) {
    throw new InputError(`The path must be longer than 0 and at most ${MAX_DISTANCE_KM} km, not ${distanceKm}.`);
  }
}

function requireTransmitter(path: PathInputs): void {
  requireRange('The transmitting antenna height', path.txHeightM, 0, MAX_HEIGHT_M, 'm');
  requireRange('The effective height', path.txEffectiveHeightM, -MAX_HEIGHT_M, MAX_HEIGHT_M, 'm');
  requireRange('The height hb', path.txShortPathHeightM ?? 0, -MAX_HEIGHT_M, MAX_HEIGHT_M, 'm');
  requireRange('The clutter height at the transmitter', path.txClutterHeightM ?? 0, 0, MAX_CLUTTER_M, 'm');
  requireRange('The ground height at the transmitter', path.txGroundM ?? 0, -MAX_HEIGHT_M, MAX_HEIGHT_M, 'm');
  requireRange('The clearance angle at the transmitter', path.txClearanceAngleDeg ?? 0, -90, 90, 'degrees');
}

function requireReceiver(path: PathInputs): void {
  if (!RX_ENVIRONMENTS.includes(path.rxEnvironment)) {
    const allowed = RX_ENVIRONMENTS.join(', ');
    throw new InputError(`The receiver's environment must be one of ${allowed}, not "${path.rxEnvironment}".`);
  }
  if (path.rxEnvironment === 'sea') requireRange('The height of a sea receiver', path.rxHeightM, 3, MAX_HEIGHT_M, 'm');
  else requireRange('The receiving antenna height', path.rxHeightM, 1, MAX_HEIGHT_M, 'm');
  requireRange('The clutter height at the receiver', path.rxClutterHeightM ?? 0, 0, MAX_CLUTTER_M, 'm');
  requireRange('The ground height at the receiver', path.rxGroundM ?? 0, -MAX_HEIGHT_M, MAX_HEIGHT_M, 'm');
  requireRange('The clearance angle at the receiver', path.rxClearanceAngleDeg ?? 0, -90, 90, 'degrees');
}

function requireLocations({ locationPercent = 50, ...path }: PathInputs): void {
  requireRange('The percentage of locations', locationPercent, 1, 99, '%');
  if (locationPercent === 50 || !path.terrainInformation || path.rxEnvironment === 'sea') return;
  if (path.variabilitySquareM === undefined) {
    throw new InputError(
      'With terrain information, locations other than 50 % need the side of the area they refer to.',
    );
  }
  requireRange('The side of the area for location variability', path.variabilitySquareM, 1, 10_000, 'm');
}

/** The Recommendation is never extrapolated beyond its stated ranges. */
export function validateInputs(path: PathInputs): void {
  requireRange('The frequency', path.frequencyMHz, 30, 4000, 'MHz');
  requireRange('The percentage of time', path.timePercent, 1, 50, '%');
  requirePathLength(path);
  requireTransmitter(path);
  requireReceiver(path);
  if (path.locationPercent !== undefined) requireLocations(path);
}
