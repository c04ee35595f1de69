import { InputError } from '../../base/input-error.js';
import { atanDeg } from './maths.js';

/** Ground heights above sea level, from the transmitter (at distance 0) to the receiver. Spacing may be uneven. */
export interface Profile {
  distancesKm: ArrayLike<number>;
  heightsM: ArrayLike<number>;
}

/** Terrain beyond these distances from either end has no effect: P.1546-6 Annex 5 §3, §4.3 and §11. */
export const TX_WINDOW_KM = 15;
export const RX_WINDOW_KM = 16;

/**
 * The antenna's height above the mean ground between 3 and 15 km, or on a shorter path between 0.2·d and d:
 * Annex 5 §3. It serves as h_eff and as h_b. Nothing is interpolated at the edges of the window.
 */
export function effectiveHeightM({ distancesKm, heightsM }: Profile, txHeightM: number): number {
  const lengthKm = distancesKm[distancesKm.length - 1]!;
  const fromKm = lengthKm >= TX_WINDOW_KM ? 3 : 0.2 * lengthKm;
  let first = 0;
  while (distancesKm[first]! < fromKm) first++;

  let last = first;
  let area = 0;
  for (; last + 1 < distancesKm.length && distancesKm[last + 1]! <= TX_WINDOW_KM; last++) {
    area += ((heightsM[last]! + heightsM[last + 1]!) / 2) * (distancesKm[last + 1]! - distancesKm[last]!);
  }
  if (last === first) {
    const window = `${fromKm} and ${Math.min(lengthKm, TX_WINDOW_KM)} km`;
    throw new InputError(`The profile needs at least two points between ${window} from the transmitter.`);
  }
  return txHeightM + heightsM[0]! - area / (distancesKm[last]! - distancesKm[first]!);
}

function angleOfSteepest(metresPerKm: number, end: string, windowKm: number): number {
  if (metresPerKm === -Infinity) throw new InputError(`The profile needs a point within ${windowKm} km of the ${end}.`);
  return atanDeg(metresPerKm / 1000);
}

/** θ_eff1, from the horizontal and without the Earth's curvature: Annex 5 §4.3 a. */
export function txClearanceAngleDeg({ distancesKm, heightsM }: Profile, txHeightM: number): number {
  const antennaM = heightsM[0]! + txHeightM;
  let steepest = -Infinity;
  for (let index = 1; index < distancesKm.length && distancesKm[index]! <= TX_WINDOW_KM; index++) {
    steepest = Math.max(steepest, (heightsM[index]! - antennaM) / distancesKm[index]!);
  }
  return angleOfSteepest(steepest, 'transmitter', TX_WINDOW_KM);
}

/** θ_tca, not yet limited: Annex 5 §11. */
export function rxClearanceAngleDeg({ distancesKm, heightsM }: Profile, rxHeightM: number): number {
  const last = distancesKm.length - 1;
  const antennaM = heightsM[last]! + rxHeightM;
  let steepest = -Infinity;
  for (let index = last - 1; index >= 0; index--) {
    const awayKm = distancesKm[last]! - distancesKm[index]!;
    if (awayKm > RX_WINDOW_KM) break;
    steepest = Math.max(steepest, (heightsM[index]! - antennaM) / awayKm);
  }
  return angleOfSteepest(steepest, 'receiver', RX_WINDOW_KM);
}
