import { parseGlobalId } from '../../../src/platform/api/ids.js';

export const idOf = (globalId) => parseGlobalId(globalId).id;

/** A strong, high sector 4 km inside Ireland that points at Northern Ireland: far over the 59 dBµV/m border trigger. */
export const LOUD = {
  name: 'Loud',
  position: { latitude: 54.02, longitude: -6.42 },
  technology: 'LTE',
  frequencyMHz: 793.5,
  bandwidthMHz: 5,
  code: 300,
  eirpDbm: 62,
  antennaHeightM: 30,
  groundHeightM: 80,
  antenna: { kind: 'SECTOR', azimuthDeg: 0, beamwidthDeg: 65, verticalBeamwidthDeg: 10, downtiltDeg: 0 },
};

/** One watt in County Cork, over 200 km from the UK. */
export const QUIET = { ...LOUD, name: 'Quiet', position: { latitude: 52.1, longitude: -8.9 }, eirpDbm: 30 };

export const IN_NEWRY = { latitude: 54.18, longitude: -6.335 };

export async function create(client, station, extra = {}) {
  return (await client.mutate('createStation', { station, ...extra }, 'station { id }')).station.id;
}

export const update = (client, stationId, station) => client.mutate('updateStation', { stationId, station });

export const read = (client, id, fields) => client.get(`query ($id: ID!) { station(id: $id) { ${fields} } }`, { id });

export async function namesOf(client, filter = {}, orderBy = 'NAME') {
  const query = `query ($filter: StationFilter, $orderBy: StationOrder) {
    stations(first: 200, filter: $filter, orderBy: $orderBy) { nodes { name } } }`;
  return (await client.get(query, { filter, orderBy })).nodes.map(({ name }) => name);
}

export const HEADER =
  'name,latitude,longitude,technology,frequency_mhz,bandwidth_mhz,eirp_dbm,antenna_height_m,ground_height_m';

export const upload = (content, fileName = 'sites.csv') => ({
  fileName,
  contentBase64: Buffer.from(content).toString('base64'),
});

export const table = (...rows) => upload([HEADER, ...rows].join('\n'));
