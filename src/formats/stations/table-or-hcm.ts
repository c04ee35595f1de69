import { looksLikeHcm, readHcmStations } from '../hcm/index.js';
import type { InputFile, Reading } from '../reading.js';
import { readStations, type StationEntry, type StationListOptions } from './read-stations.js';

/** A station table or an HCM Annex 2A file, told apart by content. */
export async function readTableOrHcm(file: InputFile, options: StationListOptions): Promise<Reading<StationEntry>> {
  const table = await readStations(file, options);
  return table.rows.length === 0 && looksLikeHcm(file.bytes) ? readHcmStations(file) : table;
}
