import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const packageRoot = fileURLToPath(new URL('../..', import.meta.url));

/** A file shipped with the package. Worker threads are started from `dist`, also under test. */
export function packagePath(...segments: string[]): string {
  return join(packageRoot, ...segments);
}
