import { InputError } from '../../../base/input-error.js';
import { predictAt, type PointPrediction, type Station } from '../../../radio/assessment/index.js';
import type { Position } from '../../../radio/geo/position.js';
import { TerrainKeeper, type TerrainSource } from './terrain-keeper.js';

export interface FieldRequest {
  station: Station;
  places: Position[];
}

/** A prediction for each place, or the reason why the station has none. */
export type FieldAnswer = { predictions: PointPrediction[] } | { problem: string };

export interface PredictionTask {
  requests: FieldRequest[];
  source: TerrainSource | undefined;
}

const keeper = new TerrainKeeper();

export default async function predict({ requests, source }: PredictionTask): Promise<FieldAnswer[]> {
  const terrain = await keeper.open(source);
  return requests.map(({ station, places }) => {
    try {
      return { predictions: places.map((place) => predictAt(station, place, terrain)) };
    } catch (error) {
      if (error instanceof InputError) return { problem: error.message };
      throw error;
    }
  });
}
