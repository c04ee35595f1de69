import { EventEmitter, on } from 'node:events';
import type { Logger } from 'pino';
import { holdConnection, type HeldConnection } from './database/held-connection.js';

export const EVENT_CHANNEL = 'borderband';

/** Published with the id of a key, a user or a sign-in that may no longer be used. */
export const CREDENTIAL_REVOKED = 'credential-revoked';

/** Emitted within a process when its bus is back after an outage, in which it may have missed events. */
export const BUS_RECONNECTED = 'bus-reconnected';

/** Tells every server, through PostgreSQL's NOTIFY, the id of what a committed write has changed. */
export class EventBus {
  private readonly emitter = new EventEmitter().setMaxListeners(0);
  private readonly connection: HeldConnection;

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
    // Not a generator, whose `return` would wait for the next event before it lets go.
    return {
      async next() {
        for (let step = await ids.next(); !step.done; step = await ids.next()) {
          const value = await select(step.value[0]);
          if (value !== null) return { done: false, value };
        }
        return { done: true, value: undefined };
      },
      async return() {
        await ids.return?.();
        return { done: true, value: undefined };
      },
      [Symbol.asyncIterator]() {
        return this;
      },
    };
  }

  close(): Promise<void> {
    return this.connection.close();
  }
}
