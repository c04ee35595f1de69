import { join } from 'node:path';
import { describe } from 'vitest';

const folder = process.env.CONFORMANCE_DATA;

/** Tests on other people's files, which are read in place and never enter the project. */
export function describeConformance(name, body) {
  if (folder) describe(name, body);
  else describe(name, (it) => it.skip('skipped: CONFORMANCE_DATA is not set', () => {}));
}

export function conformancePath(...segments) {
  return join(folder, ...segments);
}
