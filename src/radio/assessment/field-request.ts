import { InputError } from '../../base/input-error.js';
import type { Position } from '../geo/position.js';
import type { Terrain } from '../geo/terrain/terrain.js';
import { predictAt, type PointPrediction } from './predict-at.js';
import type { Station } from './station.js';

export interface FieldRequest {
  station: Station;
  places: Position[];
}

/** A prediction for each place, or the reason why the station has none. */
export type FieldAnswer = { predictions: PointPrediction[] } | { problem: string };

/** A station that lacks something holds up no other. */
export function answerFieldRequest({ station, places }: FieldRequest, terrain?: Terrain): FieldAnswer {
  try {
    return { predictions: places.map((place) => predictAt(station, place, terrain)) };
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message };
    throw error;
  }
}
