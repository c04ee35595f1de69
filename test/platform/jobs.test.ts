import { expect, it, onTestFinished, vi } from 'vitest';
import { transact, Write } from '../../src/platform/database/write.js';
import { Job } from '../../src/platform/jobs/job.js';
import { spaceNudges } from '../../src/platform/jobs/nudges.js';
import { freshHub } from '../support/hub.js';

it('queues a job without reading a backlog that has built up since the queue was empty', async () => {
  const { hub } = await freshHub();
  await hub.pool.query('VACUUM ANALYZE graphile_worker._private_jobs');
  // One transaction, so that one connection makes the plans and keeps them.
  const readCount = await transact({ hub }, async ({ db }) => {
    let queuedCount = 0;
    async function queue(count) {
      const write = new Write({ hub }, db);
      for (let n = 0; n < count; n++) write.enqueue(new Job('test.unhandled'), {}, { key: String(queuedCount++) });
      await write.flush();
    }
    async function rowsRead() {
      const [{ count }] = await db.$queryRaw`
        SELECT (seq_tup_read + idx_tup_fetch)::int AS count FROM pg_stat_xact_all_tables WHERE relname = '_private_jobs'`;
      return count;
    }
    for (let n = 0; n < 10; n++) await queue(5);
    await queue(3000);
    const before = await rowsRead();
    await queue(5);
    return (await rowsRead()) - before;
  });
  expect(readCount).toBeLessThanOrEqual(5);
});

it('passes a nudge on at once, those that follow closely together, and none after it has been stopped', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const counts = [];
  const pool = { nudge: (count) => counts.push(count) };
  const stop = spaceNudges(pool);
  for (const count of [1, 2, 3]) pool.nudge(count);
  expect(counts).toEqual([1]);
  vi.advanceTimersByTime(1000);
  for (const count of [7, 8]) pool.nudge(count);
  stop();
  vi.advanceTimersByTime(1000);
  expect(counts).toEqual([1, 5, 7]);
});
