import { openTerrain, type Terrain } from '../../radio/geo/terrain/index.js';
import { AREA_IN_WORDS, AREA_ROWS, landPointsOf, type Tile } from './area.js';

export interface TileCoverage {
  readonly name: string;
  /** The share of the tile's land that has heights, rounded down. Null for open sea. */
  readonly landCoveredPercent: number | null;
}

export interface TerrainStatus {
  readonly path: string;
  readonly fingerprint: string;
  readonly files: { path: string; spacingArcseconds: number }[];
  readonly tiles: TileCoverage[];
}

/** Reads the heights themselves, so that voids and damaged files show. */
export async function terrainStatus(path: string): Promise<TerrainStatus> {
  const terrain = await openTerrain(path);
  return {
    path,
    fingerprint: terrain.fingerprint,
    files: terrain.rasters.map((raster) => ({
      path: raster.path,
      spacingArcseconds: Number((raster.latitudeStepDeg * 3600).toFixed(2)),
    })),
    tiles: AREA_ROWS.flat().map((tile) => coverageOf(tile, terrain)),
  };
}

function coverageOf(tile: Tile, terrain: Terrain): TileCoverage {
  const land = landPointsOf(tile);
  const covered = land.filter(({ latitude, longitude }) => !Number.isNaN(terrain.heightM(latitude, longitude)));
  return {
    name: tile.name,
    landCoveredPercent: land.length > 0 ? Math.floor((100 * covered.length) / land.length) : null,
  };
}

export function describeStatus({ path, files, tiles }: TerrainStatus): string {
  const spacings = [...new Set(files.map((file) => `${file.spacingArcseconds}″`))].join(', ');
  const lacking = tiles.filter(({ landCoveredPercent }) => (landCoveredPercent ?? 100) < 100).map(({ name }) => name);
  const verdict =
    lacking.length === 0
      ? ['All of this land has heights.']
      : [
          `Missing or void over land: ${lacking.join(' ')}`,
          'An assessment that needs those heights is marked provisional.',
        ];
  return [
    `${path}: ${files.length} ${files.length === 1 ? 'file' : 'files'}, spacing ${spacings}`,
    '',
    `Share of the land with heights, ${AREA_IN_WORDS} (~ is open sea):`,
    ...mapOf(tiles),
    '',
    ...verdict,
    '',
  ].join('\n');
}

function mapOf(tiles: TileCoverage[]): string[] {
  const percents = new Map(tiles.map(({ name, landCoveredPercent }) => [name, landCoveredPercent]));
  const line = (label: string, cells: string[]): string =>
    label.padEnd(3) + cells.map((cell) => cell.padStart(6)).join('');
  const cell = ({ name }: Tile): string => (percents.get(name) === null ? '~' : `${percents.get(name)}%`);
  return [
    line(
      '',
      AREA_ROWS[0]!.map(({ name }) => name.slice(3)),
    ),
    ...AREA_ROWS.map((row) => line(row[0]!.name.slice(0, 3), row.map(cell))),
  ];
}
