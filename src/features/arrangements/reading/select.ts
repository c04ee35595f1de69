import type { QueryResultRow } from 'pg';
import type { Prisma } from '../../../generated/prisma/client.js';
import { perHub, type Hub } from '../../../platform/hub.js';

type Rows = Promise<QueryResultRow[]>;

interface Runs {
  running: Rows;
  next?: Rows;
}

/** By statement and values, which hold the viewer's access and the day. */
const underWay = perHub(() => new Map<string, Runs>());

function start(hub: Hub, key: string, statement: Prisma.Sql): Rows {
  const runs: Runs = {
    running: hub.pool
      .query<QueryResultRow>(statement.text, statement.values)
      .then(({ rows }) => rows)
      .finally(() => {
        if (!runs.next) underWay(hub).delete(key);
      }),
  };
  underWay(hub).set(key, runs);
  return runs.running;
}

/**
 * For the statements that dashboards poll. Callers that ask while the same statement is running share its next run.
 * That begins after they asked, so nobody reads anything stale. The rows are shared too: do not change them.
 */
export function select<Row extends QueryResultRow>(hub: Hub, statement: Prisma.Sql): Promise<readonly Row[]> {
  const key = statement.text + JSON.stringify(statement.values);
  const runs = underWay(hub).get(key);
  const run = (): Rows => start(hub, key, statement);
  return (runs ? (runs.next ??= runs.running.then(run, run)) : run()) as Promise<Row[]>;
}
