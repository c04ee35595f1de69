import type { Link } from './link.js';
import { log } from './maths.js';

const FREE_SPACE_AT_1_KM = 106.9;

/** For 1 kW e.r.p.: P.1546-6 Annex 5 §2, equation (2). */
export function freeSpaceField(distanceKm: number): number {
  return FREE_SPACE_AT_1_KM - 20 * log(distanceKm);
}

/** Annex 5 §2, equation (3). */
function seaEnhancementDb(distanceKm: number, timePercent: number): number {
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

/** Annex 5 §14, equation (37): 20·log(d / slope distance). */
export function slopeCorrectionDb(distanceKm: number, heightDifferenceM: number): number {
  const slope = heightDifferenceM / (1000 * distanceKm);
  const squared = slope * slope;
  // Nearly every path is so flat that two terms of the series give the logarithm to 1e-8 dB.
  return -10 * (squared < 1e-3 ? Math.LOG10E * squared * (1 - squared / 2) : log(1 + squared));
}

/** The ceiling of a prediction: Annex 5 §2 over the slope distance, with the sea's share of the enhancement. */
export function maximumField(link: Link, distanceKm: number, heightDifferenceM: number, seaFraction: number): number {
  const { timePercent } = link;
  const freeSpace = distanceKm < 1 ? freeSpaceField(distanceKm) : FREE_SPACE_AT_1_KM - 20 * link.logDistance;
  const enhancementDb =
    seaFraction > 0 && timePercent < 50 ? seaFraction * seaEnhancementDb(distanceKm, timePercent) : 0;
  return freeSpace + enhancementDb + slopeCorrectionDb(distanceKm, heightDifferenceM);
}
