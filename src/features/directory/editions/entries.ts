import type { ContactChangeKind, ContactField } from '../../../generated/graphql.js';
import type { ContactEdition, ContactEditionEntry, Side } from '../../../generated/prisma/client.js';
import type { Database } from '../../../platform/database/write.js';
import { SHARED_WITH_COUNTERPART } from '../access.js';
import { changedFields, detailsOf } from '../contacts/details.js';

export type Entry = Omit<ContactEditionEntry, 'id' | 'editionId'>;

export interface Change {
  kind: ContactChangeKind;
  before: Entry | null;
  after: Entry | null;
  fields: ContactField[];
}

export const ENTRY_ORDER = [{ organisationId: 'asc' }, { contactId: 'asc' }] as const;

export function isListed({ status }: Entry): boolean {
  return status === 'LISTED';
}

export function latestEdition(db: Database, side: Side): Promise<ContactEdition | null> {
  return db.contactEdition.findFirst({ where: { side }, orderBy: { number: 'desc' } });
}

/** Empty for edition 0, which stands before the first. */
export function entriesOf(db: Database, side: Side, number: number): Promise<Entry[]> {
  return db.contactEditionEntry.findMany({ where: { edition: { side, number } }, orderBy: [...ENTRY_ORDER] });
}

/** What an edition would hold now. */
export async function presentEntries(db: Database, side: Side): Promise<Entry[]> {
  const contacts = await db.contact.findMany({
    where: { organisation: { side }, AND: SHARED_WITH_COUNTERPART },
    include: { organisation: true },
    orderBy: [{ organisationId: 'asc' }, { id: 'asc' }],
  });
  return contacts.map((contact) => ({
    ...detailsOf(contact),
    contactId: contact.id,
    organisationId: contact.organisationId,
    organisationName: contact.organisation.name,
    confirmedAt: contact.confirmedAt,
    status: 'LISTED',
  }));
}

/** Hidden details are never compared, since even the names of changed fields would tell of them. */
function changeOf(before: Entry | undefined, after: Entry): Change[] {
  if (!before || (!isListed(before) && isListed(after))) return [{ kind: 'ADDED', before: null, after, fields: [] }];
  if (!isListed(before)) return [];
  if (!isListed(after)) return [{ kind: 'REMOVED', before, after: null, fields: [] }];
  const fields = changedFields(before, after);
  if (before.organisationName !== after.organisationName) fields.push('ORGANISATION_NAME');
  return fields.length > 0 ? [{ kind: 'CHANGED', before, after, fields }] : [];
}

export function compareEntries(from: Entry[], to: Entry[]): Change[] {
  const earlier = new Map(from.map((entry) => [entry.contactId, entry]));
  const remaining = new Set(to.map(({ contactId }) => contactId));
  return [
    ...to.flatMap((after) => changeOf(earlier.get(after.contactId), after)),
    ...from
      .filter(({ contactId }) => !remaining.has(contactId))
      .map((before): Change => ({ kind: 'REMOVED', before, after: null, fields: [] })),
  ];
}
