import { CLEAR_LINE } from '../terminal.js';
import type { Tile } from './area.js';
import type { DownloadObserver, Outcome } from './download.js';

const WORDS = { downloaded: 'downloaded', present: 'already here', sea: 'open sea', failed: 'failed' };

/** A line for each tile on standard error, and on a terminal the bytes of the tile in hand. */
export class DownloadReport implements DownloadObserver {
  private readonly kinds: Outcome['kind'][] = [];
  readonly failedTiles: string[] = [];

  constructor(private readonly tileCount: number) {}

  onBytes(tile: Tile, received: number, total: number | undefined): void {
    if (!process.stderr.isTTY) return;
    const share = total ? ` of ${megabytes(total)}` : '';
    process.stderr.write(`${CLEAR_LINE}${this.heading(tile)} ${megabytes(received)}${share} MB`);
  }

  onOutcome(tile: Tile, outcome: Outcome): void {
    const cause = outcome.kind === 'failed' ? `: ${outcome.cause}` : '';
    process.stderr.write(
      `${process.stderr.isTTY ? CLEAR_LINE : ''}${this.heading(tile)} ${WORDS[outcome.kind]}${cause}\n`,
    );
    this.kinds.push(outcome.kind);
    if (outcome.kind === 'failed') this.failedTiles.push(tile.name);
  }

  /** For example "3 downloaded, 1 open sea". */
  summary(): string {
    return Object.entries(WORDS)
      .map(([kind, words]) => ({ count: this.kinds.filter((other) => other === kind).length, words }))
      .flatMap(({ count, words }) => (count > 0 ? [`${count} ${words}`] : []))
      .join(', ');
  }

  private heading(tile: Tile): string {
    return `[${this.kinds.length + 1}/${this.tileCount}] ${tile.name}`;
  }
}

function megabytes(bytes: number): string {
  return (bytes / 1e6).toFixed(1);
}
