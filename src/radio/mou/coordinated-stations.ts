import { frequencyRange } from './frequency-range.js';

export type ListedModulation = 'ANALOGUE' | 'DIGITAL' | 'DIGITAL_QAM' | 'DIGITAL_OR_ANALOGUE';

/** A row of Table 10. A value that is absent is blank in the table. */
export interface CoordinatedStation {
  readonly row: number;
  readonly name: string;
  /** WGS84. */
  readonly latitude: number;
  readonly longitude: number;
  readonly modulation: ListedModulation;
  readonly groundHeightM: number;
  readonly antennaHeightM: number;
  readonly eirpDbm: number;
  readonly antennaStyle: 'OMNI' | 'CARDIOID';
  readonly polarisation: 'H' | 'V';
  readonly beamwidthDeg?: number;
  readonly azimuthDeg?: number;
  readonly antennaModel?: string;
}

/** Every row has this band and this channel bandwidth. */
export const LISTED_BAND = frequencyRange(2500, 2690);
export const LISTED_BANDWIDTH_MHZ = 8;

type Antenna = Partial<Pick<CoordinatedStation, 'antennaStyle' | 'beamwidthDeg' | 'azimuthDeg' | 'antennaModel'>>;
type Row = [
  name: string,
  latitude: number,
  longitude: number,
  modulation: ListedModulation,
  groundHeightM: number,
  antennaHeightM: number,
  eirpDbm: number,
  polarisation: 'H' | 'V',
  antenna?: Antenna,
];

const EITHER = 'DIGITAL_OR_ANALOGUE';

function cardioid(beamwidthDeg?: number, azimuthDeg?: number, antennaModel?: string): Antenna {
  return { antennaStyle: 'CARDIOID', beamwidthDeg, azimuthDeg, antennaModel };
}

/**
 * The printed positions are on the Ireland 1965 datum; these are the printed grid references in WGS84. KEEPER's easting
 * is a misprint, 11.8 km from the summit that its latitude, longitude and height describe, so those are used instead.
 */
const ROWS: Row[] = [
  ['KEEPER', 52.75169, -8.25903, EITHER, 695, 10, 54, 'H'],
  ['WOODCOCK', 52.72392, -8.71175, EITHER, 300, 15, 54, 'H', { beamwidthDeg: 360, antennaModel: 'HMD12-VW-05' }],
  ['WOLFTRAP', 53.09193, -7.59801, EITHER, 489, 12, 54, 'V'],
  ['SLIEVE BAWN', 53.72796, -8.0674, EITHER, 258, 15, 54, 'H'],
  ['DUNMURRY', 53.19858, -6.93476, EITHER, 231, 15, 55, 'H'],
  ['MOUNT ORIEL', 53.79157, -6.51316, EITHER, 247, 15, 53, 'H'],
  ['BALLYGUILE', 52.97556, -6.04599, 'ANALOGUE', 188, 10, 54, 'H'],
  ['FORTH MOUNTAIN', 52.30037, -6.58285, EITHER, 237, 15, 53, 'H'],
  ['RATHFADDEN', 52.26176, -7.12889, 'DIGITAL_QAM', 74, 15, 57, 'V'],
  ['CORK AIRPORT', 51.84875, -8.46151, EITHER, 176, 15, 57, 'H'],
  ['NOWEN HILL', 51.72238, -9.24252, EITHER, 535, 15, 54, 'H'],
  ['MISH', 52.21815, -9.72913, EITHER, 427, 15, 55, 'H'],
  ['KNOCKANORE', 52.52255, -9.60331, EITHER, 268, 15, 54, 'V'],
  ['CARRON MOUNTAIN', 52.3062, -8.56289, EITHER, 447, 15, 54, 'V', cardioid(360, undefined, 'HMD12-VW-05')],
  ['BARNESMORE', 54.71751, -7.94256, 'ANALOGUE', 470, 30, 42, 'H', cardioid(40, 245, 'SD 26 4505H NV')],
  ['SLEVE BUOY', 52.65643, -6.48981, 'DIGITAL', 213, 30, 34, 'H', cardioid(180, undefined, 'HMD16HC-W-05')],
  ['BALLYSPELLAN', 52.76003, -7.51191, EITHER, 305, 35, 54, 'H'],
  ['GLENCOUM WOOD', 52.55811, -7.02391, EITHER, 344, 15, 54, 'V', cardioid(180, 320, 'HMD16VC-W-05')],
  ['BRALLEE', 54.19013, -8.65899, EITHER, 330, 30, 55, 'H'],
  ['NAUL', 53.57563, -6.26162, 'DIGITAL_QAM', 180, 80, 59, 'V', cardioid(180, 185, 'HMD16VC-W-05')],
  ['CLASHMORE', 52.0365, -7.7477, EITHER, 302, 30, 55, 'H'],
  ['TONABROCKY', 53.29107, -9.11172, 'DIGITAL_QAM', 300, 90, 58, 'H'],
  ['CAVAN', 53.95545, -7.29546, 'DIGITAL', 321, 30, 54, 'H', cardioid()],
  ['MONAGHAN', 54.17824, -7.03439, 'DIGITAL', 214, 30, 54, 'V', cardioid()],
];

/** Table 10 (Section 5). */
export const COORDINATED_STATIONS: readonly CoordinatedStation[] = ROWS.map(
  ([name, latitude, longitude, modulation, groundHeightM, antennaHeightM, eirpDbm, polarisation, antenna], index) => ({
    row: index + 1,
    name,
    latitude,
    longitude,
    modulation,
    groundHeightM,
    antennaHeightM,
    eirpDbm,
    polarisation,
    antennaStyle: 'OMNI',
    ...antenna,
  }),
);
