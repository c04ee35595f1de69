import { once } from 'node:events';
import { createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import type { Writable } from 'node:stream';
import type { Command } from 'commander';
import { InputError, messageOf } from '../../base/input-error.js';
import { writeBackup } from '../../platform/backup/dump.js';
import type { Tally } from '../../platform/backup/format.js';
import { Cluster } from '../../platform/database/cluster.js';
import { readPlatformSettings } from '../../platform/settings.js';
import { onDatabase, withDataDirFlag } from '../database-command.js';

/** Written aside and moved into place once it is on the disk, so that a file of this name is always whole. */
async function writeToFile(path: string, write: (destination: Writable) => Promise<Tally>): Promise<Tally> {
  const partial = `${path}.${process.pid}.partial`;
  const file = createWriteStream(partial, { flags: 'wx', mode: 0o600, flush: true });
  await once(file, 'open').catch((error) => {
    throw new InputError(`Cannot write ${path}: ${messageOf(error)}`);
  });
  try {
    const tally = await write(file);
    renameSync(partial, path);
    return tally;
  } finally {
    file.destroy();
    rmSync(partial, { force: true });
  }
}

async function backUp(path: string, { dataDir }: { dataDir: string }): Promise<void> {
  if (!readPlatformSettings(process.env).DATABASE_URL && !new Cluster(dataDir).exists()) {
    throw new InputError(`There is no hub in ${dataDir}. Give the hub's --data-dir, or set its DATABASE_URL.`);
  }
  if (path === '-' && process.stdout.isTTY) throw new InputError('A backup is not text. Send it to a file or a pipe.');
  if (path !== '-' && existsSync(path)) throw new InputError(`${path} exists already. Give the backup a new name.`);
  const write = (destination: Writable): Promise<Tally> =>
    onDatabase(dataDir, { share: true }, (pool) => writeBackup(pool, destination), 'The backup failed');
  const { rowCount, jobCount } = await (path === '-' ? write(process.stdout) : writeToFile(path, write));
  console.error(`Backed up ${rowCount} rows and ${jobCount} queued jobs.`);
}

export function register(program: Command): void {
  withDataDirFlag(program.command('backup').description('write the whole hub to one file, also while it runs'))
    .argument('<file>', 'a new file, or - for standard output')
    .action(backUp);
}
