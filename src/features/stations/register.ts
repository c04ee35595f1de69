import { Prisma, type StationChange } from '../../generated/prisma/client.js';
import type { Write } from '../../platform/database/write.js';
import { assessPendingOf } from './jobs.js';
import { GIVEN_COLUMNS } from './rows.js';

/** Published with the id of an organisation whose stations or verdicts have changed. */
export const REGISTER_CHANGED = 'register-changed';

export const EDITED_CAUSE = 'Their parameters were changed in the register.';

/** What a station's row says while its assessment is due. */
export const NO_VERDICT = { verdict: null, marginDb: null };

export const PENDING = { verdict: null, retiredAt: null };

/**
 * Whoever writes an organisation's stations holds this first. So two imports never interleave, and a verdict is stored
 * either before an edit or a cover check, which then replaces it, or after, and then takes it into account.
 */
export function lockRegister(write: Write, organisationId: string): Promise<void> {
  return write.lock(`stations:${organisationId}`);
}

/** After any change that may have left stations without a verdict. */
export function registerChanged(write: Write, organisationId: string): void {
  assessPendingOf(write, organisationId);
  write.publish(REGISTER_CHANGED, organisationId);
}

export function columnList(columns: readonly string[], table?: string): Prisma.Sql {
  return Prisma.raw(columns.map((column) => `${table ? `${table}.` : ''}"${column}"`).join(', '));
}

/** Copies stations, as they now are, into their history. */
export async function recordRevisions(
  write: Write,
  change: StationChange,
  stations: Prisma.Sql,
  fileName: string | null = null,
): Promise<void> {
  await write.db.$executeRaw`
    INSERT INTO "StationRevision" ("stationId", version, change, at, "actorId", "fileName", parameters)
    SELECT id, version, ${change}::"StationChange", "updatedAt", ${write.viewer?.organisation.id}::uuid, ${fileName},
      (SELECT to_jsonb(given) FROM (SELECT ${columnList(GIVEN_COLUMNS)}) AS given)
    FROM "Station" WHERE id IN (${stations})`;
}
