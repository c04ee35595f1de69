import { accessSync, chmodSync, constants, mkdirSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { InputError, messageOf } from '../../base/input-error.js';

/** PostgreSQL refuses to run as root, so under root it runs as `nobody`. */
export const POSTGRES_UID = process.getuid?.() === 0 ? 65534 : undefined;

export function defaultDataDir(name: 'hub' | 'demo'): string {
  // Root's home is closed to the account that PostgreSQL runs as.
  const base = POSTGRES_UID ? '/var/lib' : process.env.XDG_DATA_HOME || join(homedir(), '.local', 'share');
  return join(base, 'borderband', name);
}

/** The nearest folder on the way to `folder` that PostgreSQL's account cannot enter, if there is one. */
export function closedFolderOn(folder: string): string | undefined {
  if (!POSTGRES_UID) return undefined;
  const { mode, uid } = statSync(folder);
  if (!(mode & (uid === POSTGRES_UID ? constants.S_IXUSR : constants.S_IXOTH))) return folder;
  return dirname(folder) === folder ? undefined : closedFolderOn(dirname(folder));
}

/** Makes the folder ready for the embedded database and returns its real path. */
export function prepareDataFolder(dataDir: string): string {
  let folder: string;
  try {
    mkdirSync(dataDir, { recursive: true });
    folder = realpathSync(dataDir);
    accessSync(folder, constants.R_OK | constants.W_OK | constants.X_OK);
    if (POSTGRES_UID) chmodSync(folder, statSync(folder).mode | constants.S_IXOTH);
  } catch (error) {
    throw new InputError(
      `Cannot use the data folder ${dataDir} (${messageOf(error)}). Choose another with --data-dir.`,
    );
  }
  const closed = closedFolderOn(folder);
  if (closed) {
    throw new InputError(
      `Cannot use the data folder ${dataDir}: under root PostgreSQL runs as "nobody", who cannot enter ${closed}. ` +
        'Choose another with --data-dir.',
    );
  }
  return folder;
}
