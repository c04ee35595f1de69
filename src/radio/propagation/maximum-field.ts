import { log } from './maths.js';

/** For 1 kW e.r.p.: P.1546-6 Annex 5 §2, equation (2). */
export function freeSpaceField(distanceKm: number): number {
  return 106.9 - 20 * log(distanceKm);
}

/** Annex 5 §2, equation (3). */
export function seaEnhancementDb(distanceKm: number, timePercent: number): number {
  return 2.38 * (1 - Math.exp(-distanceKm / 8.94)) * log(50 / timePercent);
}

/** The most that an all-sea path can give: Annex 5 §2, equation (1b). */
export function maximumSeaField(distanceKm: number, timePercent: number): number {
  return freeSpaceField(distanceKm) + seaEnhancementDb(distanceKm, timePercent);
}

/** The straight line between antennas that differ in height: Annex 5 §14. */
export function slopeDistanceKm(distanceKm: number, heightDifferenceM: number): number {
  return Math.sqrt(distanceKm * distanceKm + 1e-6 * heightDifferenceM * heightDifferenceM);
}

/** The ceiling of a prediction: Annex 5 §2 over the slope distance, with the sea's share of the enhancement. */
export function maximumField(distanceKm: number, slopeKm: number, seaFraction: number, timePercent: number): number {
  const enhancementDb = seaFraction > 0 ? seaFraction * seaEnhancementDb(distanceKm, timePercent) : 0;
  return freeSpaceField(slopeKm) + enhancementDb;
}
