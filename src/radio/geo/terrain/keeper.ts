import { terrainFingerprint } from './files.js';
import { openTerrain } from './open-terrain.js';
import type { Terrain } from './terrain.js';

/** Where terrain lies, and the state of its files. Unlike open terrain, it can pass between threads. */
export interface TerrainSource {
  path: string;
  fingerprint: string;
}

export async function terrainSourceAt(path: string | undefined): Promise<TerrainSource | undefined> {
  return path === undefined ? undefined : { path, fingerprint: await terrainFingerprint(path) };
}

/** Keeps one thread's terrain open, with the heights that it has read, until its files change. */
export class TerrainKeeper {
  private kept?: { fingerprint: string; terrain: Promise<Terrain> };

  async open(source: TerrainSource | undefined): Promise<Terrain | undefined> {
    if (!source) return undefined;
    const { path, fingerprint } = source;
    if (this.kept?.fingerprint !== fingerprint) this.kept = { fingerprint, terrain: openTerrain(path) };
    try {
      return await this.kept.terrain;
    } catch (error) {
      this.kept = undefined;
      throw error;
    }
  }
}
