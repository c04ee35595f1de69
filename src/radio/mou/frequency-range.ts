export type FrequencyRange = { readonly fromMHz: number; readonly toMHz: number };

/** Frequencies are compared in whole hertz, so that 925.2 − 0.1 is 925.1. */
export function toHz(frequencyMHz: number): number {
  return Math.round(frequencyMHz * 1e6);
}

/** Removes the binary noise that arithmetic leaves on a frequency. */
export function roundMHz(frequencyMHz: number): number {
  return toHz(frequencyMHz) / 1e6;
}

export function frequencyRange(fromMHz: number, toMHz: number): FrequencyRange {
  return { fromMHz: roundMHz(fromMHz), toMHz: roundMHz(toMHz) };
}

export function rangeAround(centreMHz: number, bandwidthMHz: number): FrequencyRange {
  return frequencyRange(centreMHz - bandwidthMHz / 2, centreMHz + bandwidthMHz / 2);
}

export function widthMHz(range: FrequencyRange): number {
  return roundMHz(range.toMHz - range.fromMHz);
}

export function centreMHz(range: FrequencyRange): number {
  return roundMHz((range.fromMHz + range.toMHz) / 2);
}

/** Ranges that only touch do not overlap. */
export function rangesOverlap(a: FrequencyRange, b: FrequencyRange): boolean {
  return toHz(a.fromMHz) < toHz(b.toMHz) && toHz(b.fromMHz) < toHz(a.toMHz);
}

export function rangeContains(outer: FrequencyRange, inner: FrequencyRange): boolean {
  return toHz(outer.fromMHz) <= toHz(inner.fromMHz) && toHz(inner.toMHz) <= toHz(outer.toMHz);
}

/** The same spectrum as the fewest ranges, in rising order. Ranges that touch become one. */
export function mergeRanges(ranges: readonly FrequencyRange[]): FrequencyRange[] {
  const sorted = ranges
    .map((range) => frequencyRange(range.fromMHz, range.toMHz))
    .filter((range) => range.fromMHz < range.toMHz)
    .sort((a, b) => a.fromMHz - b.fromMHz);
  const merged: FrequencyRange[] = [];
  for (const range of sorted) {
    const last = merged.at(-1);
    if (!last || last.toMHz < range.fromMHz) merged.push(range);
    else merged[merged.length - 1] = frequencyRange(last.fromMHz, Math.max(last.toMHz, range.toMHz));
  }
  return merged;
}

/** The spectrum that is in both lists. */
export function intersectRanges(a: readonly FrequencyRange[], b: readonly FrequencyRange[]): FrequencyRange[] {
  const common = (x: FrequencyRange, y: FrequencyRange): FrequencyRange =>
    frequencyRange(Math.max(x.fromMHz, y.fromMHz), Math.min(x.toMHz, y.toMHz));
  return mergeRanges(a.flatMap((x) => b.map((y) => common(x, y))));
}

/** The spectrum of `ranges` that is not in `taken`. */
export function subtractRanges(ranges: readonly FrequencyRange[], taken: readonly FrequencyRange[]): FrequencyRange[] {
  const blocks = mergeRanges(taken);
  const gaps = [-Infinity, ...blocks.map((block) => block.toMHz)].map((fromMHz, index) => ({
    fromMHz,
    toMHz: blocks[index]?.fromMHz ?? Infinity,
  }));
  return intersectRanges(ranges, gaps);
}

/** For example "791–796, 801–811 MHz". */
export function describeRanges(ranges: readonly FrequencyRange[]): string {
  return `${ranges.map((range) => `${roundMHz(range.fromMHz)}–${roundMHz(range.toMHz)}`).join(', ')} MHz`;
}
