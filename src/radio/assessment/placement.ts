import { distanceToSideKm, PIER_ALLOWANCE_KM, type Location } from '../geo/locate.js';
import { otherSide, sideOf, SIDE_NAMES, TERRITORY_NAMES, type Side } from '../mou/terms.js';

/** The land border is good to about this. */
const BORDER_DOUBT_KM = 0.1;

/** Which side a station is on, and how far from the other. */
export interface Placement {
  readonly side: Side;
  readonly neighbourKm: number;
  /** Set where the given side cannot be squared with the position. Such a station never passes. */
  readonly contradiction?: string;
  readonly advice: string[];
}

function metres(distanceKm: number): string {
  return `${Math.round(distanceKm * 1000)} m`;
}

function adviceOnDerivedSide(
  { territory, nearestTerritory, territoryKm, landBorderKm }: Location,
  side: Side,
): string[] {
  const taken = `so the station is taken to belong to ${SIDE_NAMES[side]}. Give its side if it does not.`;
  if (landBorderKm < BORDER_DOUBT_KM) return [`The position is only ${metres(landBorderKm)} from the border, ${taken}`];
  if (territory) return [];
  return [
    `The position is ${metres(territoryKm[nearestTerritory])} off ${TERRITORY_NAMES[nearestTerritory]}, ${taken}`,
  ];
}

/** Undefined for a station out at sea whose side is not given. */
export function placeStation(location: Location, givenSide: Side | undefined): Placement | undefined {
  const side = givenSide ?? location.side;
  if (!side) return undefined;
  const neighbourKm = distanceToSideKm(location, otherSide(side));
  if (!givenSide) return { side, neighbourKm, advice: adviceOnDerivedSide(location, side) };
  if (!location.territory || sideOf(location.territory) === side) return { side, neighbourKm, advice: [] };

  const mismatch = `The side is given as ${side}, but the position is in ${TERRITORY_NAMES[location.territory]}`;
  const ownSideKm = distanceToSideKm(location, side);
  if (ownSideKm <= PIER_ALLOWANCE_KM) {
    return { side, neighbourKm, advice: [`${mismatch}, by ${metres(ownSideKm)}. The given side was used.`] };
  }
  const contradiction = `${mismatch}, ${ownSideKm.toFixed(1)} km from ${SIDE_NAMES[side]}. Check both.`;
  return { side, neighbourKm, contradiction, advice: [] };
}
