import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { addSampleOrganisations, issueSampleKeys } from '../../src/cli/demo/organisations.js';
import { DAY_MS } from '../../src/platform/calendar.js';
import { transact } from '../../src/platform/database/write.js';
import { hasDueJobs, runSweeps } from '../../src/platform/jobs/worker.js';
import { listen } from '../../src/server/app.js';
import { openHub } from '../../src/server/open-hub.js';
import { apiClient } from './client.js';
import { createDatabase } from './database.js';
import { startSmtp } from './smtp.js';

export const eventually = (check, timeout = 60_000) => vi.waitFor(check, { timeout, interval: 25 });

async function startServer(options) {
  const hub = await openHub(options);
  const listener = await listen(hub, { host: '127.0.0.1', port: 0 });
  await hub.work();
  const close = async () => {
    await listener.close();
    await hub.close();
  };
  return { hub, origin: listener.origin, url: `${listener.origin}/graphql`, close };
}

/**
 * A hub in this process with the bare demo's organisations, its own database, a worker and an SMTP server.
 * It has a client for each sample key (`comreg`, `ieOperator`, …) and `anonymous`. Its clock runs on from `now`.
 */
export async function startHub({ env = {}, now = '2026-03-03T10:00:00Z', isDemo = false } = {}) {
  const smtp = await startSmtp();
  const dataDir = mkdtempSync(join(tmpdir(), 'borderband-hub-'));
  let offsetMs = Date.parse(now) - Date.now();
  const options = {
    dataDir,
    isDemo,
    env: {
      DATABASE_URL: await createDatabase(),
      SMTP_URL: smtp.url,
      LOG_LEVEL: process.env.LOG_LEVEL ?? 'error',
      ...env,
    },
    now: () => new Date(Date.now() + offsetMs),
  };
  const seeder = await openHub(options);
  const keys = await transact({ hub: seeder }, async (write) => {
    await addSampleOrganisations(write);
    return issueSampleKeys(write);
  });
  await seeder.close();
  const servers = [await startServer(options)];
  const { hub, origin, url } = servers[0];

  /** Waits until every job that is due has run, and fails if one has thrown. */
  async function settle() {
    await eventually(async () => expect(await hasDueJobs(hub)).toBe(false));
    const failed = await hub.pool.query(
      'SELECT task_identifier, last_error FROM graphile_worker.jobs WHERE last_error IS NOT NULL',
    );
    expect(failed.rows).toEqual([]);
  }

  return {
    ...Object.fromEntries(Object.entries(keys).map(([name, key]) => [name, apiClient(url, key)])),
    anonymous: apiClient(url),
    hub,
    origin,
    url,
    keys,
    smtp,
    settle,
    /** The mails that have gone since the last call. */
    async takeMails() {
      await settle();
      return smtp.mails.splice(0);
    },
    setTime: (instant) => void (offsetMs = Date.parse(instant) - Date.now()),
    advanceDays: (days) => void (offsetMs += days * DAY_MS),
    /** Does what the clock causes, on all servers at once. */
    async sweep() {
      await Promise.all(servers.map((server) => runSweeps(server.hub)));
      await settle();
    },
    /** Another server and worker on the same database. */
    async addServer() {
      servers.push(await startServer(options));
      return servers.at(-1);
    },
    /** How many SQL statements the first server's requests make during `action`. */
    async countStatements(action) {
      await settle();
      const spy = vi.spyOn(pg.Client.prototype, 'query');
      try {
        await action();
        const texts = spy.mock.calls.map(([query]) => query.text ?? query);
        return texts.filter((text) => !/graphile_worker|SET TIME ZONE/.test(text)).length;
      } finally {
        spy.mockRestore();
      }
    },
    async close() {
      await Promise.all(servers.map((server) => server.close()));
      await smtp.close();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}

/** A hub for the tests of the enclosing file or `describe`. */
export function useHub(options = {}) {
  const test = {};
  beforeAll(async () => void Object.assign(test, await startHub(options)));
  afterAll(() => test.close());
  return test;
}

/** A hub for the current test alone. */
export async function freshHub(options = {}) {
  const test = await startHub(options);
  onTestFinished(() => test.close());
  return test;
}

export const recipientsOf = (mails) => mails.flatMap((mail) => mail.recipients).sort();
