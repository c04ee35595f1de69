import type { MailDelivery, Prisma } from '../../../generated/prisma/client.js';
import type { Database, Write } from '../../../platform/database/write.js';
import type { MailContent } from '../../../platform/mail/content.js';
import { MAIL_FAILED } from '../../../platform/mail/queue.js';
import { refreshKeptMails } from './kept-mails.js';
import type { Person } from './person.js';

const ERASED = '[erased]';

/** A name of one word, such as "May", would take ordinary words with it. */
function identifyingTexts({ names, emails, phones }: Person): string[] {
  return [...emails, ...phones, ...names.filter((name) => name.includes(' '))];
}

export function redactorFor(person: Person): (text: string) => string {
  const patterns = identifyingTexts(person)
    .sort((a, b) => b.length - a.length)
    .map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  if (patterns.length === 0) return (text) => text;
  const pattern = new RegExp(`(?<![\\p{L}\\p{N}])(?:${patterns.join('|')})(?![\\p{L}\\p{N}])`, 'giu');
  return (text) => text.replace(pattern, ERASED);
}

/**
 * Mails to the organisation, caused by it, or about the person. Nobody's erasure may rewrite mails between others,
 * or a made-up contact could blot out any words in them.
 */
export async function mailsNaming(db: Database, person: Person): Promise<MailDelivery[]> {
  const { organisationId, contactIds, emails } = person;
  const inJson = identifyingTexts(person).map((text) => JSON.stringify(text).slice(1, -1));
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "MailDelivery" m
    WHERE "contactId" = ANY(${contactIds}::uuid[]) OR "threadId" = ANY(${contactIds}::uuid[])
      OR ("organisationId" = ${organisationId}::uuid AND lower(address) = ANY(${emails}::text[]))
      OR (lower("replyTo") = ANY(${emails}::text[])
        AND EXISTS (SELECT FROM "Organisation" WHERE id = ${organisationId}::uuid AND kind = 'ADMINISTRATION'))
      OR (${organisationId}::uuid IN ("organisationId", "causedById")
        AND EXISTS (SELECT FROM unnest(${inJson}::text[]) AS text WHERE strpos(lower(m.content::text), lower(text)) > 0))`;
  return db.mailDelivery.findMany({ where: { id: { in: rows.map(({ id }) => id) } } });
}

function isPersonal(address: string | null, { emails }: Person): boolean {
  return emails.includes(address?.toLowerCase() ?? '');
}

export function isToPerson({ contactId, organisationId, address }: MailDelivery, person: Person): boolean {
  return (
    person.contactIds.includes(contactId ?? '') ||
    (organisationId === person.organisationId && isPersonal(address, person))
  );
}

function erasedFrom(
  delivery: MailDelivery,
  person: Person,
  redact: (text: string) => string,
): Prisma.MailDeliveryUpdateInput {
  const redactValue = (key: string, value: unknown): unknown =>
    typeof value === 'string' && key !== 'url' ? redact(value) : value;
  const content = JSON.parse(JSON.stringify(delivery.content), redactValue) as MailContent;
  const common = { content, replyTo: isPersonal(delivery.replyTo, person) ? null : delivery.replyTo };
  if (!isToPerson(delivery, person)) return common;
  const isWaiting = delivery.state === 'QUEUED' || delivery.state === 'RETRYING';
  return {
    ...common,
    ...(delivery.confidential && { content: { subject: content.subject, blocks: [] } }),
    address: null,
    contactId: null,
    // The count makes a try that is under way leave no answer of the mail server, which may quote the address.
    ...(isWaiting && { state: 'FAILED', attempts: { increment: 1 } }),
    lastError: isWaiting || delivery.lastError ? "The recipient's details have been erased." : null,
  };
}

/** A mail that was still waiting for the person fails, so that it shows and can be resent to the other contacts. */
export async function eraseFromMails(write: Write, person: Person, deliveries: MailDelivery[]): Promise<void> {
  const redact = redactorFor(person);
  for (const delivery of deliveries) {
    const data = erasedFrom(delivery, person, redact);
    await write.db.mailDelivery.update({ where: { id: delivery.id }, data });
    if (data.state === 'FAILED') write.publish(MAIL_FAILED, delivery.id);
  }
  refreshKeptMails(write, deliveries);
}
