import { Prisma } from '../../generated/prisma/client.js';
import { isAdministration, type Viewer } from '../../platform/access/viewer.js';

/** Who sees which arrangements, as a condition on `"Arrangement" a`. */
export function visibleArrangements(viewer: Viewer): Prisma.Sql {
  if (isAdministration(viewer)) return Prisma.sql`a.stage <> 'DRAFT'`;
  const { id } = viewer.organisation;
  return Prisma.sql`(a."partyIds" @> ARRAY[${id}::uuid] AND (a.stage <> 'DRAFT' OR a."authorId" = ${id}::uuid))`;
}
