import { InputError } from '../base/input-error.js';
import { quote } from '../base/quote.js';
import { compassDeg } from '../radio/propagation/antenna/angles.js';
import { antennaProblems, type AntennaPattern } from '../radio/propagation/antenna/index.js';
import { decodeText } from './decode-text.js';

export interface MsiFile {
  readonly pattern: AntennaPattern;
  readonly warnings: string[];
}

type Plane = 'HORIZONTAL' | 'VERTICAL';

interface Section {
  readonly plane: Plane;
  readonly statedCount: number | undefined;
  /** By angle, 0 to under 360. */
  readonly values: Map<number, number>;
  lineCount: number;
}

const LARGEST_FILE_BYTES = 1_000_000;
const WIDEST_GAP_DEG = 30;
const SECTION = /^(HORIZONTAL|VERTICAL)(?:[\s:;,=]+(\d+))?[\s:;,]*$/i;
const NAME = /^(?:NAME|FILENAME)[\s:;,=]+(.+)$/i;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * Reads an MSI (Planet) antenna file: keyword lines, then HORIZONTAL and VERTICAL tables of angle and loss. Its GAIN is
 * not used, since a station's e.i.r.p. includes it. Throws an `InputError` that names the line and the cause.
 */
export function readMsi(bytes: Uint8Array): MsiFile {
  if (bytes.length > LARGEST_FILE_BYTES) throw new InputError('This is too large to be an MSI antenna file.');
  const lines = decodeText(bytes)
    .text.split(/\r\n|\r|\n/)
    .map((line) => line.trim());
  const sections = sectionsOf(lines);
  const warnings: string[] = [];
  const pattern = {
    name: lines.map((line) => NAME.exec(line)?.[1]).find(Boolean),
    horizontalLossDb: lossesOf('HORIZONTAL', sections, warnings),
    verticalLossDb: lossesOf('VERTICAL', sections, warnings),
  };
  const [problem] = antennaProblems({ kind: 'PATTERN', azimuthDeg: 0, ...pattern });
  if (problem) throw new InputError(problem.message);
  return { pattern, warnings };
}

function sectionsOf(lines: string[]): Section[] {
  const sections: Section[] = [];
  for (const [index, line] of lines.entries()) {
    const [, heading, count] = SECTION.exec(line) ?? [];
    const section = sections.at(-1);
    if (heading) {
      const plane = heading.toUpperCase() as Plane;
      if (sections.some((earlier) => earlier.plane === plane)) {
        throw new InputError(`Line ${index + 1} begins a second ${plane} table. Keep one pattern in each file.`);
      }
      sections.push({ plane, statedCount: count ? Number(count) : undefined, values: new Map(), lineCount: 0 });
    } else if (section && /^[+\-−.\d]/.test(line)) addValue(section, line, index + 1);
  }
  return sections;
}

function addValue(section: Section, line: string, lineNumber: number): void {
  const tidied = line.replaceAll('−', '-').replace(/[\s;,]+$/, '');
  // A comma is a decimal comma where something else parts the two numbers.
  const spaced = tidied.split(/,?[\s;]+/);
  const parts = spaced.length > 1 ? spaced.map((part) => part.replace(',', '.')) : tidied.split(',');
  if (parts.length !== 2 || !parts.every((part) => NUMBER.test(part)) || Math.abs(Number(parts[0])) > 360) {
    throw new InputError(`Line ${lineNumber}: ${quote(line)} is not an angle and a loss in dB.`);
  }
  const [angleDeg, value] = parts.map(Number) as [number, number];
  const key = Number(compassDeg(angleDeg).toFixed(6));
  // Many files close the circle by giving its first angle again, as 360 or 180.
  const closesCircle = section.values.keys().next().value === key && section.lineCount > 1;
  if (section.values.has(key) && !closesCircle) {
    throw new InputError(`Line ${lineNumber}: the ${section.plane} table gives ${angleDeg}° twice.`);
  }
  if (!closesCircle) section.values.set(key, value);
  section.lineCount++;
}

function lossesOf(plane: Plane, sections: Section[], warnings: string[]): number[] {
  const section = sections.find((candidate) => candidate.plane === plane);
  if (!section) throw new InputError(`This is not a whole MSI antenna file: it has no ${plane} table.`);
  if (section.lineCount < (section.statedCount ?? 1)) {
    throw new InputError(
      `The ${plane} table is cut short: it has ${section.lineCount} of ${section.statedCount ?? 'its'} lines.`,
    );
  }
  const points = [...section.values].sort(([a], [b]) => a - b);
  const values = points.map(([, value]) => value);
  const [least, greatest] = values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [0, 0]);
  // Measured losses dip a little below 0, and relative gains rise a little above it.
  if (least < -1 && greatest > 1) {
    throw new InputError(
      `The ${plane} table runs from ${least} to ${greatest} dB. It must hold losses from the main beam, not gains in dBi.`,
    );
  }
  const sign = -least > greatest ? -1 : 1;
  if (sign < 0) warnings.push(`The ${plane} table is negative, so it was read as gain relative to the main beam.`);
  return resampled(plane, points).map((value) => Math.max(0, Number((sign * value).toFixed(2))));
}

/** At every degree, or more finely if the file is. */
function resampled(plane: Plane, points: [number, number][]): number[] {
  const [first, last] = [points[0]!, points.at(-1)!];
  const circle: [number, number][] = [[last[0] - 360, last[1]], ...points, [first[0] + 360, first[1]]];
  const gap = circle.findIndex(([angleDeg], index) => index > 0 && angleDeg - circle[index - 1]![0] > WIDEST_GAP_DEG);
  if (gap > 0) {
    const [from, to] = [gap - 1, gap].map((index) => compassDeg(circle[index]![0]));
    throw new InputError(
      `The ${plane} table must go round the full circle, but has nothing between ${from}° and ${to}°.`,
    );
  }
  const perDegree = Math.min(10, Math.ceil(points.length / 360));
  let next = 1;
  return Array.from({ length: 360 * perDegree }, (_, index) => {
    const angleDeg = index / perDegree;
    while (circle[next]![0] < angleDeg) next++;
    const [[fromDeg, from], [toDeg, to]] = [circle[next - 1]!, circle[next]!];
    return from + ((to - from) * (angleDeg - fromDeg)) / (toDeg - fromDeg);
  });
}
