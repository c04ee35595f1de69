import pg from 'pg';

/** A digest of each table and of the queue, made by the database and with none of the backup's own code. */
export async function contentsOf(pool) {
  const { rows: tables } = await pool.query(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'`,
  );
  const queue = `(SELECT identifier, payload, run_at, key FROM graphile_worker._private_jobs
                  JOIN graphile_worker._private_tasks task ON task.id = task_id)`;
  const contents = {};
  for (const source of [...tables.map(({ tablename }) => pg.escapeIdentifier(tablename)), queue]) {
    const { rows } = await pool.query(`SELECT md5(whole::text) AS digest FROM ${source} whole`);
    contents[source] = rows.map(({ digest }) => digest).sort();
  }
  return contents;
}
