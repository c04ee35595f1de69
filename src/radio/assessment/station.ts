import type { Side, Technology } from '../mou/terms.js';
import type { Antenna } from '../propagation/antenna/antenna.js';

/**
 * One carrier of one sector, as plain JSON.
 *
 * Bandwidth, power and heights may be unknown, as they often are in a spreadsheet. A station that lacks one which its
 * assessment needs gets the verdict "cannot be determined", naming it; none is ever guessed.
 */
export interface Station {
  name: string;
  /** WGS84 degrees. */
  latitude: number;
  /** WGS84 degrees, negative to the west. */
  longitude: number;
  /** Follows from the position unless given. */
  side?: Side;
  technology: Technology;
  /** Centre of the base station's transmit channel. */
  frequencyMHz: number;
  /** Needed for LTE and to match Table 10. GSM and UMTS have only one width. */
  bandwidthMHz?: number;
  /** PCI (LTE), primary scrambling code (UMTS FDD) or cell parameter (UMTS TDD). None counts as non-preferential. */
  code?: number;
  /** In the direction of the main beam. */
  eirpDbm?: number;
  /** Above the site's own ground. */
  antennaHeightM?: number;
  /** Above sea level. Overrides the terrain's height for the site, and is needed where there is no terrain. */
  groundHeightM?: number;
  /** Buildings or trees around the antenna. Absent means no clutter correction, which is not the same as 0. */
  clutterHeightM?: number;
  antenna: Antenna;
  /** Used only to match Table 10. */
  polarisation?: 'H' | 'V';
  /** Used only to match Table 10. */
  modulation?: string;
}
