import type { PoolClient } from 'pg';

export interface Table {
  name: string;
  /** Those that hold data of their own, with their SQL types. */
  columns: { name: string; type: string }[];
}

/** Every table of the hub, read from the database so that none can be forgotten. */
export async function listTables(client: PoolClient): Promise<Table[]> {
  const { rows } = await client.query<Table>(
    `SELECT relname AS name,
            json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) ORDER BY attnum) AS columns
     FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE nspname = current_schema() AND relkind = 'r' AND relname <> '_prisma_migrations'
       AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY relname ORDER BY relname`,
  );
  return rows;
}

export async function hasMigrationHistory(client: PoolClient): Promise<boolean> {
  const { rows } = await client.query(`SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL`);
  return rows.length > 0;
}
