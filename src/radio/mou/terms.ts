/** `IE` is ComReg's side; `UK` is Ofcom's: Northern Ireland, Great Britain and the Isle of Man. */
export const SIDES = ['IE', 'UK'] as const;
export type Side = (typeof SIDES)[number];

export const TERRITORIES = ['IE', 'NI', 'GB', 'IM'] as const;
export type Territory = (typeof TERRITORIES)[number];

export const TECHNOLOGIES = ['GSM', 'UMTS', 'LTE', 'NR', 'OTHER'] as const;
export type Technology = (typeof TECHNOLOGIES)[number];

/** The downlink is the MoU's "base transmit", the uplink its "base receive". */
export type Direction = 'DOWNLINK' | 'UPLINK';

/** Written to stand inside a sentence. */
export const SIDE_NAMES: Record<Side, string> = { IE: 'Ireland', UK: 'the United Kingdom' };

export const TERRITORY_NAMES: Record<Territory, string> = {
  IE: 'Ireland',
  NI: 'Northern Ireland',
  GB: 'Great Britain',
  IM: 'the Isle of Man',
};

export function otherSide(side: Side): Side {
  return side === 'IE' ? 'UK' : 'IE';
}

export function sideOf(territory: Territory): Side {
  return territory === 'IE' ? 'IE' : 'UK';
}

export function territoriesOf(side: Side): Territory[] {
  return TERRITORIES.filter((territory) => sideOf(territory) === side);
}
