import type { Command } from 'commander';
import type { Pool } from 'pg';
import { InputError, messageOf } from '../base/input-error.js';
import { defaultDataDir } from '../platform/database/data-folder.js';
import type { EmbeddedOptions } from '../platform/database/embedded.js';
import { createPool } from '../platform/database/pool.js';
import { reachDatabase } from '../platform/database/reach.js';
import { readPlatformSettings } from '../platform/settings.js';

export function withDataDirFlag(command: Command): Command {
  return command.option(
    '--data-dir <folder>',
    "the embedded database's folder, unless DATABASE_URL is set",
    defaultDataDir('hub'),
  );
}

/** Runs `action` on the hub's database as it stands, with no migration. `failure` leads a fault of the disk or database. */
export async function onDatabase<Result>(
  dataDir: string,
  options: EmbeddedOptions,
  action: (pool: Pool) => Promise<Result>,
  failure: string,
): Promise<Result> {
  const database = await reachDatabase(readPlatformSettings(process.env), dataDir, options);
  const pool = createPool(database.url);
  try {
    return await action(pool);
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${failure}: ${messageOf(error)}`);
  } finally {
    await pool.end();
    await database.stop();
  }
}
