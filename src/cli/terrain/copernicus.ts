import { InputError, messageOf } from '../../base/input-error.js';
import { describeFile } from '../../radio/geo/terrain/files.js';
import { openGeoTiff } from '../../radio/geo/terrain/geotiff.js';
import type { Tile } from './area.js';

export type ResolutionM = '30' | '90';

export const COPERNICUS_CREDIT =
  '© DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018, provided under COPERNICUS by the European ' +
  'Union and ESA; all rights reserved';

const LIST_TIMEOUT_MS = 120_000;

export function defaultSource(resolutionM: ResolutionM): string {
  return `https://copernicus-dem-${resolutionM}m.s3.amazonaws.com`;
}

/** The number in the name is the spacing in tenths of an arc-second, so that 30 is the 90 m model. */
export function productName({ name }: Tile, resolutionM: ResolutionM): string {
  return `Copernicus_DSM_COG_${resolutionM === '90' ? 30 : 10}_${name.slice(0, 3)}_00_${name.slice(3)}_00_DEM`;
}

/** With the cause that `fetch` hides behind "fetch failed". */
export function causeOf(error: unknown): string {
  return messageOf(error instanceof TypeError && error.cause ? error.cause : error);
}

/** The products that the source has. Undefined for a mirror that keeps no list. */
export async function fetchTileList(source: string): Promise<Set<string> | undefined> {
  const url = `${source}/tileList.txt`;
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(LIST_TIMEOUT_MS) });
    const text = await response.text();
    if (response.status === 404) return undefined;
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    const names = text.match(/Copernicus_DSM_COG_\w+_DEM/g);
    if (!names) throw new Error('it is not a list of Copernicus tiles');
    return new Set(names);
  } catch (error) {
    throw new InputError(`Cannot get ${url}: ${causeOf(error)}.`);
  }
}

/** Throws unless the file is a GeoTIFF of this tile, and all of it can be unpacked. */
export async function checkTile(path: string, tile: Tile): Promise<void> {
  const raster = await openGeoTiff(await describeFile(path));
  const { south, north, west, east } = raster.bounds;
  const errorsDeg = [south - tile.south, north - tile.south - 1, west - tile.west, east - tile.west - 1];
  if (errorsDeg.some((errorDeg) => Math.abs(errorDeg) > 0.01)) throw new Error('it holds the heights of another place');
  for (let down = 0; down * raster.chunkRows < raster.rows; down++) {
    for (let across = 0; across * raster.chunkColumns < raster.columns; across++) raster.readChunk(across, down);
  }
}
