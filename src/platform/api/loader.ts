import DataLoader from 'dataloader';
import type { Context } from './context.js';

type Load<Value> = (context: Context, key: string) => Promise<Value>;
type Fetch<Row> = (context: Context, keys: string[]) => Promise<Row[]>;

/** Joins a request's look-ups into one query. Nothing is cached, so a later mutation or event never reads stale rows. */
export function batchMany<Row>(fetch: Fetch<Row>, keyOf: (row: Row) => string): Load<Row[]> {
  const loaders = new WeakMap<Context, DataLoader<string, Row[]>>();
  return (context, key) => {
    let loader = loaders.get(context);
    if (!loader) {
      const load = async (keys: readonly string[]): Promise<Row[][]> => {
        const groups = new Map(keys.map((each): [string, Row[]] => [each, []]));
        for (const row of await fetch(context, [...groups.keys()])) groups.get(keyOf(row))?.push(row);
        return keys.map((each) => groups.get(each) ?? []);
      };
      loader = new DataLoader(load, { cache: false });
      loaders.set(context, loader);
    }
    return loader.load(key);
  };
}

export function batchOne<Row>(fetch: Fetch<Row>, keyOf: (row: Row) => string): Load<Row | null> {
  const load = batchMany(fetch, keyOf);
  return async (context, key) => (await load(context, key))[0] ?? null;
}

export function batchById<Row extends { id: string }>(fetch: Fetch<Row>): Load<Row | null> {
  return batchOne(fetch, (row) => row.id);
}
