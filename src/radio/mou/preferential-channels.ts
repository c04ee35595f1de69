import type { Side } from './terms.js';

export interface ChannelBlock {
  readonly table: 2 | 3 | 4;
  readonly firstArfcn: number;
  readonly lastArfcn: number;
  readonly preferentialFor: readonly Side[];
}

type Row = [first: number, last: number, ...sides: Side[]];

/** Table 2, E-GSM 900. Its row "1023-0" is two neighbouring channels, preferential for both sides. */
const TABLE_2: Row[] = [
  [975, 982, 'IE'],
  [983, 990, 'UK'],
  [991, 994, 'IE'],
  [995, 998, 'UK'],
  [999, 1002, 'IE'],
  [1003, 1006, 'UK'],
  [1007, 1014, 'IE'],
  [1015, 1022, 'UK'],
  [1023, 1023, 'IE', 'UK'],
  [0, 0, 'IE', 'UK'],
];

/** Table 3, GSM 900. */
const TABLE_3: Row[] = [
  [1, 12, 'UK'],
  [13, 36, 'IE'],
  [37, 55, 'UK'],
  [56, 74, 'IE'],
  [75, 93, 'UK'],
  [94, 111, 'IE'],
  [112, 124, 'UK'],
];

/** Table 4, GSM 1800. */
const TABLE_4: Row[] = [
  [512, 525, 'IE'],
  [526, 547, 'UK'],
  [548, 561, 'IE'],
  [562, 593, 'UK'],
  [594, 618, 'IE'],
  [619, 624, 'UK'],
  [625, 639, 'IE'],
  [640, 668, 'UK'],
  [669, 693, 'IE'],
  [694, 699, 'UK'],
  [700, 711, 'IE'],
  [712, 744, 'UK'],
  [745, 768, 'IE'],
  [769, 774, 'UK'],
  [775, 788, 'IE'],
  [789, 817, 'UK'],
  [818, 843, 'IE'],
  [844, 849, 'UK'],
  [850, 861, 'IE'],
  [862, 874, 'UK'],
  [875, 877, 'IE'],
  [878, 882, 'UK'],
  [883, 885, 'IE'],
];

function blocks(table: ChannelBlock['table'], rows: Row[]): ChannelBlock[] {
  return rows.map(([firstArfcn, lastArfcn, ...preferentialFor]) => ({ table, firstArfcn, lastArfcn, preferentialFor }));
}

/** Section 2.1, in order of frequency. */
export const CHANNEL_BLOCKS: readonly ChannelBlock[] = [
  ...blocks(2, TABLE_2),
  ...blocks(3, TABLE_3),
  ...blocks(4, TABLE_4),
];

export function channelBlockOf(arfcn: number): ChannelBlock | undefined {
  if (!Number.isInteger(arfcn)) return undefined;
  return CHANNEL_BLOCKS.find((block) => block.firstArfcn <= arfcn && arfcn <= block.lastArfcn);
}
