import { openTerrain, type Terrain } from '../../../radio/geo/terrain/index.js';

export interface TerrainSource {
  path: string;
  fingerprint: string;
}

/** Keeps one thread's terrain open, and opens it afresh once its files have changed. */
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
