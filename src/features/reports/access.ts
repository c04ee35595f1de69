import { Prisma, type Report } from '../../generated/prisma/client.js';
import { hasLevel, isAdministration, type Viewer } from '../../platform/access/viewer.js';
import { batchById } from '../../platform/api/loader.js';
import type { Database } from '../../platform/database/write.js';

/** Both administrations see every report; an operator its own and those that it is joined to. */
export function visibleReports(viewer: Viewer): Prisma.Sql {
  return isAdministration(viewer) ? Prisma.sql`true` : hasParty(viewer.organisation.id);
}

export function hasParty(organisationId: string): Prisma.Sql {
  return Prisma.sql`"partyIds" @> ARRAY[${organisationId}::uuid]`;
}

/** Within a report that the viewer may see: an internal note stays with its author's organisation. */
export function visibleEvents(viewer: Viewer): Prisma.Sql {
  if (!hasLevel(viewer, 'READ')) return Prisma.sql`false`;
  return Prisma.sql`(NOT internal OR "organisationId" = ${viewer.organisation.id}::uuid)`;
}

export function reportsWhere(
  db: Database,
  viewer: Viewer,
  condition: Prisma.Sql,
  tail = Prisma.empty,
): Promise<Report[]> {
  return db.$queryRaw`SELECT * FROM "Report" WHERE ${visibleReports(viewer)} AND ${condition} ${tail}`;
}

export const findReport = batchById(({ hub, viewer }, ids) =>
  reportsWhere(hub.db, viewer, Prisma.sql`id = ANY(${ids}::uuid[])`),
);

export function tidyReference(reference: string): string {
  return reference.trim().toUpperCase();
}
