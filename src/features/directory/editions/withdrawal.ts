import type { Side } from '../../../generated/prisma/client.js';
import type { Write } from '../../../platform/database/write.js';
import { lockDeliveries, refreshKeptMails } from '../erasure/kept-mails.js';
import { PUBLISHED, renderEdition } from './mails.js';

/**
 * Writes again the stored mails and attachments of these editions, and of those after them, whose mails tell what
 * they replaced. A mail that is waiting or is resent then carries only what may still be seen.
 */
export async function rewriteEditions(write: Write, side: Side, editionIds: string[]): Promise<void> {
  if (editionIds.length === 0) return;
  const editions = await write.db.contactEdition.findMany({ where: { side }, orderBy: { number: 'asc' } });
  const touched = new Set(editionIds);
  for (const [index, edition] of editions.entries()) {
    if (!touched.has(edition.id) && !touched.has(editions[index - 1]?.id ?? '')) continue;
    const { content, files } = await renderEdition(write, edition);
    for (const [place, file] of files.entries()) {
      const data = { content: new Uint8Array(file.content), sizeBytes: file.content.length };
      await write.db.storedFile.update({ where: { id: edition.fileIds[place] }, data });
    }
    const where = { threadId: edition.id, kind: PUBLISHED };
    const deliveries = await lockDeliveries(write, where);
    await write.db.mailDelivery.updateMany({ where, data: { content } });
    refreshKeptMails(write, deliveries);
  }
}

/**
 * Marks for good the organisation's entries that the counterpart may no longer see. An interference mailbox stays,
 * unless it has since turned out to be a person.
 */
export async function withdrawUnshared(write: Write, organisationId: string, side: Side): Promise<void> {
  const withdrawn = await write.db.$queryRaw<{ editionId: string }[]>`
    UPDATE "ContactEditionEntry" e SET status = 'WITHDRAWN' FROM "Organisation" o
    WHERE e."organisationId" = ${organisationId}::uuid AND o.id = e."organisationId" AND e.status = 'LISTED'
      AND NOT (e.kind = 'SHARED_MAILBOX' AND 'INTERFERENCE' = ANY(e.purposes)
        AND NOT EXISTS (SELECT FROM "Contact" c WHERE c.id = e."contactId" AND c.kind = 'PERSON'))
      AND NOT ((o.kind = 'ADMINISTRATION' OR o."sharesContacts")
        AND NOT EXISTS (SELECT FROM "Contact" c WHERE c.id = e."contactId" AND c.private))
    RETURNING e."editionId"`;
  await rewriteEditions(
    write,
    side,
    withdrawn.map(({ editionId }) => editionId),
  );
}
