import type { Organisation } from '../../generated/prisma/client.js';
import { distanceToSideKm, locate, PIER_ALLOWANCE_KM } from '../../radio/geo/locate.js';
import type { Position } from '../../radio/geo/position.js';
import { otherSide, SIDE_NAMES, TERRITORY_NAMES } from '../../radio/mou/index.js';

export type Owner = Pick<Organisation, 'name' | 'side'>;

/** Why a station here cannot be this owner's. The outlines are not exact, so one right on the border can be either's. */
export function wrongSide(position: Position, owner: Owner): string | undefined {
  const location = locate(position);
  if (!location?.side || location.side === owner.side) return undefined;
  const awayKm = distanceToSideKm(location, owner.side);
  if (awayKm <= PIER_ALLOWANCE_KM) return undefined;
  const where = `${location.territory ? 'in' : 'just off'} ${TERRITORY_NAMES[location.nearestTerritory]}`;
  return (
    `The position is ${where}, ${awayKm.toFixed(1)} km from ${SIDE_NAMES[owner.side]}, where ${owner.name} operates. ` +
    `Check it, or register the station under an operator of ${SIDE_NAMES[otherSide(owner.side)]}.`
  );
}
