import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';

export const optional = (text) => (text === '' ? undefined : Number(text));

function readRows(name) {
  return parse(readFileSync(new URL(`../../fixtures/assessment/${name}.csv`, import.meta.url)), { columns: true });
}

function antennaOf(row) {
  if (row.azimuth_deg === '') return { kind: 'OMNI' };
  return {
    kind: 'SECTOR',
    azimuthDeg: Number(row.azimuth_deg),
    beamwidthDeg: Number(row.beamwidth_deg),
    verticalBeamwidthDeg: Number(row.vertical_beamwidth_deg),
    downtiltDeg: Number(row.downtilt_deg),
  };
}

/** Made-up stations, with what a separate, exhaustive program gives for them. Also read by the benchmark. */
export function referenceStations(set) {
  const expected = readRows(`${set}-expected`);
  return readRows(set).map((row, index) => ({
    expected: expected[index],
    station: {
      name: row.name,
      latitude: Number(row.latitude),
      longitude: Number(row.longitude),
      technology: row.technology,
      frequencyMHz: Number(row.frequency_mhz),
      bandwidthMHz: Number(row.bandwidth_mhz),
      code: optional(row.code),
      eirpDbm: Number(row.eirp_dbm),
      antennaHeightM: Number(row.antenna_height_m),
      groundHeightM: optional(row.ground_height_m),
      antenna: antennaOf(row),
    },
  }));
}
