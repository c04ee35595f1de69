import { InputError } from '../../../base/input-error.js';
import { openTerrain, type Terrain } from '../../geo/terrain/index.js';
import { assessStations } from '../assess.js';
import { detailStation, type StationDetail } from '../detail.js';
import type { Assessment } from '../result.js';
import type { Station } from '../station.js';
import type { AssessOptions } from '../verdict.js';

export interface Task<Subject> extends Omit<AssessOptions, 'terrain'> {
  subject: Subject;
  terrain?: { path: string; fingerprint: string };
}

/** An error loses its class between threads, so one that is the user's travels as a value. */
export type Outcome<Value> = { value: Value } | { refusal: string };

let opened: Terrain | undefined;

/** A thread keeps its terrain, and the heights that it has read, until the files change. */
async function terrainFor({ terrain }: Task<unknown>): Promise<Terrain | undefined> {
  if (!terrain) return undefined;
  if (opened?.fingerprint !== terrain.fingerprint) opened = await openTerrain(terrain.path);
  return opened;
}

async function run<Subject, Value>(
  task: Task<Subject>,
  calculate: (subject: Subject, options: AssessOptions) => Value,
): Promise<Outcome<Value>> {
  try {
    const { subject, date, withdrawnFrom } = task;
    return { value: calculate(subject, { date, withdrawnFrom, terrain: await terrainFor(task) }) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

export function assess(task: Task<Station[]>): Promise<Outcome<Assessment[]>> {
  return run(task, assessStations);
}

export function detail(task: Task<Station>): Promise<Outcome<StationDetail>> {
  return run(task, detailStation);
}

export default assess;
