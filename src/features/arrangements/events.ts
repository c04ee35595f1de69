import { v7 as newId } from 'uuid';
import type { ArrangementEvent } from '../../generated/prisma/client.js';
import type { Write } from '../../platform/database/write.js';
import type { Situation } from './lifecycle.js';
import { actionName, mailEvent } from './mails.js';

export type NewEvent = Pick<ArrangementEvent, 'kind' | 'versionNumber'> &
  Partial<Pick<ArrangementEvent, 'note' | 'fileId' | 'organisationId' | 'recordedById' | 'userId'>>;

/** Enters a step in the timeline and the audit trail. It is the actor's unless it says otherwise. */
export async function storeEvent(write: Write, arrangementId: string, event: NewEvent): Promise<ArrangementEvent> {
  const { organisation, userId } = write.viewer ?? {};
  const stored = await write.db.arrangementEvent.create({
    data: { id: newId(), arrangementId, at: write.now, organisationId: organisation?.id, userId, ...event },
  });
  const onBehalf = event.recordedById ? { onBehalfOfId: event.organisationId } : {};
  write.audit(actionName(event.kind), 'Arrangement', arrangementId, { version: event.versionNumber, ...onBehalf });
  return stored;
}

/** Stores a step and, unless the arrangement is a draft, mails those concerned. */
export async function announce(write: Write, situation: Situation, event: NewEvent): Promise<void> {
  const stored = await storeEvent(write, situation.record.id, event);
  if (situation.status !== 'DRAFT') await mailEvent(write, situation, stored);
}
