import type { MailDelivery } from '../../generated/prisma/client.js';
import type { Database } from '../../platform/database/write.js';
import type { MailContent } from '../../platform/mail/content.js';

function belongTogether(one: MailDelivery, other: MailDelivery): boolean {
  const queuedTogether = one.queuedAt.getTime() === other.queuedAt.getTime();
  return queuedTogether || one.resentAsId === other.id || other.resentAsId === one.id;
}

/**
 * The organisation's other deliveries of the same mail that have gone or are on their way. The same words posted twice
 * are two mails, so a copy must have been queued with this delivery or be linked to it by resends.
 */
export async function copiesUnderWay(db: Database, delivery: MailDelivery): Promise<MailDelivery[]> {
  const { id, threadId, organisationId, kind } = delivery;
  const content = { equals: delivery.content as MailContent };
  const alike = await db.mailDelivery.findMany({ where: { threadId, organisationId, kind, content, id: { not: id } } });
  const copies = new Set([delivery]);
  for (const copy of copies) for (const other of alike) if (belongTogether(copy, other)) copies.add(other);
  copies.delete(delivery);
  return [...copies].filter(({ state }) => state !== 'FAILED' && state !== 'NOT_SENT');
}
