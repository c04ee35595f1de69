import { formatCount } from '../../formats/limits.js';
import { CLEAR_LINE } from '../terminal.js';

const BAR_WIDTH = 24;
const REDRAW_MS = 100;
/** Before this, the threads' start would swell the estimate. */
const ESTIMATE_AFTER_MS = 3000;

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns' | 'write'>;

/** Draws only on a terminal, so that a log or a pipe gets none of it. */
export class ProgressBar {
  private readonly startedMs = performance.now();
  private drawnMs = -Infinity;
  private done = 0;

  constructor(
    private readonly total: number,
    private readonly terminal: Terminal = process.stderr,
  ) {}

  advance(): void {
    this.done++;
    const nowMs = performance.now();
    if (!this.terminal.isTTY || nowMs - this.drawnMs < REDRAW_MS) return;
    this.drawnMs = nowMs;
    const bar = '#'.repeat(Math.floor((BAR_WIDTH * this.done) / this.total)).padEnd(BAR_WIDTH, '-');
    const line = `[${bar}] ${formatCount(this.done)} of ${formatCount(this.total)} carriers${this.timeLeft(nowMs)}`;
    this.terminal.write(CLEAR_LINE + line.slice(0, (this.terminal.columns || 80) - 1));
  }

  clear(): void {
    if (this.terminal.isTTY) this.terminal.write(CLEAR_LINE);
  }

  private timeLeft(nowMs: number): string {
    const elapsedMs = nowMs - this.startedMs;
    if (elapsedMs < ESTIMATE_AFTER_MS) return '';
    const seconds = Math.ceil((elapsedMs * (this.total / this.done - 1)) / 1000);
    return `, ${seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
  }
}
