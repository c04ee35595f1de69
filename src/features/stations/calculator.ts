import { availableParallelism } from 'node:os';
import { pathToFileURL } from 'node:url';
import { Piscina } from 'piscina';
import { packagePath } from '../../base/package-path.js';
import { perHub, type Hub } from '../../platform/hub.js';
import { describeFault } from '../../platform/log.js';
import { readSettings, wholeNumberSetting } from '../../platform/settings.js';
import { groupBySite, type Assessment, type Station, type StationDetail } from '../../radio/assessment/index.js';
import { terrainFingerprint, type Terrain } from '../../radio/geo/terrain/index.js';
import { engineVersion } from './assessing/engine-version.js';
import { failedAssessment } from './assessing/failure.js';
import { TerrainKeeper, type TerrainSource } from './assessing/terrain-keeper.js';
import type { FieldAnswer, FieldRequest, Task, Tasks } from './assessing/thread.js';
import { inBatches } from './batches.js';

export type { FieldAnswer, FieldRequest };

/** Tasks are kept short, so that a diagnosis or a what-if never waits long behind an import. */
const CARRIERS_PER_TASK = 24;
const PREDICTIONS_PER_TASK = 200;
const TASK_LIMIT_MS = 300_000;

export const calculatorSettings = perHub(({ env }) =>
  readSettings(env, { ASSESSMENT_THREADS: wholeNumberSetting(Math.min(4, availableParallelism()), 1, 64) }),
);

const threadsOf = perHub((hub) => {
  const threads = new Piscina<Task, unknown>({
    filename: pathToFileURL(packagePath('dist/features/stations/assessing/thread.js')).href,
    minThreads: 0,
    maxThreads: calculatorSettings(hub).ASSESSMENT_THREADS,
    // A new thread must index the outlines and read its terrain first.
    idleTimeout: 3_600_000,
  });
  threads.on('error', (error) => hub.log.error(describeFault(error, hub.log), 'A calculating thread has failed'));
  hub.onClose(() => threads.destroy());
  return threads;
});

async function terrainSource({ settings: { TERRAIN_PATH: path } }: Hub): Promise<TerrainSource | undefined> {
  return path === undefined ? undefined : { path, fingerprint: await terrainFingerprint(path) };
}

const keeperOf = perHub(() => new TerrainKeeper());

/** The terrain at `TERRAIN_PATH`, for a few look-ups on the main thread. Undefined where the hub has none. */
export async function terrainOf(hub: Hub): Promise<Terrain | undefined> {
  return keeperOf(hub).open(await terrainSource(hub));
}

function basisOf(source: TerrainSource | undefined): string {
  return `${engineVersion()} ${source?.fingerprint ?? 'no terrain'}`;
}

/** All that an assessment rests on, apart from the station. */
export async function currentBasis(hub: Hub): Promise<string> {
  return basisOf(await terrainSource(hub));
}

function run<Name extends keyof Tasks>(
  hub: Hub,
  source: TerrainSource | undefined,
  name: Name,
  input: Parameters<Tasks[Name]>[0],
): Promise<ReturnType<Tasks[Name]>> {
  const signal = AbortSignal.timeout(TASK_LIMIT_MS);
  return threadsOf(hub).run({ name, input, source }, { signal }) as Promise<ReturnType<Tasks[Name]>>;
}

/** Keeps every thread busy without filling the queue that other callers share. */
async function onAllThreads<Item>(hub: Hub, items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const queue = items.values();
  const lane = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: calculatorSettings(hub).ASSESSMENT_THREADS }, lane));
}

async function assessSite(hub: Hub, source: TerrainSource | undefined, stations: Station[]): Promise<Assessment[]> {
  try {
    return await run(hub, source, 'assess', stations);
  } catch (error) {
    // If even no stations fail, the fault is the terrain's or the threads', and no station is to blame.
    await run(hub, source, 'assess', []);
    if (stations.length === 1) {
      hub.log.error(describeFault(error, hub.log), 'A station could not be assessed');
      return stations.map(failedAssessment);
    }
    const singly = [];
    for (const station of stations) singly.push(...(await assessSite(hub, source, [station])));
    return singly;
  }
}

/** Sections 2 to 5 for each station, in their order. One whose calculation fails "cannot be determined". */
export async function calculateAssessments(
  hub: Hub,
  stations: Station[],
): Promise<{ basis: string; assessments: Assessment[] }> {
  const source = await terrainSource(hub);
  const assessments = new Array<Assessment>(stations.length);
  const tasks = groupBySite(stations).flatMap((site) => [...inBatches(site, CARRIERS_PER_TASK)]);
  await onAllThreads(hub, tasks, async (indexes) => {
    const results = await assessSite(
      hub,
      source,
      indexes.map((index) => stations[index]!),
    );
    indexes.forEach((index, place) => (assessments[index] = results[place]!));
  });
  return { basis: basisOf(source), assessments };
}

export async function calculateDetail(hub: Hub, station: Station): Promise<StationDetail> {
  return run(hub, await terrainSource(hub), 'detail', station);
}

/** `predictAt` for many stations and places, off the main thread. The answers are in the order of the requests. */
export async function predictFields(hub: Hub, requests: FieldRequest[]): Promise<FieldAnswer[]> {
  const source = await terrainSource(hub);
  const mostPlaces = requests.reduce((most, { places }) => Math.max(most, places.length), 1);
  const batches = [...inBatches(requests, Math.ceil(PREDICTIONS_PER_TASK / mostPlaces))];
  const answers: FieldAnswer[][] = [];
  await onAllThreads(hub, [...batches.entries()], async ([index, batch]) => {
    answers[index] = await run(hub, source, 'predict', batch);
  });
  return answers.flat();
}
