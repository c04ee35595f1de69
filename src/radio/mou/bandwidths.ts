import type { Band } from './bands.js';
import { toHz } from './frequency-range.js';
import type { Technology } from './terms.js';

/** Each LTE channel bandwidth in MHz, with its number of resource blocks. */
export const LTE_RESOURCE_BLOCKS: ReadonlyMap<number, number> = new Map([
  [1.4, 6],
  [3, 15],
  [5, 25],
  [10, 50],
  [15, 75],
  [20, 100],
]);

/** The channel bandwidths that a technology defines. Undefined for those that the MoU does not cover. */
export function validBandwidthsMHz(technology: Technology, duplex: Band['duplex'] = 'FDD'): number[] | undefined {
  if (technology === 'GSM') return [0.2];
  if (technology === 'UMTS') return duplex === 'TDD' ? [1.6, 5, 10] : [5];
  return technology === 'LTE' ? [...LTE_RESOURCE_BLOCKS.keys()] : undefined;
}

/** The bandwidth that goes without saying. LTE has none. */
export function defaultBandwidthMHz(technology: Technology): number | undefined {
  if (technology === 'GSM') return 0.2;
  return technology === 'UMTS' ? 5 : undefined;
}

/** A sentence that says why a carrier cannot have this bandwidth, or undefined if it can. */
export function bandwidthProblem(
  technology: Technology,
  bandwidthMHz: number,
  duplex?: Band['duplex'],
): string | undefined {
  if (!(Number.isFinite(bandwidthMHz) && bandwidthMHz > 0)) return `A bandwidth is above 0 MHz, not ${bandwidthMHz}.`;
  const valid = validBandwidthsMHz(technology, duplex);
  if (!valid || valid.some((width) => toHz(width) === toHz(bandwidthMHz))) return undefined;
  const choices = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(valid.map(String));
  return `In ${technology} a carrier is ${choices} MHz wide, not ${bandwidthMHz} MHz.`;
}
