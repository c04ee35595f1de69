import FlatQueue from 'flatqueue';
import type { LineCluster } from '../geo/line-cluster.js';
import { MAX_DISTANCE_KM } from '../propagation/inputs.js';
import { fieldBound } from './field-bound.js';
import type { Path } from './site.js';
import type { Transmitter } from './transmitter.js';

export interface FieldPoint {
  /** The point's number along its line. */
  readonly index: number;
  readonly path: Path;
  readonly fieldDbuvm: number;
}

export interface SearchGoal {
  /** Every point with a field above this is found, however far away. */
  readonly levelDbuvm: number;
  /** So is the highest field within this distance, however low. */
  readonly reachKm: number;
}

export interface Findings {
  highest: FieldPoint | undefined;
  readonly over: FieldPoint[];
  /** Each tile that is missing or void over land, with the most that a path across it could have given. */
  readonly gaps: Map<string, number>;
}

export function noFindings(): Findings {
  return { highest: undefined, over: [], gaps: new Map() };
}

function bestCaseField(transmitter: Transmitter, path: Path): number {
  return transmitter.fieldAtClearance(path, path.ground.leastRxClearanceAngleDeg());
}

/** Predicts the field at one point in full, and notes what it adds. */
export function examine(transmitter: Transmitter, index: number, path: Path, goal: SearchGoal, found: Findings): void {
  const fieldDbuvm = transmitter.field(path);
  const isOver = fieldDbuvm > goal.levelDbuvm;
  if (isOver) found.over.push({ index, path, fieldDbuvm });
  if ((isOver || path.distanceKm <= goal.reachKm) && fieldDbuvm > (found.highest?.fieldDbuvm ?? -Infinity)) {
    found.highest = { index, path, fieldDbuvm };
  }
  for (const tile of path.ground.gaps()) {
    found.gaps.set(tile, Math.max(found.gaps.get(tile) ?? -Infinity, bestCaseField(transmitter, path)));
  }
}

export type LineSearch = (transmitter: Transmitter, line: LineCluster, goal: SearchGoal) => Findings;

/** Takes the most promising cluster first, and leaves out only what a bound proves to be too weak to matter. */
export const searchLine: LineSearch = (transmitter, line, goal) => {
  const { site } = transmitter;
  const found = noFindings();
  const queue = new FlatQueue<LineCluster>();
  const mattersAbove = (distanceKm: number): number =>
    distanceKm > goal.reachKm ? goal.levelDbuvm : Math.min(goal.levelDbuvm, found.highest?.fieldDbuvm ?? -Infinity);

  function enqueue(cluster: LineCluster): void {
    const view = site.viewOf(cluster);
    if (view.nearestKm > MAX_DISTANCE_KM) return;
    const bound = fieldBound(transmitter, view);
    if (bound > mattersAbove(view.nearestKm)) queue.push(cluster, -bound);
  }

  function examineRun(cluster: LineCluster, first: number): void {
    site.pathsTo(cluster).forEach((path, step) => {
      if (path.distanceKm > MAX_DISTANCE_KM) return;
      if (site.terrain && bestCaseField(transmitter, path) <= mattersAbove(path.distanceKm)) return;
      examine(transmitter, first + step, path, goal, found);
    });
  }

  enqueue(line);
  while (queue.length > 0 && -queue.peekValue()! > mattersAbove(0)) {
    const cluster = queue.pop()!;
    if (cluster.run) examineRun(cluster, cluster.run.first);
    else cluster.divide().forEach(enqueue);
  }
  return found;
};
