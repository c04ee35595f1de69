import { LRUCache } from 'lru-cache';
import type { Viewer } from '../../platform/access/viewer.js';
import { Refusal, userError } from '../../platform/api/refusal.js';
import { perHub, type Hub } from '../../platform/hub.js';
import { limitSettings } from './settings.js';

export type Work = 'filing' | 'calculation';

const HOUR_MS = 3_600_000;
const CALCULATIONS_AT_ONCE = 4;
const CALCULATIONS_WAITING = 200;

/** The request is sound, and will be taken later. */
export class Throttled extends Refusal {
  constructor(
    message: string,
    readonly retryAfterSeconds: number,
  ) {
    super([userError('LIMIT_EXCEEDED', `${message} Try again in ${retryAfterSeconds} s.`, [])]);
  }
}

/** A bucket that holds an hour's allowance and fills evenly. */
class Allowance {
  private left: number;
  private countedAtMs = 0;

  constructor(
    private readonly work: Work,
    private readonly perHour: number,
  ) {
    this.left = perHour;
  }

  spend(nowMs: number): void {
    const regained = (Math.max(0, nowMs - this.countedAtMs) / HOUR_MS) * this.perHour;
    this.left = Math.min(this.perHour, this.left + regained);
    this.countedAtMs = nowMs;
    if (this.left < 1) {
      const waitSeconds = Math.ceil(((1 - this.left) / this.perHour) * 3600);
      throw new Throttled(`A key or user may make ${this.perHour} ${this.work}s an hour.`, waitSeconds);
    }
    this.left--;
  }
}

/** Runs a few of one caller's calculations at a time, so that another caller's never waits behind all of them. */
class Turns {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  async take<Result>(action: () => Result): Promise<Awaited<Result>> {
    if (this.waiting.length >= CALCULATIONS_WAITING) {
      throw new Throttled(`A key or user may have ${CALCULATIONS_WAITING} calculations waiting.`, 1);
    }
    if (this.running < CALCULATIONS_AT_ONCE) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await action();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }
}

const accounts = perHub((hub) => {
  const limits = limitSettings(hub);
  return new LRUCache<string, Record<Work, Allowance> & { turns: Turns }>({
    max: 10_000,
    memoMethod: () => ({
      filing: new Allowance('filing', limits.FILING_LIMIT_PER_HOUR),
      calculation: new Allowance('calculation', limits.CALCULATION_LIMIT_PER_HOUR),
      turns: new Turns(),
    }),
  });
});

/** Whose allowance a request draws on. Signing in with a key gives no second one. */
export function accountOf({ keyId, userId, organisation }: Viewer): string {
  return keyId ?? userId ?? organisation.id;
}

/** Does the work if the caller has allowance left. Each server counts for itself, which costs no query. */
export function metered<Result>(
  { hub, viewer }: { hub: Hub; viewer: Viewer },
  work: Work,
  action: () => Result,
): Result | Promise<Awaited<Result>> {
  const account = accounts(hub).memo(accountOf(viewer));
  account[work].spend(hub.now().getTime());
  return work === 'calculation' ? account.turns.take(action) : action();
}
