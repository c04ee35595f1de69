import type { WorkerPool } from 'graphile-worker';

const SPACING_MS = 100;

/**
 * The queue wakes every lane for every new job, and an idle lane reads through the other lanes' backlog before it
 * finds nothing. The first nudge still acts at once; those that follow closely are passed on together.
 * Call the result before the pool shuts down, since a stopped worker throws when nudged.
 */
export function spaceNudges(pool: Pick<WorkerPool, 'nudge'>): () => void {
  const nudge = pool.nudge.bind(pool);
  let heldCount = 0;
  let timer: NodeJS.Timeout | undefined;
  function passOn(): void {
    timer = undefined;
    if (heldCount === 0) return;
    nudge(heldCount);
    heldCount = 0;
    timer = setTimeout(passOn, SPACING_MS);
  }
  pool.nudge = (count) => {
    heldCount += count;
    if (!timer) passOn();
  };
  return () => clearTimeout(timer);
}
