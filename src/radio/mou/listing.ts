import type { Antenna } from '../propagation/antenna/antenna.js';
import { horizontalBeamOf } from '../propagation/antenna/beam.js';
import { COORDINATED_STATIONS, LISTED_BAND, LISTED_BANDWIDTH_MHZ } from './coordinated-stations.js';
import type { CoordinatedStation, ListedModulation } from './coordinated-stations.js';
import { describeRanges, rangeAround, rangeContains, toHz } from './frequency-range.js';
import type { Technology } from './terms.js';

export interface ListingCandidate {
  readonly name?: string | null;
  readonly latitude: number;
  readonly longitude: number;
  readonly technology: Technology;
  readonly frequencyMHz: number;
  readonly bandwidthMHz?: number | null;
  readonly eirpDbm: number;
  readonly antennaHeightM: number;
  readonly antenna: Antenna;
  /** As the licensee states it, not as the terrain has it. */
  readonly groundHeightM?: number | null;
  /** `H` or `V` can match. */
  readonly polarisation?: string | null;
  /** In Table 10's words ("Analog", "Digital QAM", "Dig/Anl") or as a `ListedModulation`. */
  readonly modulation?: string | null;
}

export interface ListingChange {
  /** In words, such as "antenna height". */
  readonly parameter: string;
  readonly listed: string;
  readonly actual: string;
}

export interface Listing {
  readonly station: CoordinatedStation;
  /** True if nothing has changed. */
  readonly listed: boolean;
  /** Each of these voids the coordination. */
  readonly changes: ListingChange[];
  /** Listed parameters that the candidate does not state, and that could not be compared. */
  readonly unchecked: string[];
  /** All of the above in a sentence or two. */
  readonly explanation: string;
}

/** The table's two forms of a position disagree by up to 100 m. */
const POSITION_TOLERANCE_M = 150;
/** A station this near a listed site, in its band, has moved rather than being another station. */
const SAME_SITE_M = 1000;
const METRES_PER_DEGREE = 111_320;

const MODULATION_NAMES: Record<ListedModulation, string> = {
  ANALOGUE: 'analogue',
  DIGITAL: 'digital',
  DIGITAL_QAM: 'digital QAM',
  DIGITAL_OR_ANALOGUE: 'digital or analogue',
};

/** Section 5: the row of Table 10 that a station is, or was before it changed. Undefined if it has none. */
export function findListing(candidate: ListingCandidate): Listing | undefined {
  const station = COORDINATED_STATIONS.find((row) => isSameStation(row, candidate));
  if (!station) return undefined;
  const comparisons = compare(station, candidate);
  const changes = comparisons.flatMap(({ parameter, listed, actual, same }) =>
    actual === undefined || same ? [] : [{ parameter, listed, actual }],
  );
  const unchecked = comparisons.filter(({ actual }) => actual === undefined).map(({ parameter }) => parameter);
  const explanation = explain(station, changes, unchecked);
  return { station, listed: changes.length === 0, changes, unchecked, explanation };
}

function isSameStation(row: CoordinatedStation, candidate: ListingCandidate): boolean {
  const awayM = distanceM(row, candidate);
  if (awayM <= POSITION_TOLERANCE_M) return true;
  if (candidate.technology !== 'OTHER') return false;
  return awayM <= SAME_SITE_M || candidate.name?.trim().toUpperCase() === row.name;
}

/** Flat, which over the distances that decide a match is good to a metre. */
function distanceM(row: CoordinatedStation, { latitude, longitude }: ListingCandidate): number {
  const eastDeg = (longitude - row.longitude) * Math.cos((row.latitude * Math.PI) / 180);
  return Math.hypot(latitude - row.latitude, eastDeg) * METRES_PER_DEGREE;
}

interface Comparison {
  parameter: string;
  listed: string;
  /** Undefined where the candidate does not say. */
  actual: string | undefined;
  same: boolean;
}

function compare(row: CoordinatedStation, candidate: ListingCandidate): Comparison[] {
  const { technology, frequencyMHz, bandwidthMHz, polarisation, modulation } = candidate;
  const awayM = distanceM(row, candidate);
  const occupied = rangeAround(frequencyMHz, bandwidthMHz ?? LISTED_BANDWIDTH_MHZ);
  return [
    {
      parameter: 'position',
      listed: `${row.latitude}, ${row.longitude}`,
      actual: `${Math.round(awayM)} m away`,
      same: awayM <= POSITION_TOLERANCE_M,
    },
    {
      parameter: 'modulation',
      listed: `${MODULATION_NAMES[row.modulation]}, not a mobile network's`,
      actual: technology === 'OTHER' ? (modulation ?? undefined) : technology,
      same: technology === 'OTHER' && modulationFits(row.modulation, modulation ?? ''),
    },
    {
      parameter: 'frequency',
      listed: describeRanges([LISTED_BAND]),
      actual: describeRanges([occupied]),
      same: rangeContains(LISTED_BAND, occupied),
    },
    {
      parameter: 'bandwidth',
      listed: `${LISTED_BANDWIDTH_MHZ} MHz`,
      actual: bandwidthMHz == null ? 'not given' : `${bandwidthMHz} MHz`,
      same: toHz(bandwidthMHz ?? 0) === toHz(LISTED_BANDWIDTH_MHZ),
    },
    quantity('ground height', row.groundHeightM, candidate.groundHeightM, ' m'),
    quantity('antenna height', row.antennaHeightM, candidate.antennaHeightM, ' m'),
    quantity('e.i.r.p.', row.eirpDbm, candidate.eirpDbm, ' dBm', 0.1),
    {
      parameter: 'polarisation',
      listed: row.polarisation,
      actual: polarisation ?? undefined,
      same: polarisation?.toUpperCase() === row.polarisation,
    },
    ...compareAntenna(row, candidate.antenna),
  ];
}

function compareAntenna(row: CoordinatedStation, antenna: Antenna): Comparison[] {
  const beam = horizontalBeamOf(antenna);
  // CARRON MOUNTAIN is printed "Card", but with a beamwidth of 360° and the azimuth "Omni".
  const listedOmni = row.antennaStyle === 'OMNI' || row.beamwidthDeg === 360;
  const style = (omni: boolean): string => (omni ? 'omnidirectional' : 'directional');
  // Three cardioids are listed without an azimuth, and a station that states none can only be given as omnidirectional.
  if (!listedOmni && !beam && row.azimuthDeg === undefined) {
    return [{ parameter: 'antenna style', listed: style(false), actual: undefined, same: false }];
  }
  if (listedOmni || !beam) {
    return [
      { parameter: 'antenna style', listed: style(listedOmni), actual: style(!beam), same: listedOmni === !beam },
    ];
  }
  return [
    ...(row.beamwidthDeg === undefined ? [] : [quantity('beamwidth', row.beamwidthDeg, beam.beamwidthDeg, '°')]),
    ...(row.azimuthDeg === undefined ? [] : [quantity('azimuth', row.azimuthDeg, beam.azimuthDeg, '°')]),
  ];
}

/** The tolerance allows for rounding and for a change of units, not for a change of the station. */
function quantity(
  parameter: string,
  listed: number,
  actual: number | null | undefined,
  unit: string,
  tolerance = 0.5,
): Comparison {
  return {
    parameter,
    listed: `${listed}${unit}`,
    actual: actual == null ? undefined : `${Number(actual.toFixed(2))}${unit}`,
    same: actual != null && Math.abs(actual - listed) < tolerance,
  };
}

function modulationFits(listed: ListedModulation, stated: string): boolean {
  const analogue = /analog|anl/i.test(stated);
  const digital = /dig|qam/i.test(stated);
  if (listed === 'DIGITAL_OR_ANALOGUE') return analogue || digital;
  if (listed === 'ANALOGUE') return analogue && !digital;
  return digital && !analogue && (listed === 'DIGITAL' || /qam|^digital$/i.test(stated.trim()));
}

function explain(station: CoordinatedStation, changes: ListingChange[], unchecked: string[]): string {
  const row = `${station.name} (Table 10, row ${station.row})`;
  if (changes.length > 0) {
    const list = changes.map(({ parameter, listed, actual }) => `${parameter} is ${actual} (listed: ${listed})`);
    return `The coordination of ${row} does not hold for this station under Section 5: ${list.join('; ')}.`;
  }
  const caveat = unchecked.length > 0 ? ` Not stated, and so not compared: ${unchecked.join(', ')}.` : '';
  return `Coordinated under Section 5 as ${row}.${caveat}`;
}
