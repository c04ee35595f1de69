import { setTimeout as sleep } from 'node:timers/promises';
import type { SendMailOptions } from 'nodemailer';
import { codeOf, messageOf } from '../../base/input-error.js';
import type { MailDelivery } from '../../generated/prisma/client.js';
import { addDays } from '../calendar.js';
import { transact, type Database } from '../database/write.js';
import type { Hub } from '../hub.js';
import { oneLine, renderMail, type MailContent } from './content.js';
import { MAIL_FAILED, recipientRefusedJob, sendJobKey, sendMailJob } from './queue.js';
import { blameFor } from './smtp-failure.js';
import { transportOf } from './transport.js';

const RETRY_DAYS = 5;
/** Also needed before giving up, so that a hub that was switched off for days still tries for hours. */
const LEAST_ATTEMPTS = 20;
const LONGEST_DELAY_MS = 15 * 60_000;
const RECORDING_ATTEMPTS = 120;

export const sendMailHandler = sendMailJob.handle(async (hub, { deliveryId, attempt }) => {
  const delivery = await hub.db.mailDelivery.findUnique({ where: { id: deliveryId } });
  if (delivery?.attempts !== attempt || !['QUEUED', 'RETRYING'].includes(delivery.state)) return;
  const message = await compose(hub, delivery);
  await transportOf(hub)(delivery.id, message).then(
    (state) => recordHandover(hub, delivery, state),
    (error) => recordFailure(hub, delivery, error),
  );
});

/** Brings waiting retries forward: all of them, as at a start, or one delivery's. */
export async function retryMailNow(db: Database, delivery?: MailDelivery): Promise<void> {
  const key = delivery ? `${sendMailJob.name}:${sendJobKey(delivery.id, delivery.attempts)}` : null;
  await db.$executeRaw`
    SELECT graphile_worker.reschedule_jobs(array_agg(id), run_at => now()) FROM graphile_worker.jobs
    WHERE task_identifier = ${sendMailJob.name} AND run_at > now() AND (${key}::text IS NULL OR key = ${key})`;
}

async function compose(hub: Hub, delivery: MailDelivery): Promise<SendMailOptions> {
  const { fileIds, messageId, threadId } = delivery;
  const files = fileIds.length > 0 ? await hub.db.storedFile.findMany({ where: { id: { in: fileIds } } }) : [];
  const threadRoot = messageId.replace(delivery.id, `thread.${threadId}`);
  return {
    ...renderMail(delivery.content as MailContent),
    from: hub.settings.MAIL_FROM,
    to: { name: '', address: delivery.address ?? '' },
    replyTo: delivery.replyTo ? { name: '', address: delivery.replyTo } : undefined,
    date: delivery.queuedAt,
    messageId,
    inReplyTo: threadRoot,
    references: threadRoot,
    headers: { 'Auto-Submitted': 'auto-generated', 'X-Auto-Response-Suppress': 'All' },
    attachments: files.map(({ name, mediaType, content }) => ({
      filename: name,
      contentType: mediaType,
      content: Buffer.from(content),
      // Any other encoding lets line ends change on the way.
      contentTransferEncoding: 'base64',
    })),
  };
}

function forgetSecret({ confidential, content }: MailDelivery): { content?: MailContent } {
  return confidential ? { content: { subject: (content as MailContent).subject, blocks: [] } } : {};
}

/** The message has gone, so this waits out a database restart: failing the job would send it twice. */
async function recordHandover(hub: Hub, delivery: MailDelivery, state: 'SENT' | 'NOT_SENT'): Promise<void> {
  const sentAt = state === 'SENT' ? hub.now() : null;
  const data = { state, sentAt, attempts: delivery.attempts + 1, lastError: null, ...forgetSecret(delivery) };
  for (let attempt = 1; ; attempt++) {
    try {
      await hub.db.mailDelivery.updateMany({ where: { id: delivery.id }, data });
      return;
    } catch (error) {
      if (attempt === RECORDING_ATTEMPTS) throw error;
      await sleep(500);
    }
  }
}

async function recordFailure(hub: Hub, delivery: MailDelivery, error: unknown): Promise<void> {
  const { id: deliveryId, queuedAt } = delivery;
  const attempts = delivery.attempts + 1;
  const blame = blameFor(error);
  const isExhausted = attempts >= LEAST_ATTEMPTS && hub.now() > addDays(queuedAt, RETRY_DAYS);
  const state = blame === 'passing' && !isExhausted ? 'RETRYING' : 'FAILED';
  hub.log.warn({ deliveryId, attempts, state, code: codeOf(error) }, 'A mail was not delivered');
  await transact({ hub }, async (write) => {
    const lastError = oneLine(messageOf(error)).slice(0, 500);
    const { count } = await write.db.mailDelivery.updateMany({
      where: { id: deliveryId, attempts: delivery.attempts },
      data: { state, attempts, lastError, ...(state === 'FAILED' ? forgetSecret(delivery) : {}) },
    });
    if (count === 0) return;
    if (blame === 'recipient') write.enqueue(recipientRefusedJob, { deliveryId });
    if (state === 'FAILED') write.publish(MAIL_FAILED, deliveryId);
    else {
      const delayMs = Math.min(1000 * 2 ** attempts, LONGEST_DELAY_MS);
      write.enqueue(sendMailJob, { deliveryId, attempt: attempts }, { key: sendJobKey(deliveryId, attempts), delayMs });
    }
  });
}
