import { setTimeout as sleep } from 'node:timers/promises';
import { perHub } from './hub.js';

/** With this many requests unanswered, callers are queueing for the process. */
const BUSY_REQUESTS = 4;
const LULL_MS = 50;

/** Lets a process that both serves and works put callers before jobs. */
class Traffic {
  private unanswered = 0;
  private busyUntil = 0;

  /** Returns the function to call once the request has ended. */
  begin(): () => void {
    if (++this.unanswered >= BUSY_REQUESTS) this.busyUntil = performance.now() + LULL_MS;
    return () => void this.unanswered--;
  }

  /** Waits for a lull in new requests, but not for longer than this. */
  async giveWay(longestMs: number): Promise<void> {
    const deadline = performance.now() + longestMs;
    while (performance.now() < Math.min(this.busyUntil, deadline)) await sleep(LULL_MS);
  }
}

export const trafficOf = perHub(() => new Traffic());
