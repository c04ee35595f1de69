// With no argument, fails if the migrations and the Prisma schema have drifted apart.
// With a name such as 0002_site_notes, writes the difference as that migration.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../dist/platform/database/embedded.js';
import { applyMigrations } from '../dist/platform/database/migrations.js';
import { createPool } from '../dist/platform/database/pool.js';
import { diffAgainstSchema } from './schema-diff.js';

const name = process.argv[2];
const folder = mkdtempSync(join(tmpdir(), 'borderband-drift-'));
const postgres = await startEmbeddedPostgres(folder, { durable: false });
const pool = createPool(postgres.url);
try {
  await applyMigrations(pool);
  const sql = await diffAgainstSchema(pool);
  if (sql === null) {
    console.log('The migrations match the Prisma schema.');
  } else if (name) {
    mkdirSync(`prisma/migrations/${name}`);
    writeFileSync(`prisma/migrations/${name}/migration.sql`, sql);
    console.log(`Wrote prisma/migrations/${name}/migration.sql`);
  } else {
    console.error(`The migrations lack this. Write it with \`npm run migration -- NAME\`.\n\n${sql}`);
    process.exitCode = 1;
  }
} finally {
  await pool.end();
  await postgres.stop();
  rmSync(folder, { recursive: true, force: true });
}
