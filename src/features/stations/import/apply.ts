import type { StationImportChange } from '../../../generated/graphql.js';
import { Prisma, type StationChange } from '../../../generated/prisma/client.js';
import type { Write } from '../../../platform/database/write.js';
import { differences } from '../history.js';
import { announce } from '../jobs.js';
import { columnList, EDITED_CAUSE, recordRevisions } from '../register.js';
import { PARAMETER_COLUMNS, type GivenColumns } from '../rows.js';
import type { PreparedImport } from './prepare.js';

const PREVIEWED = 100;

const COLUMNS = columnList(PARAMETER_COLUMNS);
const INCOMING_COLUMNS = columnList(PARAMETER_COLUMNS, 'i');

export type ChangeCounts = Record<StationChange, number>;

const idsOf = (change: StationChange): Prisma.Sql => Prisma.sql`SELECT id FROM planned WHERE change = ${change}`;

/**
 * Leaves two tables for the rest of the transaction: `incoming` with the file's rows, and `planned` with what is to
 * happen to each station. The comparison is PostgreSQL's work, however long the file.
 */
export async function planChanges(
  { db }: Write,
  organisationId: string,
  { batches, patterns }: PreparedImport,
  retireMissing: boolean,
): Promise<ChangeCounts> {
  await db.$executeRaw`
    CREATE TEMPORARY TABLE incoming ON COMMIT DROP AS
    SELECT id, 0 AS place, 0 AS "row", ${COLUMNS} FROM "Station" WITH NO DATA`;
  for (const batch of batches) {
    await db.$executeRaw`INSERT INTO incoming SELECT * FROM json_populate_recordset(NULL::incoming, ${batch}::json)`;
  }
  await db.$executeRaw`
    UPDATE incoming SET antenna = antenna || pattern.value
    FROM jsonb_each(${patterns}::jsonb) AS pattern WHERE antenna ->> 'name' = pattern.key`;
  await db.$executeRaw`CREATE TEMPORARY TABLE planned (id uuid, place int, change text) ON COMMIT DROP`;
  // A full join is always done by hash or merge, whatever the statistics say of a register that has just grown.
  await db.$executeRaw`
    INSERT INTO planned
    SELECT coalesce(s.id, i.id), i.place,
      CASE WHEN s.id IS NULL THEN 'CREATED' WHEN i.id IS NULL THEN 'RETIRED' ELSE 'UPDATED' END
    FROM incoming i
    FULL JOIN (SELECT * FROM "Station" WHERE "organisationId" = ${organisationId}::uuid AND "retiredAt" IS NULL) s
      USING ("nameKey", "frequencyMHz")
    WHERE i.digest IS DISTINCT FROM s.digest AND (${retireMissing} OR i.id IS NOT NULL OR s.id IS NULL)`;
  await db.$executeRaw`ANALYZE incoming, planned`;
  const counts = await db.$queryRaw<{ change: StationChange; count: number }[]>`
    SELECT change, count(*)::int FROM planned GROUP BY change`;
  return { CREATED: 0, UPDATED: 0, RETIRED: 0, ...Object.fromEntries(counts.map((each) => [each.change, each.count])) };
}

export async function previewChanges({ db }: Write): Promise<StationImportChange[]> {
  type Sides = { before: GivenColumns | null; after: GivenColumns | null };
  const changes = await db.$queryRaw<(Sides & { change: StationChange; row: number | null })[]>`
    SELECT p.change, i."row", to_jsonb(s) AS before, to_jsonb(i) AS after
    FROM (SELECT *, row_number() OVER (PARTITION BY change ORDER BY place, id) AS rank FROM planned) p
    LEFT JOIN incoming i USING (place) LEFT JOIN "Station" s ON s.id = p.id
    WHERE p.rank <= ${PREVIEWED} ORDER BY p.place, p.id`;
  return changes.map(({ change, row, before, after }) => {
    const { name, latitude, longitude, technology, frequencyMHz } = (after ?? before)!;
    const position = { latitude, longitude };
    return {
      change,
      row,
      name,
      position,
      technology,
      frequencyMHz,
      differences: after ? differences(before, after) : [],
    };
  });
}

export async function applyChanges(write: Write, organisationId: string, fileName: string): Promise<void> {
  const { db, now } = write;
  const nextVersion = Prisma.sql`version = version + 1, "updatedAt" = ${now}, verdict = NULL, "marginDb" = NULL`;
  await db.$executeRaw`
    INSERT INTO "Station" (id, "organisationId", version, "createdAt", "updatedAt", ${COLUMNS})
    SELECT p.id, ${organisationId}::uuid, 1, ${now}, ${now}, ${INCOMING_COLUMNS}
    FROM planned p JOIN incoming i USING (place) WHERE p.change = 'CREATED'`;
  const updated = await db.$queryRaw<{ id: string }[]>`
    UPDATE "Station" s SET (${COLUMNS}) = (${INCOMING_COLUMNS}), ${nextVersion}, "pendingCause" = ${EDITED_CAUSE}
    FROM planned p JOIN incoming i USING (place) WHERE p.change = 'UPDATED' AND s.id = p.id RETURNING s.id`;
  const retired = await db.$queryRaw<{ id: string }[]>`
    UPDATE "Station" SET "retiredAt" = ${now}, ${nextVersion} WHERE id IN (${idsOf('RETIRED')}) RETURNING id`;
  for (const change of ['CREATED', 'UPDATED', 'RETIRED'] as const) {
    await recordRevisions(write, change, idsOf(change), fileName);
  }
  announce(
    write,
    'PARAMETERS_CHANGED',
    updated.map(({ id }) => id),
  );
  announce(
    write,
    'RETIRED',
    retired.map(({ id }) => id),
  );
}
