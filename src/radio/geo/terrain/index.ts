export { terrainFingerprint } from './files.js';
export { TerrainKeeper, terrainSourceAt, type TerrainSource } from './keeper.js';
export { openTerrain, type TerrainOptions, type TerrainSet } from './open-terrain.js';
export { tileNameAt, type Terrain } from './terrain.js';
