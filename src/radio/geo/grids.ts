import proj4, { type Converter } from 'proj4';
import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import type { Position } from './position.js';

export type Grid = 'IRISH_GRID' | 'ITM' | 'BRITISH_NATIONAL_GRID';

export interface GridPoint {
  grid: Grid;
  eastingM: number;
  northingM: number;
}

interface GridDefinition {
  title: string;
  projection: string;
  eastingsM: [number, number];
  northingsM: [number, number];
}

// The two older grids reach WGS84 by their published Helmert shifts, which are good to a few metres.
const GRIDS: Record<Grid, GridDefinition> = {
  // EPSG:29903
  IRISH_GRID: {
    title: 'the Irish Grid',
    projection:
      '+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=1.000035 +x_0=200000 +y_0=250000 +a=6377340.189 +rf=299.3249646 ' +
      '+towgs84=482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15',
    eastingsM: [10_000, 400_000],
    northingsM: [10_000, 500_000],
  },
  // EPSG:2157
  ITM: {
    title: 'Irish Transverse Mercator',
    projection: '+proj=tmerc +lat_0=53.5 +lon_0=-8 +k=0.99982 +x_0=600000 +y_0=750000 +ellps=GRS80',
    eastingsM: [400_000, 800_000],
    northingsM: [500_000, 1_000_000],
  },
  // EPSG:27700
  BRITISH_NATIONAL_GRID: {
    title: 'the British National Grid',
    projection:
      '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy ' +
      '+towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
    eastingsM: [1_000, 700_000],
    northingsM: [1_000, 1_300_000],
  },
};

/** How people name each grid, in lower case and without spaces or punctuation. */
export const GRID_NAMES: Readonly<Record<Grid, readonly string[]>> = {
  IRISH_GRID: ['irishgrid', 'irishnationalgrid', 'ig', 'ing', 'igr', 'tm65', 'tm75', 'epsg29902', 'epsg29903'],
  ITM: ['itm', 'irishtransversemercator', 'epsg2157'],
  BRITISH_NATIONAL_GRID: ['britishnationalgrid', 'britishgrid', 'bng', 'osgb', 'osgb36', 'epsg27700'],
};

const converters = new Map<Grid, Converter>();

export function gridToPosition({ grid, eastingM, northingM }: GridPoint): Position {
  const { title, projection, eastingsM, northingsM } = GRIDS[grid];
  const within = (metres: number, [min, max]: [number, number]) => metres >= min && metres <= max;
  if (!within(eastingM, eastingsM) || !within(northingM, northingsM)) {
    const extent = `eastings run from ${eastingsM.join(' to ')} m and northings from ${northingsM.join(' to ')} m`;
    throw new InputError(`E ${eastingM}, N ${northingM} is not on ${title}, where ${extent}.`);
  }
  const converter = converters.get(grid) ?? proj4(projection, 'WGS84');
  converters.set(grid, converter);
  const { x, y } = converter.forward({ x: eastingM, y: northingM });
  return { latitude: Number(y.toFixed(7)), longitude: Number(x.toFixed(7)) };
}

const SQUARE_M = 100_000;
const SQUARE_LETTERS = 'ABCDEFGHJKLMNOPQRSTUVWXYZ';

/**
 * The south-west corner of a lettered reference: one letter for the Irish Grid ("J 0825 2630", also written with a
 * leading I), two for the British ("SH 2345 8765"). Undefined for text of another shape.
 */
export function parseGridReference(text: string): GridPoint | undefined {
  const match = /^I?([A-HJ-Z]{1,2}) ?(\d+)(?:[ ,]{1,2}(\d+))?$/.exec(text.trim().replace(/\s+/g, ' ').toUpperCase());
  if (!match) return undefined;
  const [, letters = '', first = '', second] = match;
  const digits = first + (second ?? '');
  const half = digits.length / 2;
  if (![3, 4, 5].includes(half) || (second !== undefined && second.length !== half)) {
    throw new InputError(`The grid reference ${quote(text)} needs 3, 4 or 5 digits each for easting and northing.`);
  }
  const square = cornerOf(letters);
  const stepM = SQUARE_M / 10 ** half;
  return {
    grid: square.grid,
    eastingM: square.eastingM + Number(digits.slice(0, half)) * stepM,
    northingM: square.northingM + Number(digits.slice(half)) * stepM,
  };
}

/** Each letter picks one of 5 × 5 squares, row by row from the north-west. The British origin is in square S. */
function cornerOf(letters: string): GridPoint {
  let east = 0;
  let north = 0;
  for (const letter of letters) {
    const index = SQUARE_LETTERS.indexOf(letter);
    east = east * 5 + (index % 5);
    north = north * 5 + 4 - Math.floor(index / 5);
  }
  return letters.length === 1
    ? { grid: 'IRISH_GRID', eastingM: east * SQUARE_M, northingM: north * SQUARE_M }
    : { grid: 'BRITISH_NATIONAL_GRID', eastingM: (east - 10) * SQUARE_M, northingM: (north - 5) * SQUARE_M };
}
