import { Budget } from './budget.js';
import { fingerprintOf, HGT_NAME, listTerrainFiles, unreadable, type TerrainFile } from './files.js';
import { openHgt } from './hgt.js';
import { Layer } from './layer.js';
import { RasterReader } from './raster-reader.js';
import type { Raster } from './raster.js';
import type { Terrain } from './terrain.js';

export interface TerrainOptions {
  /** The most memory to keep heights in. Each thread that opens the terrain has its own. */
  readonly memoryLimitMB?: number;
}

export interface TerrainSet extends Terrain {
  /** Finest first, which is the order in which overlapping files are asked. */
  readonly rasters: readonly Raster[];
  readonly heldBytes: () => number;
}

const DEFAULT_MEMORY_LIMIT_MB = 224;
/** The rest holds unpacked chunks of the files, from which pages are filled. */
const SHARE_FOR_PAGES = 0.6;
const EDGE_DEG = 1e-6;
const NO_LAYERS: readonly Layer[] = [];

/**
 * Opens a terrain file or a folder of them, reading only their headers. Throws an `InputError` that names any file that
 * cannot be used; `heightM` does the same if a file's contents prove damaged.
 */
export async function openTerrain(path: string, options: TerrainOptions = {}): Promise<TerrainSet> {
  const files = await listTerrainFiles(path);
  const rasters: Raster[] = [];
  for (const file of files) rasters.push(await openRaster(file));
  rasters.sort((a, b) => a.latitudeStepDeg * a.longitudeStepDeg - b.latitudeStepDeg * b.longitudeStepDeg);

  const limitBytes = (options.memoryLimitMB ?? DEFAULT_MEMORY_LIMIT_MB) * 2 ** 20;
  const pages = new Budget(limitBytes * SHARE_FOR_PAGES);
  const chunks = new Budget(limitBytes * (1 - SHARE_FOR_PAGES));
  const layersByTile = new Array<readonly Layer[]>(181 * 361).fill(NO_LAYERS);
  const layersAt = (latitude: number, longitude: number): readonly Layer[] =>
    layersByTile[tileIndex(latitude, longitude)] ?? NO_LAYERS;
  const layers = rasters.map((raster) => new Layer(new RasterReader(raster, chunks), pages, layersAt));
  // A file that only touches a tile's edge comes last there, or every sample would ask it in vain.
  for (const layer of layers) addLayer(layersByTile, layer, -EDGE_DEG);
  for (const layer of layers) addLayer(layersByTile, layer, 0);

  function heightM(latitude: number, longitude: number): number {
    const candidates = layersAt(latitude, longitude);
    for (let index = 0; index < candidates.length; index++) {
      const height = candidates[index]!.heightM(latitude, longitude);
      if (height >= 0) return height;
    }
    return NaN;
  }
  return { heightM, fingerprint: fingerprintOf(files), rasters, heldBytes: () => pages.heldBytes + chunks.heldBytes };
}

async function openRaster(file: TerrainFile): Promise<Raster> {
  try {
    if (HGT_NAME.test(file.path)) return openHgt(file);
    // Loaded only when needed, since the library is slow to start.
    const { openGeoTiff } = await import('./geotiff.js');
    return await openGeoTiff(file);
  } catch (error) {
    throw unreadable(file.path, error);
  }
}

function tileIndex(latitude: number, longitude: number): number {
  return ((latitude + 90) | 0) * 361 + ((longitude + 180) | 0);
}

function addLayer(layersByTile: (readonly Layer[])[], layer: Layer, marginDeg: number): void {
  for (let south = Math.floor(layer.south - marginDeg); south <= layer.north + marginDeg; south++) {
    for (let west = Math.floor(layer.west - marginDeg); west <= layer.east + marginDeg; west++) {
      const index = tileIndex(south, west);
      const present = layersByTile[index];
      if (present && !present.includes(layer)) layersByTile[index] = [...present, layer];
    }
  }
}
