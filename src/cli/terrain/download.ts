import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, InputError, messageOf } from '../../base/input-error.js';
import { landPointsOf, type Tile } from './area.js';
import { causeOf, checkTile, COPERNICUS_CREDIT, fetchTileList, productName, type ResolutionM } from './copernicus.js';
import { discardPart, fetchFile, HttpError, type OnBytes } from './fetch-file.js';

export interface Download {
  readonly folder: string;
  /** Without a closing slash. */
  readonly source: string;
  readonly resolutionM: ResolutionM;
  readonly tiles: readonly Tile[];
}

export type Outcome = { kind: 'downloaded' | 'present' | 'sea' } | { kind: 'failed'; cause: string };

export interface DownloadObserver {
  onBytes(tile: Tile, received: number, total: number | undefined): void;
  onOutcome(tile: Tile, outcome: Outcome): void;
}

const RETRY_DELAYS_MS = [500, 2000];
const DISK_FAULTS = ['ENOSPC', 'EDQUOT', 'EACCES', 'EROFS'];

/** A tile gets its proper name only once it has passed every check, so a stopped run leaves no bad terrain. */
export async function downloadTiles(download: Download, observer: DownloadObserver): Promise<void> {
  await prepareFolder(download.folder);
  const listed = await fetchTileList(download.source);
  for (const tile of download.tiles) {
    const outcome = await obtain(tile, download, listed, (received, total) => observer.onBytes(tile, received, total));
    observer.onOutcome(tile, outcome);
  }
}

async function prepareFolder(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true });
    await writeFile(join(folder, 'COPERNICUS-NOTICE.txt'), `Copernicus DEM: ${COPERNICUS_CREDIT}.\n`);
  } catch (error) {
    throw cannotWrite(folder, error);
  }
}

function cannotWrite(folder: string, error: unknown): InputError {
  return new InputError(
    `Cannot write to the folder ${folder}: ${codeOf(error) === 'EEXIST' ? 'it is a file' : messageOf(error)}.`,
  );
}

async function obtain(
  tile: Tile,
  download: Download,
  listed: Set<string> | undefined,
  onBytes: OnBytes,
): Promise<Outcome> {
  const name = productName(tile, download.resolutionM);
  const path = join(download.folder, `${name}.tif`);
  if (await isSound(path, tile)) return { kind: 'present' };
  if (listed && !listed.has(name)) return absent(tile);
  for (let attempt = 0; ; attempt++) {
    try {
      await fetchTile(`${download.source}/${name}/${name}.tif`, path, tile, onBytes);
      return { kind: 'downloaded' };
    } catch (error) {
      if (DISK_FAULTS.includes(codeOf(error) ?? '')) throw cannotWrite(download.folder, error);
      if (error instanceof HttpError && error.status === 404 && !listed) return absent(tile);
      const isFinal = error instanceof HttpError && error.status < 500 && error.status !== 429;
      if (isFinal || attempt === RETRY_DELAYS_MS.length) return { kind: 'failed', cause: causeOf(error) };
      await sleep(RETRY_DELAYS_MS[attempt]);
    }
  }
}

function isSound(path: string, tile: Tile): Promise<boolean> {
  return checkTile(path, tile).then(
    () => true,
    () => false,
  );
}

/** Copernicus has no tiles for the open sea, but only the outlines can confirm that a tile is sea. */
function absent(tile: Tile): Outcome {
  if (landPointsOf(tile).length === 0) return { kind: 'sea' };
  return { kind: 'failed', cause: 'the source does not have it, although it holds land' };
}

async function fetchTile(url: string, path: string, tile: Tile, onBytes: OnBytes): Promise<void> {
  const partPath = `${path}.part`;
  await fetchFile(url, partPath, onBytes);
  try {
    await checkTile(partPath, tile);
    await rename(partPath, path);
  } finally {
    await discardPart(partPath);
  }
}
