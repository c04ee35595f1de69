import pg from 'pg';

export function createPool(url: string, maxConnections = 16): pg.Pool {
  const pool = new pg.Pool({
    connectionString: url,
    max: maxConnections,
    connectionTimeoutMillis: 15_000,
    keepAlive: true,
    // Prisma's adapter reads and writes instants as if the session were on UTC. JIT costs more than it saves here.
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits this, whatever its types say
    onConnect: (client) => client.query("SET TIME ZONE 'UTC'; SET DateStyle = ISO; SET jit = off"),
  });
  // A lost connection fails the query that is using it. Unheard, the event would also end the process.
  const ignore = (): void => {};
  return pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
}
