import { v7 as newId } from 'uuid';
import { Prisma } from '../../generated/prisma/client.js';
import type { Database } from './write.js';

export type RowOf<Table extends Prisma.ModelName> = Extract<
  Prisma.TypeMap['model'][Table]['operations']['createMany']['args']['data'],
  unknown[]
>[number];

/**
 * Inserts thousands of rows, all with the same fields, in one statement. Prisma's `createMany` splits so many into
 * several statements and starts them at once on the transaction's one connection, which pg deprecates.
 */
export async function insertRows<Table extends 'Contact' | 'ContactEditionEntry' | 'Measurement'>(
  db: Database,
  table: Table,
  rows: RowOf<Table>[],
): Promise<void> {
  const withIds = rows.map((row) => ({ id: newId(), ...row }));
  if (!withIds[0]) return;
  const name = Prisma.raw(`"${table}"`);
  const columns = Prisma.join(Object.keys(withIds[0]).map((column) => Prisma.raw(`"${column}"`)));
  await db.$executeRaw`
    INSERT INTO ${name} (${columns})
    SELECT ${columns} FROM jsonb_populate_recordset(NULL::${name}, ${JSON.stringify(withIds)}::jsonb)`;
}
