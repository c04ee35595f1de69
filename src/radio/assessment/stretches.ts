import simplify from 'simplify-js';
import { planeLengthKm, planeToPosition, pointBetween, type PlanePoint } from '../geo/plane.js';
import type { SampledLine } from '../geo/sampled-line.js';
import type { FieldPoint } from './line-search.js';
import { rounded } from './rounding.js';

/** Stretches are stored with every assessment, so they follow their line only to this. */
const DRAWING_TOLERANCE_KM = 0.05;

export interface Stretch {
  readonly points: readonly FieldPoint[];
  readonly lengthKm: number;
  /** GeoJSON positions: longitude first. */
  readonly coordinates: number[][];
}

/** Each point stands for the line up to half-way to its neighbours, so a single point makes a stretch too. */
function stretchOf(line: SampledLine, points: readonly FieldPoint[]): Stretch {
  const [first, last] = [points[0]!.index, points.at(-1)!.index];
  const piece = line.pieceOf(first);
  const halfway = (from: number, to: number): PlanePoint => pointBetween(line.point(from), line.point(to), 0.5);
  const trace = [
    halfway(first, Math.max(first - 1, piece.first)),
    ...points.map(({ index }) => line.point(index)),
    halfway(last, Math.min(last + 1, piece.last)),
  ];
  return {
    points,
    lengthKm: trace.slice(1).reduce((sum, point, before) => sum + planeLengthKm(trace[before]!, point), 0),
    coordinates: simplify(trace, DRAWING_TOLERANCE_KM, true).map((point) => {
      const { latitude, longitude } = planeToPosition(point);
      return [rounded(longitude, 5), rounded(latitude, 5)];
    }),
  };
}

/** Joins points that follow each other on the line and are of one class. */
export function joinStretches(
  line: SampledLine,
  points: readonly FieldPoint[],
  classOf: (point: FieldPoint) => number = () => 0,
): Stretch[] {
  const pieceStarts = new Set(line.pieces.map((piece) => piece.first));
  const groups: FieldPoint[][] = [];
  let previous: FieldPoint | undefined;
  for (const point of points.toSorted((a, b) => a.index - b.index || b.fieldDbuvm - a.fieldDbuvm)) {
    if (point.index === previous?.index) continue;
    const follows = previous?.index === point.index - 1 && !pieceStarts.has(point.index);
    if (follows && classOf(point) === classOf(previous!)) groups.at(-1)!.push(point);
    else groups.push([point]);
    previous = point;
  }
  return groups.map((group) => stretchOf(line, group));
}
