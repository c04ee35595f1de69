import type { Territory } from '../../../generated/graphql.js';

interface Line {
  territory: Territory;
  insideKm: number;
}

/** Stands in the address, as `line`. */
export function keyOf({ territory, insideKm }: Line): string {
  return `${territory}-${insideKm}`;
}
