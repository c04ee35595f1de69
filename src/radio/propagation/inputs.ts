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

interface Range {
  readonly what: string;
  readonly min: number;
  readonly max: number;
  readonly unit: string;
}

function range(what: string, min: number, max: number, unit: string): Range {
  return { what, min, max, unit };
}

/** The limits on heights are generous: they only catch a wrong unit or a slip of the hand. */
const FREQUENCY = range('The frequency', 30, 4000, 'MHz');
const TIME = range('The percentage of time', 1, 50, '%');
const LOCATIONS = range('The percentage of locations', 1, 99, '%');
const SQUARE = range('The side of the area for location variability', 1, 10_000, 'm');
const LAND = range('The length over land', 0, MAX_DISTANCE_KM, 'km');
const SEA = range('The length over sea', 0, MAX_DISTANCE_KM, 'km');
const TX_HEIGHT = range('The transmitting antenna height', 0, 10_000, 'm');
const EFFECTIVE_HEIGHT = range('The effective height', -10_000, 10_000, 'm');
const SHORT_PATH_HEIGHT = range('The height hb', -10_000, 10_000, 'm');
const TX_CLUTTER = range('The clutter height at the transmitter', 0, 1000, 'm');
const TX_GROUND = range('The ground height at the transmitter', -10_000, 10_000, 'm');
const TX_ANGLE = range('The clearance angle at the transmitter', -90, 90, 'degrees');
const RX_HEIGHT = range('The receiving antenna height', 1, 10_000, 'm');
const SEA_RX_HEIGHT = range('The height of a sea receiver', 3, 10_000, 'm');
const RX_CLUTTER = range('The clutter height at the receiver', 0, 1000, 'm');
const RX_GROUND = range('The ground height at the receiver', -10_000, 10_000, 'm');
const RX_ANGLE = range('The clearance angle at the receiver', -90, 90, 'degrees');

function refuse(value: number, { what, min, max, unit }: Range): never {
  throw new InputError(`${what} must be from ${min} to ${max} ${unit}, not ${value}.`);
}

/** Refuses NaN too. */
function check(value: number, allowed: Range): void {
  if (!(value >= allowed.min && value <= allowed.max)) refuse(value, allowed);
}

function checkLocations(path: PathInputs, locationPercent: number): void {
  check(locationPercent, LOCATIONS);
  if (locationPercent === 50 || !path.terrainInformation || path.rxEnvironment === 'sea') return;
  if (path.variabilitySquareM === undefined) {
    throw new InputError(
      'With terrain information, locations other than 50 % need the side of the area they refer to.',
    );
  }
  check(path.variabilitySquareM, SQUARE);
}

/** The Recommendation is never extrapolated beyond its stated ranges. */
export function validateInputs(path: PathInputs): void {
  check(path.frequencyMHz, FREQUENCY);
  check(path.timePercent, TIME);
  check(path.landKm, LAND);
  check(path.seaKm, SEA);
  const distanceKm = path.landKm + path.seaKm;
  if (distanceKm === 0 || distanceKm > MAX_DISTANCE_KM) {
    throw new InputError(`The path must be longer than 0 and at most ${MAX_DISTANCE_KM} km, not ${distanceKm}.`);
  }
  const kind = path.rxEnvironment;
  if (kind !== 'rural' && kind !== 'sea' && !RX_ENVIRONMENTS.includes(kind)) {
    throw new InputError(`The receiver's environment must be one of ${RX_ENVIRONMENTS.join(', ')}, not "${kind}".`);
  }
  check(path.txHeightM, TX_HEIGHT);
  check(path.txEffectiveHeightM, EFFECTIVE_HEIGHT);
  check(path.rxHeightM, kind === 'sea' ? SEA_RX_HEIGHT : RX_HEIGHT);
  if (path.txShortPathHeightM !== undefined) check(path.txShortPathHeightM, SHORT_PATH_HEIGHT);
  if (path.txClutterHeightM !== undefined) check(path.txClutterHeightM, TX_CLUTTER);
  if (path.txGroundM !== undefined) check(path.txGroundM, TX_GROUND);
  if (path.txClearanceAngleDeg !== undefined) check(path.txClearanceAngleDeg, TX_ANGLE);
  if (path.rxClutterHeightM !== undefined) check(path.rxClutterHeightM, RX_CLUTTER);
  if (path.rxGroundM !== undefined) check(path.rxGroundM, RX_GROUND);
  if (path.rxClearanceAngleDeg !== undefined) check(path.rxClearanceAngleDeg, RX_ANGLE);
  if (path.locationPercent !== undefined) checkLocations(path, path.locationPercent);
}
