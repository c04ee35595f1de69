import { InputError } from '../../base/input-error.js';
import { positionFault } from '../../radio/geo/area.js';
import { locate, type Location } from '../../radio/geo/locate.js';
import type { Position } from '../../radio/geo/position.js';

export function requirePlace(position: Position): Location {
  const place = locate(position);
  if (!place) throw new InputError(positionFault(position)?.cause);
  return place;
}
