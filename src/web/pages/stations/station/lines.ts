import type { Territory } from '../../../generated/graphql.js';
import { TERRITORY_NAMES } from '../../../kit/index.js';

interface Line {
  territory: Territory;
  insideKm: number;
}

/** Stands in the address, as `line`. */
export function keyOf({ territory, insideKm }: Line): string {
  return `${territory}-${insideKm}`;
}

export function nameOf({ territory, insideKm }: Line): string {
  return `${TERRITORY_NAMES[territory]}, ${insideKm === 0 ? 'border and coast' : `${insideKm} km inside`}`;
}
