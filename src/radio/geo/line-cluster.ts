import { memoise } from '../../base/memoise.js';
import type { Territory } from '../mou/terms.js';
import type { InsideKm } from './outlines.js';
import { planeLengthKm, type PlanePoint } from './plane.js';
import { sampledLine, type SampledLine } from './sampled-line.js';

const POINTS_PER_RUN = 8;

/** A few consecutive points of a line, with the box around them. */
interface Run {
  readonly first: number;
  readonly last: number;
  readonly box: Box;
}

interface Box {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

function boxAround(boxes: readonly Box[]): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const box of boxes) {
    west = Math.min(west, box.west);
    south = Math.min(south, box.south);
    east = Math.max(east, box.east);
    north = Math.max(north, box.north);
  }
  return { west, south, east, north };
}

/** Points of a line that lie within one circle. It divides in halves, when first asked, down to single runs. */
export class LineCluster {
  readonly centre: PlanePoint;
  readonly radiusKm: number;
  private readonly isWide: boolean;
  private halves: readonly [LineCluster, LineCluster] | undefined;

  constructor(
    readonly line: SampledLine,
    private readonly runs: readonly Run[],
  ) {
    const { west, south, east, north } = boxAround(runs.map((run) => run.box));
    this.centre = { x: (west + east) / 2, y: (south + north) / 2 };
    this.radiusKm = planeLengthKm(this.centre, { x: east, y: north });
    this.isWide = east - west > north - south;
  }

  /** The points themselves, for a cluster that divides no further. */
  get run(): Run | undefined {
    return this.runs.length === 1 ? this.runs[0] : undefined;
  }

  divide(): readonly [LineCluster, LineCluster] {
    if (this.halves) return this.halves;
    const sorted = this.runs.toSorted((a, b) => (this.isWide ? a.box.west - b.box.west : a.box.south - b.box.south));
    const middle = sorted.length >> 1;
    const half = (runs: Run[]): LineCluster => new LineCluster(this.line, runs);
    return (this.halves = [half(sorted.slice(0, middle)), half(sorted.slice(middle))]);
  }

  /** The number of the line's point that is nearest to a place. */
  nearestIndex(place: PlanePoint): number {
    const nearest = { index: 0, distanceKm: Infinity };
    const leastKm = (cluster: LineCluster): number => planeLengthKm(place, cluster.centre) - cluster.radiusKm;
    const visit = (cluster: LineCluster): void => {
      if (leastKm(cluster) >= nearest.distanceKm) return;
      const { run } = cluster;
      if (!run) {
        const [a, b] = cluster.divide();
        return (leastKm(a) < leastKm(b) ? [a, b] : [b, a]).forEach(visit);
      }
      for (let index = run.first; index <= run.last; index++) {
        const distanceKm = planeLengthKm(place, this.line.point(index));
        if (distanceKm < nearest.distanceKm) Object.assign(nearest, { index, distanceKm });
      }
    };
    visit(this);
    return nearest.index;
  }
}

function runsOf(line: SampledLine): Run[] {
  const runs: Run[] = [];
  for (const piece of line.pieces) {
    for (let first = piece.first; first <= piece.last; first += POINTS_PER_RUN) {
      const last = Math.min(first + POINTS_PER_RUN - 1, piece.last);
      const boxes: Box[] = [];
      for (let index = first; index <= last; index++) {
        const { x, y } = line.point(index);
        boxes.push({ west: x, south: y, east: x, north: y });
      }
      runs.push({ first, last, box: boxAround(boxes) });
    }
  }
  return runs;
}

/** The cluster of a whole line. Undefined where the territory has no such line. */
export const wholeLine = memoise((territory: Territory, insideKm: InsideKm) => {
  const line = sampledLine(territory, insideKm);
  return line.pointCount > 0 ? new LineCluster(line, runsOf(line)) : undefined;
});
