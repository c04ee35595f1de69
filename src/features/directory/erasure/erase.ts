import type { ErasePersonInput, Erasure } from '../../../generated/graphql.js';
import type { Side } from '../../../generated/prisma/client.js';
import type { Context } from '../../../platform/api/context.js';
import { refuse } from '../../../platform/api/refusal.js';
import { transact, type Write } from '../../../platform/database/write.js';
import { lockContacts } from '../contacts/details.js';
import { rewriteEditions } from '../editions/withdrawal.js';
import { organisationActedFor } from '../organisations.js';
import { endMembership, lockUsers } from '../users/membership.js';
import { eraseFromMails, isToPerson, mailsNaming, redactorFor } from './mails.js';
import { findPerson, readLead, type Person } from './person.js';

const NO_DETAILS = {
  name: null,
  jobTitle: null,
  area: null,
  emails: [],
  phones: [],
  purposes: [],
  bands: [],
  confirmedAt: null,
};

async function eraseFromEditions(write: Write, side: Side, person: Person): Promise<void> {
  await write.db.contactEditionEntry.updateMany({
    where: { contactId: { in: person.contactIds } },
    data: { ...NO_DETAILS, status: 'ERASED' },
  });
  const redact = redactorFor(person);
  const touched = person.entries.map(({ editionId }) => editionId);
  for (const edition of await write.db.contactEdition.findMany({ where: { side, note: { not: null } } })) {
    const note = redact(edition.note ?? '');
    // As with mails, an operator cannot blot out words in an edition that never listed the person.
    const mayRedact = touched.includes(edition.id) || write.viewer?.organisation.kind === 'ADMINISTRATION';
    if (note === edition.note || !mayRedact) continue;
    await write.db.contactEdition.update({ where: { id: edition.id }, data: { note } });
    touched.push(edition.id);
  }
  await rewriteEditions(write, side, touched);
}

async function eraseRecords(write: Write, { organisationId, contactIds, users }: Person): Promise<void> {
  await write.db.contact.deleteMany({ where: { id: { in: contactIds } } });
  for (const id of contactIds) write.audit('contact.erased', 'Contact', id, { organisationId });
  for (const user of users) {
    if (!user.removedAt) await endMembership(write, user);
    await write.db.user.update({ where: { id: user.id }, data: { name: null, email: null } });
    write.audit('user.erased', 'User', user.id, { organisationId });
  }
}

/** Records keep the ids, so a case still says that someone of the organisation acted, and when. */
export async function erasePerson(context: Context, input: ErasePersonInput): Promise<Erasure> {
  const { id, side } = await organisationActedFor(context, input.organisationId);
  return transact(context, async (write) => {
    await lockContacts(write, side);
    const lead = await readLead(write.db, context.viewer, input, id);
    await lockUsers(write, lead.organisationId);
    const person = await findPerson(write.db, lead);
    const mails = await mailsNaming(write.db, person);
    const { names, contacts, entries, users } = person;
    // A mere mention in a mail does not make the person this organisation's, and success would claim too much.
    const wasMailed = mails.some((mail) => isToPerson(mail, person));
    if (contacts.length + entries.length + users.length === 0 && !wasMailed) {
      refuse('NOT_FOUND', "The organisation's records hold nothing of this person.");
    }
    if (!input.dryRun) {
      await eraseFromMails(write, person, mails);
      await eraseFromEditions(write, side, person);
      await eraseRecords(write, person);
    }
    const counts = { contactCount: contacts.length, userCount: users.length, editionEntryCount: entries.length };
    return { names, ...counts, mailCount: mails.length };
  });
}
