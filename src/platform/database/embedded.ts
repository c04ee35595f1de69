import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, closeSync, constants, openSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { probePort } from '../../base/free-port.js';
import { InputError } from '../../base/input-error.js';
import { packagePath } from '../../base/package-path.js';
import { postgresBinFolder } from './binaries.js';
import { Cluster } from './cluster.js';
import { POSTGRES_UID, prepareDataFolder } from './data-folder.js';

/** How long a server that is shutting down may hold the folder before a start gives up. */
const HANDOVER_MS = 20_000;
const RELAUNCH_DELAY_MS = 1000;

export interface RunningDatabase {
  url: string;
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  /** False skips fsync, for tests. */
  durable?: boolean;
  /** Use the database of a hub that already runs on this folder, rather than refuse. */
  share?: boolean;
}

export async function startEmbeddedPostgres(
  dataDir: string,
  { durable = true, share = false }: EmbeddedOptions = {},
): Promise<RunningDatabase> {
  const folder = prepareDataFolder(dataDir);
  const cluster = new Cluster(folder);
  const binFolder = postgresBinFolder(folder);
  if (!cluster.exists()) await cluster.create(binFolder, durable);
  requireAccess(cluster);

  const running = await cluster.runningServer();
  if (running && cluster.owner()) {
    if (share) return { url: running.url, stop: () => Promise.resolve() };
    throw new InputError(`The data folder ${dataDir} is in use by another Borderband (process ${cluster.owner()}).`);
  }
  if (running) stopOrphan(running.pid);
  writeFileSync(cluster.ownerPath, String(process.pid));

  const port = await probePort();
  const settings = ['max_connections=200', 'timezone=UTC', 'log_min_error_statement=panic', `fsync=${durable}`];
  const args = ['-D', cluster.dataPath, '-h', '127.0.0.1', '-p', String(port), '-k', ''];
  const launch = (): ChildProcess =>
    launchWatched(cluster, [join(binFolder, 'postgres'), ...args, ...settings.flatMap((setting) => ['-c', setting])]);
  const url = cluster.url(port);
  const stopServer = keepRunning(await launchUntilReady(cluster, url, launch), launch);
  return {
    url,
    async stop() {
      await stopServer();
      rmSync(cluster.ownerPath, { force: true });
    },
  };
}

function requireAccess(cluster: Cluster): void {
  try {
    accessSync(cluster.dataPath, constants.W_OK);
  } catch {
    throw new InputError(`Cannot open ${cluster.dataPath}: it is missing or belongs to another user.`);
  }
}

function stopOrphan(pid: number): void {
  try {
    process.kill(pid, 'SIGINT');
  } catch {
    // Its watchdog was quicker.
  }
}

function launchWatched(cluster: Cluster, command: string[]): ChildProcess {
  const log = openSync(cluster.logPath, 'a', 0o600);
  const watchdog = packagePath('dist', 'platform', 'database', 'watchdog.js');
  // Detached, so that Ctrl-C reaches the hub alone, which then stops the database last.
  const child = spawn(process.execPath, [watchdog, String(POSTGRES_UID ?? ''), ...command], {
    cwd: cluster.root,
    detached: true,
    stdio: ['pipe', log, log],
  });
  closeSync(log);
  return child;
}

const hasEnded = (child: ChildProcess): boolean => child.exitCode !== null || child.signalCode !== null;

async function launchUntilReady(cluster: Cluster, url: string, launch: () => ChildProcess): Promise<ChildProcess> {
  const deadline = Date.now() + HANDOVER_MS;
  let child = launch();
  while ((await cluster.runningServer())?.url !== url) {
    if (hasEnded(child)) {
      const fault = cluster.lastFault();
      const isHandover = /lock file|shared memory block/.test(fault) && Date.now() < deadline;
      if (!isHandover) throw new InputError(`The embedded database in ${cluster.root} did not start: ${fault}`);
      child = launch();
    }
    await sleep(40);
  }
  return child;
}

/** Starts the server again whenever it dies. Returns the function that stops it for good. */
function keepRunning(first: ChildProcess, launch: () => ChildProcess): () => Promise<void> {
  let child = first;
  const timer = setInterval(() => {
    if (hasEnded(child)) child = launch();
  }, RELAUNCH_DELAY_MS);
  return async () => {
    clearInterval(timer);
    if (hasEnded(child)) return;
    child.stdin?.end();
    await once(child, 'exit');
  };
}
