import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Logger } from 'pino';
import { codeOf } from '../../base/input-error.js';
import { KEEP_ALIVE } from './pool.js';

const RECONNECT_DELAY_MS = 500;

export interface HeldConnection {
  /** Settles once the first connection has been set up. */
  ready: Promise<void>;
  /** Undefined during an outage. */
  client(): pg.Client | undefined;
  close(): Promise<void>;
}

/** Keeps one session open for LISTEN or a session lock, and sets it up again whenever it is lost. */
export function holdConnection(url: string, log: Logger, setUp: (client: pg.Client) => Promise<void>): HeldConnection {
  let closed = false;
  let latest: pg.Client | undefined;
  let isUp = false;
  let announce = (): void => {};
  const ready = new Promise<void>((resolve) => (announce = resolve));

  async function holdUntilLost(): Promise<void> {
    const client = new pg.Client({ connectionString: url, ...KEEP_ALIVE, connectionTimeoutMillis: 5000 });
    latest = client;
    const lost = new Promise<void>((resolve) => client.on('error', () => resolve()).on('end', resolve));
    try {
      await client.connect();
      await setUp(client);
      isUp = true;
      announce();
      await lost;
    } catch (error) {
      log.debug({ code: codeOf(error) }, 'The database is out of reach');
    }
    isUp = false;
    await client.end();
  }

  void (async () => {
    while (!closed) {
      await holdUntilLost();
      if (!closed) await sleep(RECONNECT_DELAY_MS);
    }
  })();

  return {
    ready,
    client: () => (isUp ? latest : undefined),
    async close() {
      closed = true;
      await latest?.end();
    },
  };
}
