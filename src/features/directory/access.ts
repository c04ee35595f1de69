import type { Prisma } from '../../generated/prisma/client.js';
import { hasLevel, isAdministration, type Viewer } from '../../platform/access/viewer.js';

const NOTHING = { id: { in: [] } };

/** The viewer's own organisation and, for an administration, every one on its side. */
function inCareOf(viewer: Viewer): Prisma.OrganisationWhereInput {
  return isAdministration(viewer) ? { side: viewer.organisation.side } : { id: viewer.organisation.id };
}

export function visibleContacts(viewer: Viewer): Prisma.ContactWhereInput {
  if (!hasLevel(viewer, 'READ')) return NOTHING;
  // Section 7: both administrations always have each operator's shared interference mailbox.
  const mailboxes: Prisma.ContactWhereInput[] = isAdministration(viewer)
    ? [{ kind: 'SHARED_MAILBOX', purposes: { has: 'INTERFERENCE' } }]
    : [];
  return { OR: [{ organisation: inCareOf(viewer) }, { organisation: { kind: 'ADMINISTRATION' } }, ...mailboxes] };
}

export function visibleKeys(viewer: Viewer): Prisma.ApiKeyWhereInput {
  return hasLevel(viewer, 'MANAGE') ? { organisation: inCareOf(viewer) } : NOTHING;
}

export function visibleUsers(viewer: Viewer): Prisma.UserWhereInput {
  return hasLevel(viewer, 'READ') ? { organisation: inCareOf(viewer) } : NOTHING;
}

/** An official acts in the open. An operator's staff are named only to it and its administration. */
export function nameableUsers(viewer: Viewer): Prisma.UserWhereInput {
  if (!hasLevel(viewer, 'READ')) return NOTHING;
  return { OR: [visibleUsers(viewer), { organisation: { kind: 'ADMINISTRATION' } }] };
}
