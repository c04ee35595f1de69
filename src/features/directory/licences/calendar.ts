import type { LicenceStatus } from '../../../generated/graphql.js';
import type { Licence, Prisma } from '../../../generated/prisma/client.js';
import { addDays, dayOf, formatDay } from '../../../platform/calendar.js';
import { transact } from '../../../platform/database/write.js';
import type { Hub } from '../../../platform/hub.js';
import { announceChange } from './register.js';

const MARK = 'licence-day:';

export function statusOn({ validFrom, validTo }: Licence, day: Date): LicenceStatus {
  if (day < validFrom) return 'FUTURE';
  return validTo && validTo < day ? 'ENDED' : 'IN_FORCE';
}

export function inForceOn(day: Date): Prisma.LicenceWhereInput {
  return { validFrom: { lte: day }, OR: [{ validTo: null }, { validTo: { gte: day } }] };
}

/** Once a day, tells of the licences that have begun or ended since the last day on which the hub ran. */
export function announceLicenceDates(hub: Hub): Promise<void> {
  return transact({ hub }, async (write) => {
    const today = dayOf(write.now);
    const key = `${MARK}${formatDay(today)}`;
    if (!(await write.once(key))) return;
    const last = await write.db.onceMark.findFirst({
      where: { key: { startsWith: MARK, lt: key } },
      orderBy: { key: 'desc' },
    });
    const since = last ? dayOf(last.at) : addDays(today, -1);
    const where = { OR: [{ validFrom: { gt: since, lte: today } }, { validTo: { gte: since, lt: today } }] };
    for (const licence of await write.db.licence.findMany({ where })) announceChange(write, licence);
  });
}
