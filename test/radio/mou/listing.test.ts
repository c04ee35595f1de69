import proj4 from 'proj4';
import { expect, it } from 'vitest';
import { COORDINATED_STATIONS, findListing } from '../../../src/radio/mou/index.js';

/** Table 10 as printed: latitude and longitude on Ireland 1965, ground height, antenna height, e.i.r.p., polarisation. */
const PRINTED = `
  KEEPER,52 45 05,08 15 30,695,10,54,H,Omni,Dig/Anl
  WOODCOCK,52 43 25,08 42 40,300,15,54,H,Omni,Dig/Anl
  WOLFTRAP,53 05 30,07 35 50,489,12,54,V,Omni,Dig/Anl
  SLIEVE BAWN,53 43 40,08 04 00,258,15,54,H,Omni,Dig/Anl
  DUNMURRY,53 11 54,06 56 02,231,15,55,H,Omni,Dig/Anl
  MOUNT ORIEL,53 47 29,06 30 44,247,15,53,H,Omni,Dig/Anl
  BALLYGUILE,52 58 31,06 02 42,188,10,54,H,Omni,Analog
  FORTH MOUNTAIN,52 18 00,06 34 55,237,15,53,H,Omni,Dig/Anl
  RATHFADDEN,52 15 41,07 07 41,74,15,57,V,Omni,Digital QAM
  CORK AIRPORT,51 50 54,08 27 39,176,15,57,H,Omni,Dig/Anl
  NOWEN HILL,51 43 19,09 14 31,535,15,54,H,Omni,Dig/Anl
  MISH,52 13 04,09 43 43,427,15,55,H,Omni,Dig/Anl
  KNOCKANORE,52 31 20,09 36 10,268,15,54,V,Omni,Dig/Anl
  CARRON MOUNTAIN,52 18 21,08 33 44,447,15,54,V,Card,Dig/Anl
  BARNESMORE,54 43 03,07 56 35,470,30,42,H,Card,Analog
  SLEVE BUOY,52 39 22,06 29 20,213,30,34,H,Card,Digital
  BALLYSPELLAN,52 45 35,07 30 40,305,35,54,H,Omni,Dig/Anl
  GLENCOUM WOOD,52 33 28,07 01 23,344,15,54,V,Card,Dig/Anl
  BRALLEE,54 11 24,08 39 30,330,30,55,H,Omni,Dig/Anl
  NAUL,53 34 32,06 15 41,180,80,59,V,Card,Digital QAM
  CLASHMORE,52 02 10,07 44 49,302,30,55,H,Omni,Dig/Anl
  TONABROCKY,53 17 27,09 06 40,300,90,58,H,Omni,Digital QAM
  CAVAN,53 57 20,07 17 40,321,30,54,H,Card,Digital
  MONAGHAN,54 10 44,07 02 00,214,30,54,V,Card,Digital
`
  .trim()
  .split(/\n\s*/)
  .map((line) => line.split(','));

const IRELAND_1965 =
  '+proj=longlat +a=6377340.189 +rf=299.3249646 +towgs84=482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15';
const degrees = (text) => text.split(' ').reduce((sum, part, index) => sum + Number(part) / 60 ** index, 0);
const BEAMS = { BARNESMORE: [40, 245], 'GLENCOUM WOOD': [180, 320], NAUL: [180, 185] };

function printedStation(name) {
  const [, north, west, ground, height, eirp, polarisation, style, modulation] = PRINTED.find((row) => row[0] === name);
  const [longitude, latitude] = proj4(IRELAND_1965, 'WGS84', [-degrees(west), degrees(north)]);
  const [beamwidthDeg, azimuthDeg] = BEAMS[name] ?? [180, 0];
  const omni = style === 'Omni' || name === 'CARRON MOUNTAIN';
  return {
    latitude,
    longitude,
    technology: 'OTHER',
    frequencyMHz: 2600,
    bandwidthMHz: 8,
    polarisation,
    modulation,
    groundHeightM: Number(ground),
    antennaHeightM: Number(height),
    eirpDbm: Number(eirp),
    antenna: omni ? { kind: 'OMNI' } : { kind: 'SECTOR', beamwidthDeg, azimuthDeg },
  };
}

it('matches all 24 stations from their printed values', () => {
  expect([PRINTED.length, COORDINATED_STATIONS.length]).toEqual([24, 24]);
  for (const [index, [name]] of PRINTED.entries()) {
    expect(findListing(printedStation(name))).toMatchObject({
      listed: true,
      changes: [],
      unchecked: [],
      station: { name, row: index + 1 },
    });
  }
});

it.each([
  ['position', { latitude: 54.7195 }],
  ['e.i.r.p.', { eirpDbm: 42.2 }],
  ['e.i.r.p.', { eirpDbm: 41 }],
  ['antenna height', { antennaHeightM: 31 }],
  ['ground height', { groundHeightM: 460 }],
  ['bandwidth', { bandwidthMHz: 10 }],
  ['bandwidth', { bandwidthMHz: undefined }],
  ['frequency', { frequencyMHz: 2688 }],
  ['modulation', { modulation: 'Digital QAM' }],
  ['modulation', { technology: 'LTE' }],
  ['polarisation', { polarisation: 'V' }],
  ['antenna style', { antenna: { kind: 'OMNI' } }],
  ['azimuth', { antenna: { kind: 'SECTOR', beamwidthDeg: 40, azimuthDeg: 65 } }],
  ['beamwidth', { antenna: { kind: 'HCM', horizontalCode: '040EA10', verticalCode: '000ND00', azimuthDeg: 245 } }],
])('names the %s that voids a match', (parameter, change) => {
  const listing = findListing({ ...printedStation('BARNESMORE'), ...change });
  expect(listing).toMatchObject({
    listed: false,
    changes: [{ parameter }],
    explanation: expect.stringContaining(parameter),
  });
});

it('matches an antenna given by its code', () => {
  const antenna = { kind: 'HCM', horizontalCode: '020EA10', verticalCode: '000ND00', azimuthDeg: 245 };
  expect(findListing({ ...printedStation('BARNESMORE'), antenna }).listed).toBe(true);
});

it('cannot compare the antenna of a cardioid that is listed, and given, without an azimuth', () => {
  const listing = findListing({ ...printedStation('MONAGHAN'), antenna: { kind: 'OMNI' } });
  expect(listing).toMatchObject({ listed: true, unchecked: ['antenna style'] });
});

it('says what it could not compare', () => {
  const listing = findListing({ ...printedStation('MISH'), polarisation: undefined });
  expect(listing).toMatchObject({
    listed: true,
    unchecked: ['polarisation'],
    explanation: expect.stringContaining('not compared'),
  });
});

it('does not find KEEPER at its misprinted easting, unless by name, and then it has moved', () => {
  const misplaced = { ...printedStation('KEEPER'), longitude: -8.08405 };
  expect(findListing(misplaced)).toBeUndefined();
  expect(findListing({ ...misplaced, name: 'Keeper' }).changes).toMatchObject([{ parameter: 'position' }]);
});
