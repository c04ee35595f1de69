import { memoise } from '../../base/memoise.js';
import type { Territory } from '../mou/terms.js';
import { lineOf, type InsideKm, type Polyline } from './outlines.js';
import { planeLengthKm, pointBetween, type PlanePoint } from './plane.js';

/** A little under 100 m, since a length on the plane can be 0.05 % too short. */
const SPACING_KM = 0.0999;

/** One island's coast, one ring of an inner line, or the land border: its points are `first` to `last`. */
export interface Piece {
  readonly first: number;
  readonly last: number;
}

/** A line as points at most 100 m apart, numbered along each of its pieces. */
export class SampledLine {
  readonly pieces: Piece[] = [];
  private readonly xs: number[] = [];
  private readonly ys: number[] = [];

  constructor(polylines: readonly Polyline[]) {
    for (const polyline of polylines) {
      const first = this.xs.length;
      this.sample(polyline);
      this.pieces.push({ first, last: this.xs.length - 1 });
    }
  }

  get pointCount(): number {
    return this.xs.length;
  }

  point(index: number): PlanePoint {
    return { x: this.xs[index]!, y: this.ys[index]! };
  }

  pieceOf(index: number): Piece {
    return this.pieces.find((piece) => index <= piece.last)!;
  }

  private sample(polyline: Polyline): void {
    const lengthsKm = polyline.slice(1).map((end, edge) => planeLengthKm(polyline[edge]!, end));
    const totalKm = lengthsKm.reduce((sum, lengthKm) => sum + lengthKm, 0);
    const steps = Math.ceil(totalKm / SPACING_KM);
    for (let step = 0, edge = 0, edgeStartKm = 0; step < steps; step++) {
      const alongKm = (step * totalKm) / steps;
      while (edgeStartKm + lengthsKm[edge]! <= alongKm) edgeStartKm += lengthsKm[edge++]!;
      this.add(pointBetween(polyline[edge]!, polyline[edge + 1]!, (alongKm - edgeStartKm) / lengthsKm[edge]!));
    }
    this.add(polyline.at(-1)!);
  }

  private add({ x, y }: PlanePoint): void {
    this.xs.push(x);
    this.ys.push(y);
  }
}

export const sampledLine = memoise(
  (territory: Territory, insideKm: InsideKm) => new SampledLine(lineOf(territory, insideKm)),
);
