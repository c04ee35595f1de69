import { InputError } from '../../../base/input-error.js';
import { assessStations, detailStation, predictAt } from '../../../radio/assessment/index.js';
import type { Assessment, PointPrediction, Station, StationDetail } from '../../../radio/assessment/index.js';
import type { Position } from '../../../radio/geo/position.js';
import type { Terrain } from '../../../radio/geo/terrain/index.js';
import { AGREEMENT } from '../../../radio/mou/agreement.js';
import { TerrainKeeper, type TerrainSource } from './terrain-keeper.js';

export interface FieldRequest {
  station: Station;
  places: Position[];
}

/** A prediction for each place, or the reason why the station has none. */
export type FieldAnswer = { predictions: PointPrediction[] } | { problem: string };

/** Any day in force will do: the hub applies Sections 10 and 11 itself, to stored results. */
const date = AGREEMENT.inForceFrom;

function predictFields({ station, places }: FieldRequest, terrain?: Terrain): FieldAnswer {
  try {
    return { predictions: places.map((place) => predictAt(station, place, terrain)) };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}

const TASKS = {
  assess: (stations: Station[], terrain?: Terrain): Assessment[] => assessStations(stations, { terrain, date }),
  detail: (station: Station, terrain?: Terrain): StationDetail => detailStation(station, { terrain, date }),
  predict: (requests: FieldRequest[], terrain?: Terrain): FieldAnswer[] =>
    requests.map((request) => predictFields(request, terrain)),
};

export type Tasks = typeof TASKS;

export interface Task {
  name: keyof Tasks;
  input: unknown;
  source: TerrainSource | undefined;
}

const keeper = new TerrainKeeper();

export default async function runTask({ name, input, source }: Task): Promise<unknown> {
  return TASKS[name](input as never, await keeper.open(source));
}
