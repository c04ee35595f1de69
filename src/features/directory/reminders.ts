import { DAY_MS, dayOf, formatDay } from '../../platform/calendar.js';
import { transact, type Write } from '../../platform/database/write.js';
import type { Hub } from '../../platform/hub.js';
import { directorySettings } from './settings.js';

/** Runs `remind` once in each reminder interval from the day `from`, however many workers sweep. */
export async function remindFrom(
  hub: Hub,
  subject: string,
  from: Date,
  remind: (write: Write) => Promise<unknown>,
): Promise<void> {
  const days = (dayOf(hub.now()).getTime() - from.getTime()) / DAY_MS;
  if (days < 0) return;
  const round = Math.floor(days / directorySettings(hub).CONTACT_REMINDER_DAYS);
  await transact({ hub }, async (write) => {
    if (await write.once(`${subject}:${formatDay(from)}:${round}`)) await remind(write);
  });
}
