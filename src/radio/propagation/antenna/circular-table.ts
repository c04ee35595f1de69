import { compassDeg } from './angles.js';

/** Values at even steps around a circle, joined by straight lines. */
export class CircularTable {
  private readonly stepsPerDegree: number;
  /** Level k holds, for each sample, the least of the 2^k that start there. Built when first needed. */
  private minima: Float64Array[] | undefined;

  constructor(private readonly samples: readonly number[]) {
    this.stepsPerDegree = samples.length / 360;
  }

  at(angleDeg: number): number {
    const { samples } = this;
    const position = compassDeg(angleDeg) * this.stepsPerDegree;
    const index = Math.floor(position);
    const before = samples[index % samples.length]!;
    return before + (samples[(index + 1) % samples.length]! - before) * (position - index);
  }

  /** The least of the samples on the arc and next to it, in constant time. */
  least(fromDeg: number, toDeg: number): number {
    const { length } = this.samples;
    const start = compassDeg(fromDeg) * this.stepsPerDegree;
    const first = Math.floor(start);
    const count = Math.min(length, Math.ceil(start + (toDeg - fromDeg) * this.stepsPerDegree) - first + 1);
    const level = 31 - Math.clz32(count);
    const minima = (this.minima ??= this.buildMinima())[level]!;
    return Math.min(minima[first % length]!, minima[(first + count - 2 ** level) % length]!);
  }

  private buildMinima(): Float64Array[] {
    const { length } = this.samples;
    const levels = [Float64Array.from(this.samples)];
    for (let half = 1; half * 2 <= length; half *= 2) {
      const below = levels.at(-1)!;
      levels.push(below.map((value, index) => Math.min(value, below[(index + half) % length]!)));
    }
    return levels;
  }
}
