import Flatbush from 'flatbush';
import { memoise } from '../../base/memoise.js';
import type { Territory } from '../mou/terms.js';
import { lineOf, type InsideKm, type Polyline } from './outlines.js';
import { planeLengthKm, pointBetween, type PlanePoint } from './plane.js';

/** Finds the edges of some lines that matter to a place. There must be at least one edge. */
export class EdgeIndex {
  private readonly starts: PlanePoint[];
  private readonly ends: PlanePoint[];
  private readonly boxes: Flatbush;

  constructor(lines: readonly Polyline[]) {
    this.starts = lines.flatMap((line) => line.slice(0, -1));
    this.ends = lines.flatMap((line) => line.slice(1));
    this.boxes = new Flatbush(this.starts.length);
    this.starts.forEach((a, edge) => {
      const b = this.ends[edge]!;
      this.boxes.add(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
    });
    this.boxes.finish();
  }

  nearest(point: PlanePoint): PlanePoint {
    let nearest = this.nearestOnEdge(this.boxes.neighbors(point.x, point.y, 1)[0]!, point);
    // The nearest box need not hold the nearest edge, but no box further than its edge can.
    for (const edge of this.boxes.neighbors(point.x, point.y, Infinity, planeLengthKm(point, nearest))) {
      const candidate = this.nearestOnEdge(edge, point);
      if (planeLengthKm(point, candidate) < planeLengthKm(point, nearest)) nearest = candidate;
    }
    return nearest;
  }

  /** For lines that close: whether a ray to the west crosses them an odd number of times. */
  encloses({ x, y }: PlanePoint): boolean {
    const crossed = this.boxes.search(-Infinity, y, x, y, (edge) => {
      const [a, b] = [this.starts[edge]!, this.ends[edge]!];
      return a.y > y !== b.y > y && a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x) < x;
    });
    return crossed.length % 2 === 1;
  }

  private nearestOnEdge(edge: number, { x, y }: PlanePoint): PlanePoint {
    const [a, b] = [this.starts[edge]!, this.ends[edge]!];
    const share = ((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / planeLengthKm(a, b) ** 2;
    return share > 0 ? pointBetween(a, b, Math.min(share, 1)) : a;
  }
}

/** Only for a line that exists. */
export const edgesOf = memoise(
  (territory: Territory, insideKm: InsideKm) => new EdgeIndex(lineOf(territory, insideKm)),
);
