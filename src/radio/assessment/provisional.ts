export const NO_TERRAIN = 'No terrain was used, although Section 4 of the MoU asks for it.';

export function describeGaps(tiles: Iterable<string>): string {
  const names = [...new Set(tiles)].sort().join(', ');
  return `Terrain is missing or void over land in ${names}, where the ground was taken to be at sea level.`;
}
