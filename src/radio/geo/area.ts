import { InputError } from '../../base/input-error.js';
import type { Position } from './position.js';

export type Axis = 'latitude' | 'longitude';

/** Ireland, the United Kingdom and the Isle of Man, with the sea around them. */
const AREA = { latitude: [49, 61.5], longitude: [-11.5, 2.5] } as const;

export interface PositionFault {
  axis: Axis;
  cause: string;
}

/** Why a position cannot be in the MoU's countries, with the likely slip. It is never corrected unasked. */
export function positionFault({ latitude, longitude }: Position): PositionFault | undefined {
  const fits = (axis: Axis, degrees: number) => degrees >= AREA[axis][0] && degrees <= AREA[axis][1];
  if (fits('latitude', latitude) && fits('longitude', longitude)) return undefined;
  const [north, east] = [latitude, longitude].map((degrees) => Number(degrees.toFixed(6)));
  if (fits('latitude', longitude) && (fits('longitude', latitude) || fits('longitude', -latitude))) {
    return { axis: 'latitude', cause: `Latitude ${north} and longitude ${east} look swapped.` };
  }
  if (fits('latitude', latitude) && fits('longitude', -longitude)) {
    return { axis: 'longitude', cause: `Longitude ${east} is east of Britain. If it is west, write -${east}.` };
  }
  return {
    axis: fits('latitude', latitude) ? 'longitude' : 'latitude',
    cause: `Latitude ${north}, longitude ${east} is outside Ireland, the United Kingdom and the Isle of Man.`,
  };
}

/** Refuses a position that the outlines do not cover. */
export function requireInArea(position: Position): void {
  const fault = positionFault(position);
  if (fault) throw new InputError(fault.cause);
}
