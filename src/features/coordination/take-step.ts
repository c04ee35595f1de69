import type { Prisma } from '../../generated/prisma/client.js';
import { isAdministration } from '../../platform/access/viewer.js';
import { dayOf } from '../../platform/calendar.js';
import type { Write } from '../../platform/database/write.js';
import { storeFile } from '../../platform/files.js';
import { otherSide, type Side } from '../../radio/mou/index.js';
import { notify } from '../directory/notify.js';
import { administrationOf } from '../directory/organisations.js';
import { grantStations } from '../stations/grants.js';
import { requestCoverCheck } from '../stations/jobs.js';
import { annexFile } from './annex-files.js';
import { ASSIGNED, TRANSITIONS, type Action } from './lifecycle.js';
import { stepMail } from './mails.js';
import { nextNumber, type Item, type Request } from './rows.js';
import { lastDayOf, limitIn } from './time-limits.js';

export interface Change {
  item: Item;
  /** What changes beyond what follows from the new state. */
  data?: Partial<Item>;
}

export interface Step {
  action: Action;
  changes: Change[];
  message?: string | null;
  /** Present where the actor enters a step of the other administration's. */
  evidenceFileId?: string;
}

/** What entering a state does to an item's dates and status code. */
export function onEntering({ hub, now }: Write, item: Pick<Item, 'state' | 'sentOn' | 'answeredOn'>): Partial<Item> {
  const today = dayOf(now);
  switch (item.state) {
    case 'REQUESTED':
      return {
        sentOn: item.sentOn ?? today,
        dueOn: lastDayOf(hub, 'ANSWER', now),
        queryDueOn: lastDayOf(hub, 'DATA_QUERY', now),
      };
    case 'NOTIFIED':
      return { sentOn: today };
    case 'AWAITING_DATA':
      return { dueOn: lastDayOf(hub, 'DATA', now) };
    case 'AGREED':
      return { dueOn: lastDayOf(hub, 'USE', item.answeredOn ?? now) };
    case 'REMINDED':
    case 'USE_REMINDED':
      // The time runs only once the reminder has really gone out.
      return { dueOn: null, reminderSentAt: null };
    case 'WITHDRAWN':
      return { dueOn: null, statusCode: 'W' };
    case 'DELETED':
      return { dueOn: null, statusCode: 'R', endedOn: today };
    case 'LAPSED':
    case 'SUPERSEDED':
      return { dueOn: null, endedOn: today };
    default:
      return limitIn(item.state) ? {} : { dueOn: null };
  }
}

function changedColumns(write: Write, action: Action, { item, data }: Change): Partial<Item> {
  const state = data?.state ?? TRANSITIONS[action].to;
  return state ? { ...onEntering(write, { ...item, ...data, state }), ...data, state } : { ...data };
}

/** Applies a step that has been checked: the items, the Annex 2A file, the timeline, the mails and the verdicts. */
export async function takeStep(write: Write, request: Request, step: Step): Promise<void> {
  const items: Item[] = [];
  for (const change of step.changes) {
    const data = changedColumns(write, step.action, change) as Prisma.CoordinationItemUpdateInput;
    items.push(await write.db.coordinationItem.update({ where: { id: change.item.id }, data }));
  }
  await write.db.coordinationRequest.update({ where: { id: request.id }, data: { version: { increment: 1 } } });
  await announceStep(write, request, step, items);
  const newlyAssigned = items.filter(
    ({ state }, index) => ASSIGNED.includes(state) && !ASSIGNED.includes(step.changes[index]!.item.state),
  );
  await supersedeEarlier(write, request, newlyAssigned);
}

/** What has not been sent on is told apart from the rest, since the counterpart must not hear of it. */
export async function announceStep(
  write: Write,
  request: Request,
  step: Omit<Step, 'changes'>,
  items: Item[],
): Promise<void> {
  const unsent = items.filter(({ sentOn }) => !sentOn);
  const sent = items.filter(({ sentOn }) => sentOn);
  if (unsent.length > 0) await tell(write, request, step, unsent, false);
  if (sent.length > 0) {
    await tell(write, request, step, sent, true);
    await updateStations(write, request, step.action, sent);
  }
}

async function tell(
  write: Write,
  request: Request,
  step: Omit<Step, 'changes'>,
  items: Item[],
  shared: boolean,
): Promise<void> {
  const { action, message, evidenceFileId } = step;
  const actor = write.viewer?.organisation;
  const onBehalfOf = actor && evidenceFileId ? await administrationOf(write, otherSide(actor.side)) : undefined;
  const fileId = shared ? await storeAnnexFile(write, request, action, items) : undefined;
  if (action === 'REMIND' || action === 'REMIND_OF_USE') {
    const where = { id: { in: items.map(({ id }) => id) } };
    await write.db.coordinationItem.updateMany({ where, data: { reminderFileId: fileId } });
  }
  await write.db.coordinationEvent.create({
    data: {
      ...{ requestId: request.id, at: write.now, action, shared, message, fileId, evidenceFileId },
      ...{ actorId: actor?.id, userId: write.viewer?.userId, onBehalfOfId: onBehalfOf?.id },
      references: items.map(({ reference }) => reference),
    },
  });
  const kind = `coordination.${action.toLowerCase().replaceAll('_', '-')}`;
  write.audit(kind, 'CoordinationRequest', request.id, {
    states: Object.fromEntries(items.map(({ id, state }) => [id, state])),
    onBehalfOfId: onBehalfOf?.id,
  });

  const replyAddress =
    write.viewer && isAdministration(write.viewer) ? await addressOf(write, write.viewer.organisation.side) : undefined;
  const content = stepMail(write, { action, request, items, message, replyAddress, onBehalfOf: onBehalfOf?.name });
  const recipientIds = (await partiesTo(write, request, shared)).filter((id) => id !== actor?.id);
  await notify(write, { purpose: 'COORDINATION' }, recipientIds, {
    kind,
    threadId: request.id,
    content,
    fileIds: fileId ? [fileId] : [],
  });
}

async function partiesTo(write: Write, { side, licenseeId }: Request, withCounterpart: boolean): Promise<string[]> {
  const ids = [(await administrationOf(write, side)).id];
  if (withCounterpart) ids.push((await administrationOf(write, otherSide(side))).id);
  return licenseeId ? [...ids, licenseeId] : ids;
}

/** An administration's address for coordination, or else one of its shared mailboxes. */
async function addressOf({ db }: Write, side: Side): Promise<string | undefined> {
  const where = { organisation: { kind: 'ADMINISTRATION', side }, emails: { isEmpty: false } } as const;
  const contacts = await db.contact.findMany({ where, orderBy: [{ kind: 'desc' }, { id: 'asc' }] });
  const contact =
    contacts.find(({ purposes }) => purposes.includes('COORDINATION')) ??
    contacts.find(({ kind }) => kind === 'SHARED_MAILBOX');
  return contact?.emails[0];
}

async function storeAnnexFile(
  write: Write,
  request: Request,
  action: Action,
  items: Item[],
): Promise<string | undefined> {
  const { file: contents, label } = TRANSITIONS[action];
  if (!contents) return undefined;
  const origin = contents === 'A' ? otherSide(request.side) : request.side;
  const details = {
    contents,
    origin,
    day: dayOf(write.now),
    description: `${request.reference} ${label}`.toUpperCase(),
    uniqueFileNumber: await nextNumber(write, `file:${origin}`),
    email: await addressOf(write, origin),
  };
  return storeFile(write.db, annexFile(details, items));
}

async function updateStations(write: Write, request: Request, action: Action, items: Item[]): Promise<void> {
  const stationIds = items.flatMap(({ stationId }) => stationId ?? []);
  if (stationIds.length === 0) return;
  const counterpart = await administrationOf(write, otherSide(request.side));
  const source = { type: 'CoordinationRequest', id: request.id };
  await grantStations(write, { stationIds, organisationIds: [counterpart.id], source });
  requestCoverCheck(write, { ids: stationIds }, `${request.reference}: ${TRANSITIONS[action].label}.`);
}

/** A station has one assignment at a time. Without a register entry, it is known by its 13X reference. */
export async function supersedeEarlier(write: Write, { side }: Request, items: Item[]): Promise<void> {
  if (items.length === 0) return;
  const sameStation = items.map(({ id, stationId, referenceKey }) => ({
    id: { lt: id },
    ...(stationId ? { stationId } : { referenceKey }),
  }));
  const earlier = { state: { in: ASSIGNED }, OR: sameStation };
  const requests = await write.db.coordinationRequest.findMany({
    where: { side, items: { some: earlier } },
    include: { items: { where: earlier } },
  });
  for (const request of requests) {
    await takeStep(write, request, { action: 'SUPERSEDE', changes: request.items.map((item) => ({ item })) });
  }
}
