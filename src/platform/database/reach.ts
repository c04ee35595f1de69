import type { Settings } from '../settings.js';
import { startEmbeddedPostgres, type EmbeddedOptions, type RunningDatabase } from './embedded.js';

/** The database of DATABASE_URL, or else the embedded one. */
export async function reachDatabase(
  { DATABASE_URL }: Settings,
  dataDir: string,
  options?: EmbeddedOptions,
): Promise<RunningDatabase> {
  return DATABASE_URL ? { url: DATABASE_URL, stop: () => Promise.resolve() } : startEmbeddedPostgres(dataDir, options);
}
