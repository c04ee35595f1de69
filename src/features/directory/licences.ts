import type { Licence, Organisation, Side } from '../../generated/prisma/client.js';
import { formatDay } from '../../platform/calendar.js';
import { PREPARED } from '../../platform/database/prepared.js';
import type { Database } from '../../platform/database/write.js';
import { Job } from '../../platform/jobs/job.js';

/** Licences on these base-transmit frequencies have been added, changed, moved or removed, or have begun or ended. */
export const licencesChangedJob = new Job<{ side: Side; fromMHz: number; toMHz: number }>('licences.changed');

export type HeldLicence = Licence & { holders: { organisation: Organisation }[] };

type HoldingRow = Licence &
  Pick<Organisation, 'kind' | 'name' | 'createdAt' | 'sharesContacts' | 'contactsConfirmedAt'> & { holderId: string };

/** One side's licences that overlap these base-transmit frequencies on a day, lowest first. It is one statement. */
export async function licencesOn(
  db: Database,
  { side, fromMHz, toMHz, day }: { side: Side; fromMHz: number; toMHz: number; day: Date },
): Promise<HeldLicence[]> {
  const rows = await db.$queryRaw<HoldingRow[]>`${PREPARED}
    SELECT l.id, l.side::text, l.territories::text[], l."fromMHz", l."toMHz", l."validFrom", l."validTo", l.reference,
      l."predecessorId", l.version,
      o.id AS "holderId", o.kind::text, o.name, o."createdAt", o."sharesContacts", o."contactsConfirmedAt"
    FROM "Licence" l JOIN "LicenceHolder" h ON h."licenceId" = l.id JOIN "Organisation" o ON o.id = h."organisationId"
    WHERE l.side = ${side}::"Side" AND l."fromMHz" < ${toMHz} AND l."toMHz" > ${fromMHz}
      AND ${formatDay(day)}::date BETWEEN l."validFrom" AND coalesce(l."validTo", 'infinity')
    ORDER BY l."fromMHz", l.id, o.id`;
  const licences = new Map<string, HeldLicence>();
  for (const { holderId, kind, name, createdAt, sharesContacts, contactsConfirmedAt, ...licence } of rows) {
    const held = licences.get(licence.id) ?? { ...licence, holders: [] };
    held.holders.push({
      organisation: { id: holderId, side, kind, name, createdAt, sharesContacts, contactsConfirmedAt },
    });
    licences.set(licence.id, held);
  }
  return [...licences.values()];
}
