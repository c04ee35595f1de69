import pg, { type PoolClient } from 'pg';
import type { Table } from './catalogue.js';
import { damaged, parseEntry, type Entry, type Tally } from './format.js';

const BATCH_CHARACTERS = 1_000_000;

const ADD_JOBS = `
  SELECT count(*) FROM graphile_worker.add_jobs(ARRAY(
    SELECT (name, payload::json, NULL, "runAt", NULL, key, NULL, NULL)::graphile_worker.job_spec
    FROM json_to_recordset($1::json) AS job (name text, payload text, "runAt" timestamptz, key text)))`;

/** Names and types come from the database. The file only chooses among them. */
function insertStatement(tables: Table[], entry: Extract<Entry, { kind: 'table' }>): string {
  const table = tables.find(({ name }) => name === entry.name);
  if (!table) throw damaged();
  const values = entry.columns.map((name, index) => {
    const column = table.columns.find((each) => each.name === name);
    if (!column) throw damaged();
    return `(value ->> ${index})::${column.type}`;
  });
  return `INSERT INTO ${pg.escapeIdentifier(table.name)} (${entry.columns.map(pg.escapeIdentifier).join(', ')})
          OVERRIDING SYSTEM VALUE SELECT ${values.join(', ')} FROM jsonb_array_elements($1::jsonb)`;
}

/** Gathers lines of JSON for the statement that stores them. */
class Batch {
  private lines: string[] = [];
  private characters = 0;

  constructor(
    private readonly client: PoolClient,
    private readonly statement: string,
  ) {}

  async add(line: string): Promise<void> {
    this.lines.push(line);
    this.characters += line.length;
    if (this.characters >= BATCH_CHARACTERS) await this.store();
  }

  async store(): Promise<void> {
    if (this.lines.length > 0) await this.client.query(this.statement, [`[${this.lines.join(',')}]`]);
    this.lines = [];
    this.characters = 0;
  }
}

/** Stores all that follows the header. It reads to the very end, where gzip keeps its checksum. */
export async function loadEntries(client: PoolClient, tables: Table[], lines: AsyncIterable<string>): Promise<Tally> {
  const tally = { rowCount: 0, jobCount: 0 };
  const jobs = new Batch(client, ADD_JOBS);
  let rows: Batch | undefined;
  let expected: Tally | undefined;
  for await (const line of lines) {
    if (expected) throw damaged();
    if (rows && line.startsWith('[')) {
      tally.rowCount++;
      await rows.add(line);
      continue;
    }
    await rows?.store();
    const entry = parseEntry(line);
    rows = entry.kind === 'table' ? new Batch(client, insertStatement(tables, entry)) : undefined;
    if (entry.kind === 'sequence') {
      await client.query('SELECT setval(quote_ident($1)::regclass, $2)', [entry.name, entry.lastValue]);
    } else if (entry.kind === 'job') {
      tally.jobCount++;
      await jobs.add(line);
    } else if (entry.kind === 'end') {
      expected = entry;
    }
  }
  if (expected?.rowCount !== tally.rowCount || expected.jobCount !== tally.jobCount) throw damaged();
  await jobs.store();
  return tally;
}
