import type { LineCluster } from '../geo/line-cluster.js';
import type { Terrain } from '../geo/terrain/terrain.js';
import { groundHeightM } from './terrain-profile.js';

export interface HeightRange {
  readonly lowestM: number;
  readonly highestM: number;
}

/** A larger cluster is not measured, so that terrain which no prediction needs is never loaded. */
const MEASURED_RADIUS_KM = 8;
const ANY_HEIGHT: HeightRange = { lowestM: 0, highestM: Infinity };

/** The lines do not move, so their heights serve every station. */
const measured = new WeakMap<Terrain, Map<LineCluster, HeightRange>>();

function measure(terrain: Terrain, cluster: LineCluster): HeightRange {
  const { run, line } = cluster;
  const heightsM = run
    ? Array.from({ length: run.last - run.first + 1 }, (_, step) =>
        groundHeightM(terrain, line.point(run.first + step)),
      )
    : cluster.divide().flatMap((half) => {
        const { lowestM, highestM } = clusterHeights(terrain, half);
        return [lowestM, highestM];
      });
  return { lowestM: Math.min(...heightsM), highestM: Math.max(...heightsM) };
}

/** The ground at every point of the cluster lies within this range. */
export function clusterHeights(terrain: Terrain, cluster: LineCluster): HeightRange {
  if (cluster.radiusKm > MEASURED_RADIUS_KM) return ANY_HEIGHT;
  let ranges = measured.get(terrain);
  if (!ranges) measured.set(terrain, (ranges = new Map<LineCluster, HeightRange>()));
  let range = ranges.get(cluster);
  if (!range) ranges.set(cluster, (range = measure(terrain, cluster)));
  return range;
}
