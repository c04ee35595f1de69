import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

const ENVIRONMENTS = ['rural', 'suburban', 'urban', 'dense_urban', 'sea'];

const optional = (text) => (text === '' ? undefined : Number(text));

/** 500 random paths with the fields that the ITU-R reference software gives. Also read by the benchmark. */
export const directCases = parse(readFileSync(new URL('../../fixtures/p1546/direct-cases.csv', import.meta.url)), {
  columns: true,
}).map((row) => ({
  id: row.id,
  expected: Number(row.expected_field_dbuv_m),
  inputs: {
    frequencyMHz: Number(row.frequency_mhz),
    timePercent: Number(row.time_percent),
    landKm: Number(row.land_km),
    seaKm: Number(row.sea_km),
    terrainInformation: row.terrain_information === '1',
    txHeightM: Number(row.tx_height_above_ground_m),
    txEffectiveHeightM: Number(row.tx_effective_height_m),
    txShortPathHeightM: optional(row.tx_height_hb_m),
    txClutterHeightM: optional(row.tx_clutter_height_m),
    txGroundM: optional(row.tx_ground_amsl_m),
    rxGroundM: optional(row.rx_ground_amsl_m),
    rxHeightM: Number(row.rx_height_above_ground_m),
    rxEnvironment: ENVIRONMENTS.find((name) => name === row.rx_environment),
    rxClutterHeightM: optional(row.rx_clutter_height_m),
    rxClearanceAngleDeg: optional(row.rx_clearance_angle_deg),
    txClearanceAngleDeg: optional(row.tx_clearance_angle_deg),
  },
}));
