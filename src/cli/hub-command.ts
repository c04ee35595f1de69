import { InvalidArgumentError, type Command } from 'commander';
import { probePort } from '../base/free-port.js';
import { codeOf, InputError, messageOf } from '../base/input-error.js';
import { defaultDataDir } from '../platform/database/data-folder.js';
import { listen, type Listener } from '../server/app.js';
import { DEFAULT_PORT, openHub, type HubOptions, type OpenHub } from '../server/open-hub.js';

export interface ServerFlags {
  port: number;
  host: string;
  dataDir: string;
}

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError('Give a port from 0 to 65535.');
}

export function withServerFlags(command: Command, folderName: 'hub' | 'demo'): Command {
  return command
    .option('--port <number>', 'the port to listen on; 0 takes any free one', readPort, DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--data-dir <folder>', 'where the embedded database and unsent mails are kept', defaultDataDir(folderName));
}

/** Before the database starts, so that the answer is quick and a first run does not use up its keys. */
async function requireFreePort({ host, port }: ServerFlags): Promise<void> {
  await probePort(port, host).catch((error) => {
    if (codeOf(error) === 'EADDRINUSE') throw new InputError(`Port ${port} is in use. Choose another with --port.`);
    throw new InputError(`Cannot listen on ${host}, port ${port}: ${messageOf(error)}`);
  });
}

/** Settles at the first SIGINT or SIGTERM. A second one ends the process at once. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

export interface ServerSteps {
  /** Runs before the first request is taken. */
  prepare(hub: OpenHub): Promise<void>;
  /** Runs once the hub listens and works. */
  announce(hub: OpenHub, origin: string): Promise<void> | void;
}

/** Runs a hub until it is told to stop, and then drains it. */
export async function runServer(
  flags: ServerFlags & { worker?: boolean },
  options: Omit<HubOptions, 'dataDir'>,
  steps: ServerSteps,
): Promise<void> {
  await requireFreePort(flags);
  const hub = await openHub({ ...options, dataDir: flags.dataDir });
  const stopped = stopSignal();
  let listener: Listener | undefined;
  try {
    await steps.prepare(hub);
    listener = await listen(hub, { host: flags.host, port: flags.port });
    if (flags.worker !== false) await hub.work();
    await steps.announce(hub, listener.origin);
    await stopped;
  } finally {
    await listener?.close();
    await hub.close();
  }
}
