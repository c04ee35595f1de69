import { createHash } from 'node:crypto';
import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { codeOf, InputError, messageOf } from '../../../base/input-error.js';

export interface TerrainFile {
  readonly path: string;
  readonly bytes: number;
  readonly modifiedMs: number;
}

export const HGT_NAME = /\.hgt(\.gz)?$/i;
const TIFF_NAME = /\.tiff?$/i;
/** Copernicus and ASTER ship masks and error maps beside their heights, on the same grid. */
const NOT_HEIGHTS = /_(EDM|FLM|HEM|WBM|QL\w*|NUM)\.tiff?$/i;
const WHAT_IS_READ = 'SRTM tiles (.hgt, .hgt.gz) and GeoTIFF (.tif)';

function isTerrainName(name: string): boolean {
  return (HGT_NAME.test(name) || TIFF_NAME.test(name)) && !NOT_HEIGHTS.test(name) && !basename(name).startsWith('.');
}

/** The file itself, or the terrain files in a folder and its subfolders, in order of name. */
export async function listTerrainFiles(path: string): Promise<TerrainFile[]> {
  try {
    const paths = (await stat(path)).isDirectory() ? await pathsInFolder(path) : [singlePath(path)];
    return await Promise.all(paths.map(describeFile));
  } catch (error) {
    if (error instanceof InputError) throw error;
    if (codeOf(error) === 'ENOENT' && !existsSync(path)) {
      throw new InputError(
        `There is no terrain at ${path}: no such file or folder. See "borderband terrain download".`,
      );
    }
    throw new InputError(`The terrain at ${path} cannot be read: ${messageOf(error)}`);
  }
}

export async function describeFile(path: string): Promise<TerrainFile> {
  const { size, mtimeMs } = await stat(path);
  return { path, bytes: size, modifiedMs: mtimeMs };
}

function singlePath(path: string): string {
  if (isTerrainName(path)) return path;
  throw new InputError(`${path} is not a terrain file. Borderband reads ${WHAT_IS_READ}.`);
}

async function pathsInFolder(folder: string): Promise<string[]> {
  const names = await readdir(folder, { recursive: true });
  const found = names.filter(isTerrainName).sort();
  if (found.length > 0) return found.map((name) => join(folder, name));
  const cure = names.some((name) => /\.zip$/i.test(name))
    ? 'Unzip the .zip files there'
    : 'See "borderband terrain download"';
  throw new InputError(`${folder} holds no terrain. Borderband reads ${WHAT_IS_READ}. ${cure}.`);
}

/** From names, sizes and times of modification, so that no heights need be read. */
export function fingerprintOf(files: TerrainFile[]): string {
  const facts = files.map(({ path, bytes, modifiedMs }) => [basename(path), bytes, Math.floor(modifiedMs / 1000)]);
  return createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 16);
}

/** What `openTerrain(path)` would have as its fingerprint, without opening any file. */
export async function terrainFingerprint(path: string): Promise<string> {
  return fingerprintOf(await listTerrainFiles(path));
}

export function readAt(descriptor: number, offset: number, length: number): Buffer<ArrayBuffer> {
  // A buffer of its own, so that a typed array can be laid over it.
  const bytes = Buffer.from(new ArrayBuffer(length));
  if (readSync(descriptor, bytes, 0, length, offset) < length) throw new Error('it is cut short');
  return bytes;
}

export function readBytes(file: TerrainFile, offset: number, length: number): Buffer<ArrayBuffer> {
  const descriptor = openSync(file.path, 'r');
  try {
    const { size, mtimeMs } = fstatSync(descriptor);
    if (size !== file.bytes || mtimeMs !== file.modifiedMs) throw new Error('it has changed since it was opened');
    return readAt(descriptor, offset, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Names the file in whatever went wrong while reading it. */
export function unreadable(path: string, error: unknown): InputError {
  const code = codeOf(error);
  const damaged = code?.startsWith('Z_') ? `its compressed data is damaged (${messageOf(error)})` : messageOf(error);
  const cause = code === 'ERR_BUFFER_TOO_LARGE' ? 'it unpacks to more than it says that it holds' : damaged;
  return new InputError(`The terrain file ${path} cannot be read: ${cause.replace(/\.$/, '')}.`);
}
