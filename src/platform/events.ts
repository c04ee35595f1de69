import { EventEmitter, on } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { InputError } from '../base/input-error.js';
import { holdConnection, type HeldConnection } from './database/held-connection.js';

export const EVENT_CHANNEL = 'borderband';

/** Published with the id of a key, a user or a sign-in that may no longer be used. */
export const CREDENTIAL_REVOKED = 'credential-revoked';

/** Emitted within a process when its bus is back after an outage, in which it may have missed events. */
export const BUS_RECONNECTED = 'bus-reconnected';

/** Events that one subscription may have waiting, as when its client reads slowly. */
const LONGEST_BACKLOG = 10_000;
const PROBE_TIMEOUT_MS = 3000;

/** Tells every server, through PostgreSQL's NOTIFY, the id of what a committed write has changed. */
export class EventBus {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private readonly connection: HeldConnection;
  private probe: Promise<boolean> | undefined;

  constructor(databaseUrl: string, log: Logger) {
    this.connection = holdConnection(databaseUrl, log, async (client) => {
      client.on('notification', ({ payload = '' }) => {
        const [topic = '', id] = payload.split(' ');
        this.emitter.emit(topic, id);
      });
      await client.query(`LISTEN ${EVENT_CHANNEL}`);
      this.emitter.emit(BUS_RECONNECTED);
    });
  }

  ready(): Promise<void> {
    return this.connection.ready;
  }

  /** Returns the function that stops listening. */
  listen(topic: string, listener: (id: string) => void): () => void {
    this.emitter.on(topic, listener);
    return () => this.emitter.off(topic, listener);
  }

  /** The source of a subscription. `select` applies access: null drops the event. */
  subscribe<Event>(topic: string, select: (id: string) => Promise<Event | null>): AsyncIterableIterator<Event> {
    const ids = on(this.emitter, topic) as AsyncIterableIterator<[string]>;
    let backlog = 0;
    const stopCounting = this.listen(topic, () => {
      if (++backlog > LONGEST_BACKLOG) void end();
    });
    async function end(): Promise<IteratorResult<Event>> {
      stopCounting();
      await ids.return?.();
      return { done: true, value: undefined };
    }
    async function next(): Promise<IteratorResult<Event>> {
      for (let step = await ids.next(); !step.done; step = await ids.next()) {
        if (backlog-- > LONGEST_BACKLOG) {
          throw new InputError(
            'The subscription has fallen too far behind. Subscribe again, and query what you missed.',
          );
        }
        const value = await select(step.value[0]);
        if (value !== null) return { done: false, value };
      }
      return end();
    }
    // Not a generator, whose `return` would wait for the next event before it lets go.
    return {
      // Nobody calls `return` on an iterator that has thrown.
      next: () =>
        next().catch(async (error: unknown) => {
          await end();
          throw error;
        }),
      return: end,
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  /** Whether the database answers. It asks on the bus's own connection, so a busy pool is not taken for an outage. */
  isConnected(): Promise<boolean> {
    const client = this.connection.client();
    if (!client) return Promise.resolve(false);
    this.probe ??= client
      .query('SELECT')
      .then(
        () => true,
        () => false,
      )
      .finally(() => (this.probe = undefined));
    return Promise.race([this.probe, sleep(PROBE_TIMEOUT_MS, false, { ref: false })]);
  }

  close(): Promise<void> {
    return this.connection.close();
  }
}
