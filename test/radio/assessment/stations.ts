import fc from 'fast-check';
import { locate } from '../../../src/radio/geo/index.js';
import { aroundTheIrishSea, between, placeIn } from '../geo/places.js';

/** LTE 800 in Dundalk, 6 km from the border. */
export function sampleStation(changes = {}) {
  return {
    name: 'Sample',
    latitude: 54.004,
    longitude: -6.402,
    technology: 'LTE',
    frequencyMHz: 806,
    bandwidthMHz: 10,
    code: 10,
    eirpDbm: 55,
    antennaHeightM: 30,
    groundHeightM: 10,
    antenna: { kind: 'OMNI' },
    ...changes,
  };
}

export function sector(azimuthDeg, downtiltDeg = 0) {
  return { kind: 'SECTOR', azimuthDeg, beamwidthDeg: 65, verticalBeamwidthDeg: 8, downtiltDeg };
}

const CARRIERS = [
  { technology: 'GSM', frequencyMHz: 935.2, bandwidthMHz: 0.2, code: undefined },
  { technology: 'GSM', frequencyMHz: 1805.2, bandwidthMHz: 0.2, code: undefined },
  { technology: 'LTE', frequencyMHz: 793.5, bandwidthMHz: 5 },
  { technology: 'UMTS', frequencyMHz: 947.6, bandwidthMHz: 5 },
  { technology: 'UMTS', frequencyMHz: 2137.6, bandwidthMHz: 5 },
  { technology: 'LTE', frequencyMHz: 2595, bandwidthMHz: 1.4 },
  { technology: 'LTE', frequencyMHz: 2680, bandwidthMHz: 20 },
];

const nearTheBorder = placeIn({ south: 53.9, north: 55.2, west: -8.3, east: -6 });
const antenna = fc.oneof(
  fc.constant({ kind: 'OMNI' }),
  fc.tuple(between(0, 359), between(-2, 12)).map(([azimuthDeg, downtiltDeg]) => sector(azimuthDeg, downtiltDeg)),
  between(0, 359).map((azimuthDeg) => ({
    kind: 'HCM',
    horizontalCode: '033EA03',
    verticalCode: '005EA05',
    azimuthDeg,
  })),
);

/** On land or a pier, in every band, from a pole in a hollow to a mast on a mountain. */
export const anyStation = fc
  .tuple(
    fc.oneof(nearTheBorder, aroundTheIrishSea).filter((place) => locate(place).side !== null),
    fc.constantFrom(...CARRIERS),
    fc.record({
      eirpDbm: between(35, 68),
      antennaHeightM: between(2, 60),
      groundHeightM: fc.oneof(between(-2, 8), between(0, 300), between(0, 900)),
      clutterHeightM: fc.option(between(0, 20), { nil: undefined, freq: 2 }),
      antenna,
    }),
  )
  .map(([place, carrier, rest]) => sampleStation({ ...place, ...carrier, ...rest }));
