import { InputError } from '../../base/input-error.js';
import { positionFault } from '../../radio/geo/area.js';
import { GRID_ADVICE, parseAngle, parsePosition } from '../../radio/geo/coordinates.js';
import { GRID_NAMES, gridToPosition, type Grid } from '../../radio/geo/grids.js';
import type { Position } from '../../radio/geo/position.js';
import type { ColumnSpecs, Units } from './columns.js';
import type { Requirement } from './header.js';
import { DEGREES, METRES, quantity } from './numbers.js';
import type { Cell, Row } from './row.js';
import { choice } from './words.js';

export type PositionKey = 'latitude' | 'longitude' | 'easting' | 'northing' | 'grid' | 'position';

const ANGLE_REMARKS: Units = {
  ...DEGREES.spellings,
  ...Object.fromEntries(['dd', 'dec', 'decimal', 'decimaldegrees', 'dms', 'ddmmss'].map((form) => [form, 'degrees'])),
  ...Object.fromEntries(['wgs84', 'wgs84deg', 'degwgs84', 'etrs89', 'gps'].map((datum) => [datum, 'WGS84'])),
};

const GRID_REMARKS: Units = Object.fromEntries([
  ...Object.entries(GRID_NAMES).flatMap(([grid, names]) =>
    names.flatMap((name) => [name, `${name}m`, `m${name}`].map((spelling) => [spelling, grid] as const)),
  ),
  ['m', 'm'] as const,
]);

export const POSITION_COLUMNS: ColumnSpecs<PositionKey> = {
  latitude: {
    names: ['latitude', 'lat', 'site latitude', 'site lat'],
    units: { ...ANGLE_REMARKS, n: 'N', degn: 'N', north: 'N' },
    holds: 'numbers',
  },
  longitude: {
    names: ['longitude', 'lon', 'long', 'lng', 'site longitude', 'site lon', 'site long'],
    units: { ...ANGLE_REMARKS, e: 'E', dege: 'E', east: 'E', w: 'W', degw: 'W', west: 'W' },
    holds: 'numbers',
  },
  // A list may give each place on two grids; the first serves.
  easting: { names: ['easting', 'eastings', 'east', 'x', 'e'], units: GRID_REMARKS, holds: 'numbers', several: 'all' },
  northing: {
    names: ['northing', 'northings', 'north', 'y', 'n'],
    units: GRID_REMARKS,
    holds: 'numbers',
    several: 'all',
  },
  grid: { names: ['grid', 'grid system', 'coordinate system', 'crs', 'projection', 'epsg'], several: 'earliest' },
  position: {
    names: [
      'position',
      'grid reference',
      'grid ref',
      'ngr',
      'igr',
      'irish grid reference',
      'irish grid ref',
      'irish grid',
      'os grid reference',
      'os grid ref',
      'coordinates',
      'lat/long',
      'lat/lon',
    ],
    several: 'earliest',
  },
};

const advice = '"latitude" and "longitude", or "easting" and "northing", or "position"';
export const POSITION_REQUIRED: Requirement<PositionKey>[] = [
  { anyOf: ['latitude', 'northing', 'position'], advice },
  { anyOf: ['longitude', 'easting', 'position'], advice },
];

/** Any row whose table has the position columns. */
type PositionRow = Pick<Row<PositionKey>, 'hasColumn' | 'isFilled' | 'optional' | 'required' | 'attempt' | 'fail'>;

export function hasPosition(row: PositionRow): boolean {
  return (['latitude', 'longitude', 'easting', 'northing', 'position'] as const).some((key) => row.isFilled(key));
}

/** From the first of these that the row gives: latitude and longitude, easting and northing, one cell for both. */
export function readPosition(row: PositionRow): Position | undefined {
  if (row.isFilled('latitude') || row.isFilled('longitude')) return fromDegrees(row);
  if (row.isFilled('easting') || row.isFilled('northing')) return fromGrid(row);
  const key = (['position', 'latitude'] as const).find((column) => row.hasColumn(column)) ?? 'easting';
  return row.required(key, ({ text }) => parsePosition(text), 'A position is needed.');
}

function fromDegrees(row: PositionRow): Position | undefined {
  const latitude = row.required('latitude', ({ text }) => parseAngle(text, 'latitude'));
  const longitude = row.required('longitude', ({ text, unit }) =>
    parseAngle(text, 'longitude', unit === 'W' ? unit : undefined),
  );
  if (latitude === undefined || longitude === undefined) return undefined;
  const fault = positionFault({ latitude, longitude });
  return fault ? row.fail(fault.axis, fault.cause) : { latitude, longitude };
}

const metres = quantity(METRES);
const gridName = choice(GRID_NAMES);

function fromGrid(row: PositionRow): Position | undefined {
  const withGrid = (cell: Cell) => ({ metres: metres(cell), grid: cell.unit === 'm' ? undefined : cell.unit });
  const easting = row.required('easting', withGrid);
  const northing = row.required('northing', withGrid);
  const named = row.optional('grid', ({ text }) => gridName({ text: text.replace(/^(?=\d)/, 'EPSG:') }));
  if (!easting || !northing || (!named && row.isFilled('grid'))) return undefined;
  return row.attempt('easting', () => {
    const grids = [...new Set([easting.grid, northing.grid, named])].filter((grid) => grid !== undefined) as Grid[];
    const [grid, other] = grids;
    if (other) throw new InputError(`Two grids are named: ${grids.join(' and ')}.`);
    if (!grid) {
      const cure = 'add a column "grid" with IG, ITM or BNG, or name it in the heading, as in "Easting (ITM)"';
      throw new InputError(`The grid is not named. ${GRID_ADVICE}: ${cure}.`);
    }
    return gridToPosition({ grid, eastingM: easting.metres, northingM: northing.metres });
  });
}
