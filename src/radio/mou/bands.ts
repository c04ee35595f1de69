import { frequencyRange, intersectRanges, mergeRanges, rangeContains, roundMHz } from './frequency-range.js';
import type { FrequencyRange } from './frequency-range.js';
import type { Direction } from './terms.js';

export type BandId = 'FDD_800' | 'FDD_900' | 'FDD_1800' | 'FDD_2100' | 'FDD_2600' | 'TDD_2100' | 'TDD_2600';

export interface Band {
  readonly id: BandId;
  readonly name: string;
  readonly duplex: 'FDD' | 'TDD';
  /** Base receive. */
  readonly uplink: FrequencyRange;
  /** Base transmit. */
  readonly downlink: FrequencyRange;
}

function band(id: BandId, uplink: [number, number], downlink: [number, number]): Band {
  return {
    id,
    name: `${id.replace('_', ' ')} MHz`,
    duplex: id.startsWith('FDD') ? 'FDD' : 'TDD',
    uplink: frequencyRange(...uplink),
    downlink: frequencyRange(...downlink),
  };
}

/** Table 1. */
export const BAND_BY_ID: Readonly<Record<BandId, Band>> = {
  FDD_800: band('FDD_800', [832, 862], [791, 821]),
  FDD_900: band('FDD_900', [880, 915], [925, 960]),
  FDD_1800: band('FDD_1800', [1710, 1785], [1805, 1880]),
  FDD_2100: band('FDD_2100', [1920, 1980], [2110, 2170]),
  FDD_2600: band('FDD_2600', [2500, 2570], [2620, 2690]),
  TDD_2100: band('TDD_2100', [1900, 1920], [1900, 1920]),
  TDD_2600: band('TDD_2600', [2570, 2620], [2570, 2620]),
};

export const BANDS: readonly Band[] = Object.values(BAND_BY_ID);

export interface BandPlace {
  readonly band: Band;
  /** `DOWNLINK` in a TDD band, where the base station transmits on every frequency. */
  readonly direction: Direction;
}

export function bandRange(band: Band, direction: Direction): FrequencyRange {
  return direction === 'DOWNLINK' ? band.downlink : band.uplink;
}

/** The band that holds all of a range. */
function bandOfRange(range: FrequencyRange): BandPlace | undefined {
  for (const direction of ['DOWNLINK', 'UPLINK'] as const) {
    const band = BANDS.find((candidate) => rangeContains(bandRange(candidate, direction), range));
    if (band) return { band, direction };
  }
  return undefined;
}

export function bandAt(frequencyMHz: number): BandPlace | undefined {
  return bandOfRange(frequencyRange(frequencyMHz, frequencyMHz));
}

/** Downlink less uplink: negative at 800 MHz, where the uplink is the higher, and 0 for TDD. */
export function duplexSpacingMHz(band: Band): number {
  return band.downlink.fromMHz - band.uplink.fromMHz;
}

/** The uplink of a downlink frequency, or the downlink of an uplink frequency. */
export function pairedFrequencyMHz(frequencyMHz: number): number | undefined {
  const place = bandAt(frequencyMHz);
  if (!place) return undefined;
  return roundMHz(frequencyMHz + duplexSpacingMHz(place.band) * (place.direction === 'UPLINK' ? 1 : -1));
}

/** The downlink spectrum paired with those parts of `ranges` that are uplink. TDD spectrum pairs with itself. */
export function downlinkOf(ranges: readonly FrequencyRange[]): FrequencyRange[] {
  return mergeRanges(BANDS.flatMap((band) => shifted(intersectRanges(ranges, [band.uplink]), duplexSpacingMHz(band))));
}

/** The uplink spectrum paired with those parts of `ranges` that are downlink. TDD spectrum pairs with itself. */
export function uplinkOf(ranges: readonly FrequencyRange[]): FrequencyRange[] {
  return mergeRanges(
    BANDS.flatMap((band) => shifted(intersectRanges(ranges, [band.downlink]), -duplexSpacingMHz(band))),
  );
}

function shifted(ranges: FrequencyRange[], byMHz: number): FrequencyRange[] {
  return ranges.map((range) => frequencyRange(range.fromMHz + byMHz, range.toMHz + byMHz));
}
