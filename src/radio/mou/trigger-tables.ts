import type { BandId } from './bands.js';

export type InnerDistanceKm = 6 | 9 | 15;

/** One printed row of Table 5 or 6. Levels are in dBµV/m; a level that is absent is a dash in the table. */
export interface TriggerRow {
  readonly table: 5 | 6;
  readonly band: BandId;
  /** Whether the row is for preferential channels or codes. Absent where it makes no difference. */
  readonly preferential?: boolean;
  readonly bandwidthMHz: number;
  readonly borderDbuvm?: number;
  readonly inner?: { readonly distanceKm: InnerDistanceKm; readonly dbuvm: number };
  /** A station nearer than this to the neighbour needs coordination whatever its field. */
  readonly minimumDistanceKm?: number;
}

/** Tables 5 and 6 give their levels at this height above ground, for 50 % of locations. */
export const RECEIVER_HEIGHT_M = 3;
export const TIME_PERCENT_BY_TABLE = { 5: 50, 6: 10 } as const;

/** Table 5, GSM. */
export const TABLE_5: readonly TriggerRow[] = [
  { table: 5, band: 'FDD_900', preferential: true, bandwidthMHz: 0.2, inner: { distanceKm: 15, dbuvm: 19 } },
  { table: 5, band: 'FDD_900', preferential: false, bandwidthMHz: 0.2, borderDbuvm: 19, minimumDistanceKm: 10 },
  { table: 5, band: 'FDD_1800', preferential: true, bandwidthMHz: 0.2, inner: { distanceKm: 15, dbuvm: 25 } },
  { table: 5, band: 'FDD_1800', preferential: false, bandwidthMHz: 0.2, borderDbuvm: 25 },
];

function row(band: BandId, bandwidthMHz: number, borderDbuvm: number, inner?: [number, InnerDistanceKm]): TriggerRow {
  return { table: 6, band, bandwidthMHz, borderDbuvm, inner: inner && { dbuvm: inner[0], distanceKm: inner[1] } };
}

/** Table 6, UMTS and LTE. */
export const TABLE_6: readonly TriggerRow[] = [
  row('FDD_800', 5, 59, [41, 6]),
  row('FDD_800', 10, 62, [44, 6]),
  row('FDD_800', 15, 63.8, [45.8, 6]),
  row('FDD_800', 20, 65, [47, 6]),
  row('FDD_900', 5, 59, [35, 9]),
  row('FDD_1800', 5, 65, [41, 9]),
  { ...row('FDD_2100', 5, 65, [37, 6]), preferential: true },
  { ...row('FDD_2100', 5, 37), preferential: false },
  { ...row('TDD_2100', 5, 37), preferential: true },
  { ...row('TDD_2100', 5, 21), preferential: false },
  row('FDD_2600', 5, 65, [49, 6]),
  row('FDD_2600', 10, 68, [52, 6]),
  row('FDD_2600', 15, 69.8, [53.8, 6]),
  row('FDD_2600', 20, 71, [55, 6]),
  row('TDD_2600', 5, 21),
];
