import { Prisma } from '../../generated/prisma/client.js';

const MARK = '/* prepared */';

/**
 * Put first in a statement that runs for every filing or mail, so that each connection plans it only once. Its text
 * must be fixed, and its best plan must not depend on its values.
 */
export const PREPARED = Prisma.raw(MARK);

const names = new Map<string, string>();

/** For Prisma's adapter. The empty name leaves a statement unprepared. */
export function statementName({ sql }: { sql: string }): string {
  if (!sql.trimStart().startsWith(MARK)) return '';
  const name = names.get(sql) ?? `borderband-${names.size}`;
  names.set(sql, name);
  return name;
}
