import type { Path, Problems } from '../../../platform/api/refusal.js';
import { positionFault } from '../../../radio/geo/area.js';
import type { Position } from '../../../radio/geo/position.js';

export function readPosition(problems: Problems, path: Path, position: Position | null | undefined): Position | null {
  if (!position) return null;
  const fault = positionFault(position);
  if (fault) problems.add('OUT_OF_RANGE', fault.cause, [...path, fault.axis]);
  return fault ? null : { latitude: position.latitude, longitude: position.longitude };
}
