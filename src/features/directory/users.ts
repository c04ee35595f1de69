import type { UserRole } from '../../generated/prisma/client.js';
import type { AccessLevel } from '../../platform/access/viewer.js';
import type { Context } from '../../platform/api/context.js';
import { batchById } from '../../platform/api/loader.js';
import { nameableUsers, visibleUsers } from './access.js';

export const LEVEL_OF_ROLE: Record<UserRole, AccessLevel> = { MANAGER: 'MANAGE', MEMBER: 'WRITE', VIEWER: 'READ' };

export const findUser = batchById(({ hub, viewer }, ids) =>
  hub.db.user.findMany({ where: { id: { in: ids }, AND: visibleUsers(viewer) } }),
);

const findName = batchById(({ hub, viewer }, ids) =>
  hub.db.user.findMany({ where: { id: { in: ids }, AND: nameableUsers(viewer) }, select: { id: true, name: true } }),
);

/** The name behind a record's `userId`. Null for a key, for a caller who may not know it, and after erasure. */
export async function actorName(context: Context, userId: string | null | undefined): Promise<string | null> {
  return userId ? ((await findName(context, userId))?.name ?? null) : null;
}
