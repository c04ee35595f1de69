import { log } from './maths.js';

/** What most steps of a prediction need. The logarithms are taken once, since they are most of its cost. */
export interface Link {
  readonly frequencyMHz: number;
  readonly logFrequency: number;
  readonly timePercent: number;
  /** At least 1 km. */
  readonly distanceKm: number;
  readonly logDistance: number;
  readonly h1M: number;
  /** Of 10 m where h1 is lower. */
  readonly logHeight: number;
}

export function linkOf(frequencyMHz: number, timePercent: number, distanceKm: number, h1M: number): Link {
  return {
    frequencyMHz,
    logFrequency: log(frequencyMHz),
    timePercent,
    distanceKm,
    logDistance: log(distanceKm),
    h1M,
    logHeight: h1M > 10 ? log(h1M) : 1,
  };
}
