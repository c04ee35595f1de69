import { memoise } from '../../base/memoise.js';
import { otherSide, sideOf, TERRITORIES, territoriesOf, type Side, type Territory } from '../mou/terms.js';
import { positionFault } from './area.js';
import { EdgeIndex, edgesOf } from './edge-index.js';
import { Viewpoint } from './geodesy.js';
import { landBorder } from './outlines.js';
import { planeToVector, toPlane } from './plane.js';
import type { Position } from './position.js';

/** The coast is simplified, so a mast on a pier or a headland can fall this far out to sea. */
export const PIER_ALLOWANCE_KM = 0.5;

export interface Location {
  /** Null at sea, which takes in Lough Foyle, Carlingford Lough and Strangford Lough. */
  territory: Territory | null;
  /** The territory that the place is in, or else the one with the nearest coast. */
  nearestTerritory: Territory;
  /** Null further out to sea than a pier reaches. */
  side: Side | null;
  /** From the territory's own border and coast, as the 6, 9 and 15 km lines are measured. 0 at sea. */
  insideKm: number;
  /** To the other side's nearest border or coast. Null where there is no side. */
  neighbourKm: number | null;
  landBorderKm: number;
  /** To each territory's land: 0 for the one that the place is in. */
  territoryKm: Record<Territory, number>;
}

const landBorderEdges = memoise(() => new EdgeIndex([landBorder()]));

/** Undefined for a position that is nowhere near Ireland or Britain; `positionFault` says why. */
export function locate(position: Position): Location | undefined {
  if (positionFault(position)) return undefined;
  const point = toPlane(position);
  const viewpoint = new Viewpoint(position);
  const distanceKm = (edges: EdgeIndex): number => viewpoint.courseTo(planeToVector(edges.nearest(point))).distanceKm;

  const territory = TERRITORIES.find((each) => edgesOf(each, 0).encloses(point)) ?? null;
  const territoryKm = { IE: 0, NI: 0, GB: 0, IM: 0 };
  for (const each of TERRITORIES) if (each !== territory) territoryKm[each] = distanceKm(edgesOf(each, 0));
  const nearestTerritory = territory ?? TERRITORIES.reduce((a, b) => (territoryKm[b] < territoryKm[a] ? b : a));
  const side = territoryKm[nearestTerritory] <= PIER_ALLOWANCE_KM ? sideOf(nearestTerritory) : null;
  return {
    territory,
    nearestTerritory,
    side,
    insideKm: territory ? distanceKm(edgesOf(territory, 0)) : 0,
    neighbourKm: side && distanceToSideKm({ territoryKm }, otherSide(side)),
    landBorderKm: distanceKm(landBorderEdges()),
    territoryKm,
  };
}

/** To the nearest land of that side: 0 on it. */
export function distanceToSideKm({ territoryKm }: Pick<Location, 'territoryKm'>, side: Side): number {
  return Math.min(...territoriesOf(side).map((territory) => territoryKm[territory]));
}
