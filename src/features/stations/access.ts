import type { Prisma } from '../../generated/prisma/client.js';
import { actsFor, hasLevel, isAdministration, type Viewer } from '../../platform/access/viewer.js';
import { batchById } from '../../platform/api/loader.js';
import type { Database } from '../../platform/database/write.js';
import type { StationRow } from './rows.js';

type Owned = Pick<StationRow, 'organisationId' | 'side'>;

/** Beyond so many, naming each granted station costs more than it saves. */
export const MOST_NAMED_GRANTS = 2000;

function ownStations({ id, kind, side }: Viewer['organisation']): Prisma.StationWhereInput {
  return kind === 'ADMINISTRATION' ? { side } : { organisationId: id };
}

/** What an organisation may know of, whatever the caller's level. It bounds the figures that a dashboard is given. */
export function stationsKnownTo(organisation: Viewer['organisation']): Prisma.StationWhereInput {
  return { OR: [ownStations(organisation), { grants: { some: { organisationId: organisation.id } } }] };
}

/** The same stations, in a form that indexes serve: a list or count would otherwise read every competitor's too. */
export async function listableStations(
  db: Database,
  organisation: Viewer['organisation'],
): Promise<Prisma.StationWhereInput> {
  const granted = await db.stationGrant.groupBy({
    by: ['stationId'],
    where: { organisationId: organisation.id },
    orderBy: { stationId: 'asc' },
    take: MOST_NAMED_GRANTS + 1,
  });
  if (granted.length > MOST_NAMED_GRANTS) return stationsKnownTo(organisation);
  return { OR: [ownStations(organisation), { id: { in: granted.map(({ stationId }) => stationId) } }] };
}

export function visibleStations(viewer: Viewer): Prisma.StationWhereInput {
  return hasLevel(viewer, 'READ') ? stationsKnownTo(viewer.organisation) : { id: { in: [] } };
}

/** Null both for what does not exist and for what the viewer may not see. */
export const findStation = batchById(({ hub, viewer }, ids) =>
  hub.db.station.findMany({ where: { id: { in: ids }, AND: visibleStations(viewer) } }),
);

/** The owner and its administration keep a station. A grant shows neither its history nor the rest of its site. */
export function keeps(viewer: Viewer, { organisationId, side }: Owned): boolean {
  return actsFor(viewer, { id: organisationId, side });
}

/** Cover names arrangements and their limits, which are not for a competitor that was only shown the station. */
export function seesCover(viewer: Viewer, station: Owned): boolean {
  return keeps(viewer, station) || isAdministration(viewer);
}
