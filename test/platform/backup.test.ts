import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { writeBackup } from '../../src/platform/backup/dump.js';
import { restoreBackup } from '../../src/platform/backup/restore.js';
import { applyMigrations, shippedMigrations } from '../../src/platform/database/migrations.js';
import { createPool } from '../../src/platform/database/pool.js';
import { installQueue } from '../../src/platform/jobs/worker.js';
import { createDatabase } from '../support/database.js';
import { useHub } from '../support/hub.js';
import { fileReport } from '../support/reports.js';
import { contentsOf } from './contents.js';

const t = useHub();

async function emptyPool() {
  const pool = createPool(await createDatabase('template0'));
  onTestFinished(() => pool.end());
  return pool;
}

async function backUp(pool) {
  const file = new PassThrough();
  return (await Promise.all([buffer(file), writeBackup(pool, file)]))[0];
}

const restore = (pool, bytes, migrations?) => restoreBackup(pool, Readable.from([bytes]), migrations);

let backup;
beforeAll(async () => {
  await fileReport(t.ieOperator);
  backup = await backUp(t.hub.pool);
});

it('keeps every value of tables that it has never heard of, and migrates on', async () => {
  const later = {
    name: '9998_later',
    checksum: 'a',
    sql: `CREATE TABLE "Odd ""one" (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, next bigint REFERENCES "Odd ""one",
      twice bigint GENERATED ALWAYS AS (id * 2) STORED, words text, list text[], bytes bytea, real float8, exact numeric,
      day date, at timestamptz, tree jsonb, side "Side"[], flag boolean)`,
  };
  const latest = { name: '9999_latest', checksum: 'b', sql: 'ALTER TABLE "Odd ""one" RENAME words TO text' };
  const [source, target] = [await emptyPool(), await emptyPool()];
  await applyMigrations(source, [...shippedMigrations(), later]);
  await installQueue(source);
  await source.query(
    `INSERT INTO "Odd ""one" (next, words, list, bytes, real, exact, day, at, tree, side, flag) VALUES
     (2, $1, ARRAY[$1, NULL, 'NULL', ''], $2, 0.1::float8 + 0.2, 1e-30, 'infinity', '2026-10-25 01:30:00.123456+01',
      '{"n": 12345678901234567890.10}', '{IE,UK}', true),
     (1, '', '{}', '', 'NaN', NULL, NULL, NULL, 'null', NULL, NULL)`,
    ['Ó "a", {b}\\N\r\n\t\u2028😀', Buffer.alloc(3_000_000, Buffer.from([0, 10, 92, 255]))],
  );
  await source.query(`SELECT graphile_worker.add_job('sample', '{"a": "é"}', run_at => '2031-01-01', job_key => 'k')`);

  await restore(target, await backUp(source), [...shippedMigrations(), later, latest]);
  await applyMigrations(source, [...shippedMigrations(), later, latest]);
  expect(await contentsOf(target)).toEqual(await contentsOf(source));
  expect((await target.query('INSERT INTO "Odd ""one" DEFAULT VALUES RETURNING id')).rows).toEqual([{ id: '3' }]);
  await expect(target.query('UPDATE "Odd ""one" SET next = 9')).rejects.toThrow('foreign key');
  await expect(target.query('DELETE FROM "AuditEntry"')).rejects.toThrow('append-only');
});

it('takes one instant of a hub that is being written to', async () => {
  let isDone = false;
  const filing = (async () => {
    while (!isDone) await fileReport(t.ieOperator);
  })();
  await fileReport(t.ieOperator);
  const bytes = await backUp(t.hub.pool).finally(() => (isDone = true));
  await filing;
  const target = await emptyPool();
  await restore(target, bytes);
  const { rows } = await target.query(`SELECT (SELECT count(*)::int FROM "Report") AS reports,
    (SELECT count(*)::int FROM "MailDelivery" WHERE kind = 'report.filed') AS mails,
    (SELECT count(*)::int FROM "MailDelivery" m WHERE state = 'QUEUED'
       AND NOT EXISTS (SELECT FROM graphile_worker.jobs WHERE key = 'mail.send:' || m.id || ':0')) AS stranded`);
  expect(rows[0].reports).toBeGreaterThan(1);
  expect(rows[0]).toMatchObject({ mails: 4 * rows[0].reports, stranded: 0 });
});

it('refuses a damaged or foreign file, keeps nothing of it, and can then restore a good one', async () => {
  const target = await emptyPool();
  const edited = (from, to) => gzipSync(gunzipSync(backup).toString().replace(from, to));
  const flipped = Buffer.from(backup);
  flipped[flipped.length - 6] ^= 1;
  for (const [bytes, cause] of [
    [Buffer.from('name,latitude\n'), /not a file that/],
    [gzipSync('name,latitude\n'), /not a file that/],
    [Buffer.alloc(0), /cut short/],
    [backup.subarray(0, backup.length / 2), /cut short/],
    [backup.subarray(0, -1), /cut short/],
    [flipped, /damaged/],
    [edited(/\{"kind":"end".*\n/, ''), /cut short/],
    [edited(/\n\[.*\n/, '\n'), /damaged/],
    [edited(/\n\["/, '\n["x'), /damaged/],
    [edited('"name":"Report"', '"name":"pg_authid"'), /damaged/],
    [edited('"version":1', '"version":2'), /newer Borderband/],
    [edited('0001_platform', '0099_future'), /0099_future/],
  ]) {
    await expect(restore(target, bytes)).rejects.toThrow(cause);
  }
  expect((await restore(target, backup)).rowCount).toBeGreaterThan(20);
});

it("refuses a database that holds a hub or another program's table", async () => {
  await expect(restore(t.hub.pool, backup)).rejects.toThrow('not empty');
  const other = await emptyPool();
  await other.query('CREATE TABLE invoices (id int)');
  await expect(restore(other, backup)).rejects.toThrow('not empty');
});
