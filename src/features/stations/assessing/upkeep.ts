import { dayOf, formatDay } from '../../../platform/calendar.js';
import { transact } from '../../../platform/database/write.js';
import { perHub, type Hub } from '../../../platform/hub.js';
import { currentBasis } from '../calculator.js';
import { requestCoverCheck } from '../jobs.js';
import { PENDING } from '../register.js';
import { reassess } from './refresh.js';

const lastSeen = perHub((): { basis?: string } => ({}));

/**
 * Withdraws what was calculated with another engine or terrain. A process does so when it starts and when its own
 * terrain changes, not on every sweep: two servers whose terrain differs would undo each other's work without end.
 */
export async function discardStaleAssessments(hub: Hub): Promise<void> {
  const basis = await currentBasis(hub);
  if (lastSeen(hub).basis === basis) return;
  const stale = { verdict: { not: null }, assessment: { basis: { not: basis } } };
  // Those that are pending may be waiting out a terrain that could not be read, so they are queued again too.
  await reassess(hub, [{ OR: [stale, PENDING] }], 'The terrain or the calculation has been updated.');
  lastSeen(hub).basis = basis;
}

/** Arrangements, licences, coordinations and the MoU itself begin and end by the calendar. */
export async function checkCoverDaily(hub: Hub): Promise<void> {
  if (!(await hub.db.station.findFirst({ select: { id: true } }))) return;
  await transact({ hub }, async (write) => {
    if (!(await write.once(`stations.check-cover:${formatDay(dayOf(write.now))}`))) return;
    requestCoverCheck(write, 'ALL', 'An arrangement, a licence, a coordination or the MoU has come to its end.');
  });
}
