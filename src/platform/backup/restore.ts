import type { Readable } from 'node:stream';
import pg, { type Pool, type PoolClient } from 'pg';
import { codeOf, InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import { applyMigrations, MIGRATION_LOCK, shippedMigrations, type Migration } from '../database/migrations.js';
import { installQueue } from '../jobs/worker.js';
import { hasMigrationHistory, listTables, type Table } from './catalogue.js';
import { damaged, parseHeader, readLines, type Header, type Tally } from './format.js';
import { loadEntries } from './loader.js';

/** PostgreSQL's classes for a value that cannot be read and for a broken constraint. */
const BAD_DATA = /^2[23]...$/;

/** The shipped migrations that the backed-up hub had run. No SQL is ever taken from the file. */
function migrationsOf({ migrations }: Header, shipped: Migration[]): Migration[] {
  for (const { name, checksum } of migrations) {
    if (!shipped.some((each) => each.name === name && each.checksum === checksum)) {
      throw new InputError(`The backup has migration ${quote(name)}, from a newer or different Borderband.`);
    }
  }
  return shipped.filter((each) => migrations.some(({ name }) => name === each.name));
}

/** The hub's own tables may be there with nothing in them, as a restore that failed leaves them. */
async function requireEmpty(client: PoolClient): Promise<Table[]> {
  const tables = await listTables(client);
  const areOurs = await hasMigrationHistory(client);
  for (const { name } of tables) {
    if (areOurs && (await client.query(`SELECT FROM ${pg.escapeIdentifier(name)} LIMIT 1`)).rowCount === 0) continue;
    throw new InputError(
      `The database is not empty (see its table ${quote(name)}). Restore into a new database, or a new --data-dir.`,
    );
  }
  return tables;
}

/** Rows come in any order and must arrive as they were. Returns the function that puts the rules back and checks them. */
async function suspendRules(client: PoolClient, tables: Table[]): Promise<() => Promise<void>> {
  const { rows: keys } = await client.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name, pg_get_constraintdef(c.oid) AS definition
     FROM pg_constraint c JOIN pg_namespace n ON n.oid = connamespace WHERE contype = 'f' AND nspname = current_schema()`,
  );
  const switchTriggers = (verb: string): string[] =>
    tables.map(({ name }) => `ALTER TABLE ${pg.escapeIdentifier(name)} ${verb} TRIGGER USER`);
  const drops = keys.map(({ owner, name }) => `ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
  const adds = keys.map(({ owner, name, definition }) => `ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${definition}`);
  await client.query([...drops, ...switchTriggers('DISABLE')].join(';'));
  return async () => void (await client.query([...adds, ...switchTriggers('ENABLE')].join(';')));
}

async function loadAllOrNothing(client: PoolClient, lines: AsyncIterable<string>): Promise<Tally> {
  await client.query('BEGIN; SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0');
  // A server that starts meanwhile waits, and then finds the restored hub.
  await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
  const tables = await requireEmpty(client);
  const resumeRules = await suspendRules(client, tables);
  try {
    const tally = await loadEntries(client, tables, lines);
    await resumeRules();
    // Without statistics, the first queries on a large hub would be planned for empty tables.
    for (const { name } of tables) await client.query(`ANALYZE ${pg.escapeIdentifier(name)}`);
    await client.query('COMMIT');
    return tally;
  } catch (error) {
    throw error instanceof pg.DatabaseError && BAD_DATA.test(codeOf(error) ?? '') ? damaged() : error;
  }
}

/**
 * Builds the tables as the backed-up hub had them, fills them in one transaction, and migrates on to this release.
 * The migrations cannot join that transaction: a value that one adds to an enum may not be used until it has committed.
 */
export async function restoreBackup(
  pool: Pool,
  source: Readable,
  shipped = shippedMigrations(),
): Promise<Tally & { takenAt: string }> {
  const lines = readLines(source);
  const header = parseHeader((await lines.next()).value ?? undefined);
  const migrations = migrationsOf(header, shipped);
  const client = await pool.connect();
  let tally: Tally;
  try {
    await requireEmpty(client);
    await applyMigrations(pool, migrations);
    await installQueue(pool);
    tally = await loadAllOrNothing(client, lines);
  } finally {
    // Ending the session rolls back a load that failed.
    client.release(true);
    await lines.return();
  }
  await applyMigrations(pool, shipped);
  return { ...tally, takenAt: header.takenAt };
}
