import { readFileSync } from 'node:fs';
import { packagePath } from '../../base/package-path.js';
import { log } from './maths.js';

export type Surface = 'land' | 'coldsea' | 'warmsea';

/** Nominal values, between which P.1546 interpolates on a logarithmic scale. */
export class Axis {
  private readonly logs: Float64Array;
  /** The lower neighbour of every half unit, since each nominal value is a whole number of those. */
  private readonly lowerIndexes: Uint8Array;

  constructor(readonly values: readonly number[]) {
    this.logs = Float64Array.from(values, log);
    this.lowerIndexes = new Uint8Array(2 * values.at(-1)! + 1);
    values.slice(0, -1).forEach((value, index) => this.lowerIndexes.fill(index, 2 * value));
  }

  /** The index of the nominal value below. Beyond either end, that of the outermost pair. */
  lowerIndex(value: number): number {
    return this.lowerIndexes[Math.min(Math.floor(2 * value), this.lowerIndexes.length - 1)]!;
  }

  /** From a value's logarithm: 0 at the nominal value with this index, 1 at the next. */
  weight(logValue: number, lowerIndex: number): number {
    const lower = this.logs[lowerIndex]!;
    return (logValue - lower) / (this.logs[lowerIndex + 1]! - lower);
  }
}

function steps(first: number, last: number, step: number): number[] {
  return Array.from({ length: (last - first) / step + 1 }, (_, index) => first + index * step);
}

export const DISTANCES_KM = new Axis([
  ...steps(1, 20, 1),
  ...steps(25, 100, 5),
  ...steps(110, 200, 10),
  ...steps(225, 1000, 25),
]);
export const HEIGHTS_M = new Axis([10, 20, 37.5, 75, 150, 300, 600, 1200]);
export const FREQUENCIES_MHZ = new Axis([100, 600, 2000]);

/** Field strengths for 1 kW e.r.p., a row of nominal heights for each nominal distance. */
export type Table = Float64Array;

/** The order of the eight figures that each nominal frequency has in P.1546-6 Annexes 2 to 4. */
const FIGURES = ['land-50', 'land-10', 'land-1', 'sea-50', 'coldsea-10', 'coldsea-1', 'warmsea-10', 'warmsea-1'];

function readTable(frequencyIndex: number, figure: string): Table {
  const number = String(frequencyIndex * FIGURES.length + FIGURES.indexOf(figure) + 1).padStart(2, '0');
  const file = packagePath('data', 'p1546', `fig${number}-${FREQUENCIES_MHZ.values[frequencyIndex]}mhz-${figure}.csv`);
  const rows = readFileSync(file, 'utf8').trim().split('\n').slice(1);
  return Float64Array.from(rows.flatMap((row) => row.split(',').slice(1).map(Number)));
}

const TABLES = FIGURES.map((figure) => FREQUENCIES_MHZ.values.map((_, index) => readTable(index, figure)));

/** The tables at 100, 600 and 2000 MHz for 1, 10 or 50 % of time. Cold and warm sea share those for 50 %. */
export function tablesFor(surface: Surface, nominalTimePercent: number): readonly Table[] {
  const timeIndex = nominalTimePercent === 50 ? 0 : nominalTimePercent === 10 ? 1 : 2;
  if (surface === 'land') return TABLES[timeIndex]!;
  return TABLES[surface === 'warmsea' && timeIndex > 0 ? 5 + timeIndex : 3 + timeIndex]!;
}
