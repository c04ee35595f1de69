import type { Client } from 'pg';
import type { Logger } from 'pino';
import { holdConnection } from '../database/held-connection.js';
import { describeFault } from '../log.js';

/** Longer than a live worker takes to reconnect after the database has restarted. */
const CHECK_INTERVAL_MS = 3000;

/** Ends the session, and so its lock, of a worker whose host has vanished without closing the connection. */
const SILENCE_LIMIT = '45s';

export interface Presence {
  poolIds: string[];
  isRunning(jobId: string): boolean;
}

/**
 * graphile-worker leaves a dead worker's jobs locked for four hours. Here each worker holds a session lock for as long
 * as it lives. A job is freed once two checks running find its worker gone, or find that this worker holds it and is
 * not running it, as when the connection broke while the job was being handed over.
 */
export function freeAbandonedJobs(databaseUrl: string, log: Logger, presence: Presence): () => Promise<void> {
  const connection = holdConnection(databaseUrl, log, async (client) => {
    await client.query(`SET idle_session_timeout = '${SILENCE_LIMIT}'`);
    await client.query('SELECT pg_advisory_lock(hashtextextended(id, 0)) FROM unnest($1::text[]) id', [
      presence.poolIds,
    ]);
  });
  let suspects = new Set<string>();

  async function check(client: Client): Promise<void> {
    const { rows } = await client.query<{ id: string; poolId: string; claim: string }>(
      `SELECT id, locked_by AS "poolId", id || ' ' || locked_at AS claim FROM graphile_worker._private_jobs
       WHERE CASE WHEN locked_by IS NOT NULL THEN pg_try_advisory_xact_lock_shared(hashtextextended(locked_by, 0)) END`,
    );
    const idle = rows.filter(({ id, poolId }) => !(presence.poolIds.includes(poolId) && presence.isRunning(id)));
    const abandoned = idle.filter(({ claim }) => suspects.has(claim)).map(({ claim }) => claim);
    suspects = new Set(idle.map(({ claim }) => claim));
    if (abandoned.length === 0) return;
    await client.query(
      `UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
       WHERE id || ' ' || locked_at = ANY($1)`,
      [abandoned],
    );
    log.warn({ count: abandoned.length }, 'Freed jobs that a stopped worker had left locked');
  }

  let checking = false;
  const timer = setInterval(() => {
    const client = connection.client();
    if (!client) suspects.clear();
    if (!client || checking) return;
    checking = true;
    void check(client)
      .catch((error) => log.warn(describeFault(error), 'Could not check for abandoned jobs'))
      .finally(() => (checking = false));
  }, CHECK_INTERVAL_MS);

  return () => {
    clearInterval(timer);
    return connection.close();
  };
}
