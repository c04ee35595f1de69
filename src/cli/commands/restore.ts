import { open } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import type { Command } from 'commander';
import { InputError, messageOf } from '../../base/input-error.js';
import { restoreBackup } from '../../platform/backup/restore.js';
import { onDatabase, withDataDirFlag } from '../database-command.js';

async function openSource(path: string): Promise<Readable> {
  if (path === '-') return process.stdin;
  const file = await open(path).catch((error) => {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}`);
  });
  return file.createReadStream();
}

async function restore(path: string, { dataDir }: { dataDir: string }): Promise<void> {
  const source = await openSource(path);
  const restored = await onDatabase(dataDir, {}, (pool) => restoreBackup(pool, source), 'The restore failed');
  console.error(`Restored ${restored.rowCount} rows and ${restored.jobCount} queued jobs, as of ${restored.takenAt}.`);
}

export function register(program: Command): void {
  withDataDirFlag(program.command('restore').description('load a backup into an empty database'))
    .argument('<file>', 'a file made by `borderband backup`, or - for standard input')
    .action(restore);
}
