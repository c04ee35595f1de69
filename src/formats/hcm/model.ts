import type { Side } from '../../radio/mou/index.js';

/** ITU symbols, not ISO's. The table has none for the Isle of Man, which is taken to come under `G`. */
export const COUNTRY_OF_SIDE: Readonly<Record<Side, string>> = { IE: 'IRL', UK: 'G' };

export function sideOfCountry(country: string | null): Side | undefined {
  return country === COUNTRY_OF_SIDE.IE ? 'IE' : country === COUNTRY_OF_SIDE.UK ? 'UK' : undefined;
}

/** Overall list, new entries, answers, deletions, modifications. */
export const CONTENTS_CODES = ['O', 'N', 'A', 'D', 'M'] as const;
export const STATUS_CODES = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'M', 'P', 'R', 'W', 'Z'] as const;

/** Null is a blank field, and dates are ISO dates, here and in `HcmRecord`. */
export type HcmHeader = {
  /** The number of the file on its medium. */
  fileNumber: number | null;
  description: string | null;
  /** One of `CONTENTS_CODES`. */
  contents: string | null;
  origin: string | null;
  email: string | null;
  telephone: string | null;
  fax: string | null;
  responsiblePerson: string | null;
  /** As the header states it, which is not always the truth. */
  recordCount: number | null;
  writtenOn: string | null;
  destination: string | null;
  uniqueFileNumber: number | null;
  version: number | null;
};

export type HcmRecord = {
  /** 1A. Null for a station that only receives. */
  txFrequencyMHz: number | null;
  /** 1Z: 1 preferential frequency, 2 needs coordination, 7 preferential code, 8 operators' arrangement. */
  frequencyCategory: string | null;
  /** 6A: `FB` is a base station. */
  stationClass: string | null;
  /** 6B. */
  natureOfService: string | null;
  /** 6Z. */
  categoryOfUse: string | null;
  /** 10Z: 1 for a continuous carrier, else 0. */
  channelOccupation: number | null;
  /** 2C. */
  inUseOn: string | null;
  /** 4A. */
  name: string | null;
  /** 4B. */
  country: string | null;
  /** 4C, WGS84, to the nearest second. */
  latitude: number;
  longitude: number;
  /** 4D. */
  serviceRadiusKm: number | null;
  /** 4Z, above sea level. */
  siteHeightM: number | null;
  /** 7A, such as `10M0G7WEF`. */
  emission: string | null;
  /** 8B1. */
  powerDbw: number | null;
  /** 8B2: `E` for e.r.p., `I` for e.i.r.p. */
  powerReference: string | null;
  /** 9A. */
  azimuthDeg: number | null;
  /** 9B: negative is down. */
  elevationDeg: number | null;
  /** 9D. */
  polarisation: string | null;
  /** 9G. */
  gainDb: number | null;
  /** 9Y, above the ground. */
  antennaHeightM: number | null;
  /** 9XH. */
  horizontalCode: string | null;
  /** 9XV. */
  verticalCode: string | null;
  /** 1Y. */
  rxFrequencyMHz: number | null;
  /** 13Z. */
  remarks: string | null;
  /** 13Y: one of `STATUS_CODES`. */
  status: string | null;
  /** 2W. */
  requestedOn: string | null;
  /** 2Z. */
  concludedOn: string | null;
  /** 13X. One that was received is an opaque key. */
  reference: string | null;
  /** What the BNetzA variant wraps around the record. It is never written. */
  bnetza?: { processNumber: string; operatorId: string; uniqueId: string };
};
