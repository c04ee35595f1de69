import { bandAt, type Band } from './bands.js';
import { defaultBandwidthMHz } from './bandwidths.js';
import { channelAt, type Channel } from './channels.js';
import { codePreference, codeProblem, codeTableFor, preferentialCodes, type CodePreference } from './codes.js';
import { describeRanges, rangeAround, rangeContains, toHz } from './frequency-range.js';
import { SIDE_NAMES, type Side, type Technology } from './terms.js';
import { TABLE_5, TABLE_6, TIME_PERCENT_BY_TABLE, type InnerDistanceKm, type TriggerRow } from './trigger-tables.js';

export interface Carrier {
  /** The side that transmits. */
  readonly side: Side;
  readonly technology: Technology;
  /** Centre frequency. */
  readonly frequencyMHz: number;
  /** Needed for LTE. */
  readonly bandwidthMHz?: number | null;
  /** PCI, primary scrambling code or TDD cell parameter. */
  readonly code?: number | null;
}

export interface Trigger {
  /** How far inside the neighbour's land the line runs: 0 is its border or coast. */
  readonly distanceKm: 0 | InnerDistanceKm;
  readonly dbuvm: number;
}

export interface Triggers {
  readonly status: 'COVERED';
  readonly band: Band;
  readonly table: 5 | 6;
  readonly timePercent: 10 | 50;
  readonly bandwidthMHz: number;
  readonly border?: Trigger;
  readonly inner?: Trigger & { readonly distanceKm: InnerDistanceKm };
  /** True where the levels are scaled from the 5 MHz row rather than printed. */
  readonly derived: boolean;
  /** Whether the channel or code is the transmitting side's. Absent where that does not change the levels. */
  readonly preferential?: boolean;
  /** Table 5's note: nearer than this to the neighbour, the station needs coordination whatever its field. */
  readonly minimumDistanceKm?: number;
  /** Absent for a UMTS or LTE frequency off the raster. */
  readonly channel?: Channel;
  readonly code?: CodePreference;
  /** The readings of the MoU that decided these levels, as sentences. */
  readonly readings: string[];
  /** What the MoU encourages but does not require, as sentences. */
  readonly advice: string[];
}

/** `NOT_COVERED`: the MoU says nothing about the carrier. `UNDETERMINED`: it may, but a fact is missing or wrong. */
export interface NoTriggers {
  readonly status: 'NOT_COVERED' | 'UNDETERMINED';
  readonly reason: string;
  /** The band of the centre frequency, if it is in one. */
  readonly band?: Band;
}

/** Sections 2.2 and 3: the levels that a carrier may not exceed without coordination. */
export function triggersFor(carrier: Carrier): Triggers | NoTriggers {
  const { technology, frequencyMHz } = carrier;
  const place = bandAt(frequencyMHz);
  if (!place) return notCovered(`${frequencyMHz} MHz is in none of the bands of Table 1.`);
  const { band, direction } = place;
  if (technology === 'NR' || technology === 'OTHER') {
    const what = technology === 'NR' ? '5G NR' : 'other technologies';
    return notCovered(`The MoU covers GSM, UMTS and LTE, not ${what} (Section 1).`, band);
  }
  if (direction === 'UPLINK') {
    return notCovered(
      `${frequencyMHz} MHz is an uplink (base receive) frequency. The triggers apply to what base stations ` +
        `transmit, which in ${band.name} is ${describeRanges([band.downlink])}.`,
      band,
    );
  }
  return technology === 'GSM' ? gsmTriggers(carrier, band) : widebandTriggers(carrier, band);
}

function gsmTriggers({ side, frequencyMHz }: Carrier, band: Band): Triggers | NoTriggers {
  const rows = TABLE_5.filter((row) => row.band === band.id);
  if (rows.length === 0) return notCovered(`Table 5 covers GSM at 900 and 1800 MHz, not in ${band.name}.`, band);
  const channel = channelAt('GSM', frequencyMHz);
  if (!channel) {
    return undetermined(
      `${frequencyMHz} MHz is not the centre of a GSM channel (they are 0.2 MHz apart), so Tables 2 to 4 do not say ` +
        'whose preferential channel it is.',
      band,
    );
  }
  const preferential = channel.preferentialFor.includes(side);
  const owners = channel.preferentialFor.map((owner) => SIDE_NAMES[owner]).join(' and ');
  const shared = channel.preferentialFor.length > 1 ? ', whose row "1023-0" is read as two shared channels' : '';
  const readings = [`ARFCN ${channel.number} is preferential for ${owners} (Table ${channel.table}${shared}).`];
  return { ...levels(rows, preferential, 0.2), band, channel, readings, advice: [] };
}

function widebandTriggers(carrier: Carrier, band: Band): Triggers | NoTriggers {
  const { technology, frequencyMHz, side } = carrier;
  const bandwidthMHz = carrier.bandwidthMHz ?? defaultBandwidthMHz(technology);
  if (bandwidthMHz === undefined || !(bandwidthMHz > 0)) {
    return undetermined('The levels of Table 6 depend on the bandwidth, which is not given.', band);
  }
  // UMTS's outermost channels are centred 2.4 MHz from the band edge, within their nominal 5 MHz.
  const overhangMHz = technology === 'UMTS' && bandwidthMHz >= 5 ? 0.2 : 0;
  if (!rangeContains(band.downlink, rangeAround(frequencyMHz, bandwidthMHz - overhangMHz))) {
    return notCovered(
      `The carrier takes ${describeRanges([rangeAround(frequencyMHz, bandwidthMHz)])} and so crosses the edge of ` +
        `${band.name} (${describeRanges([band.downlink])}). Check its centre frequency and bandwidth.`,
      band,
    );
  }
  const problem = carrier.code == null ? undefined : codeProblem(technology, carrier.code, band.duplex);
  if (problem) return undetermined(problem, band);

  const code = carrier.code == null ? undefined : codePreference(technology, carrier.code, band.duplex);
  const preferential = code?.preferentialFor === side;
  const rows = TABLE_6.filter((row) => row.band === band.id);
  const found = levels(rows, preferential, bandwidthMHz);
  const codeDecides = found.preferential !== undefined;
  const readings = [
    ...(codeDecides ? [codeReading(code)] : []),
    ...(found.derived ? [scalingReading(bandwidthMHz)] : []),
  ];
  const advice = code && !preferential && !codeDecides ? [codeAdvice(carrier, band, code)] : [];
  return { ...found, band, channel: channelAt(technology, frequencyMHz), code, readings, advice };
}

type Levels = Omit<Triggers, 'band' | 'readings' | 'advice'>;

/** `bandRows` begin with the 5 MHz row, from which a bandwidth that is not printed is scaled. */
function levels(bandRows: TriggerRow[], preferential: boolean, bandwidthMHz: number): Levels {
  const rows = bandRows.filter((row) => (row.preferential ?? preferential) === preferential);
  const printed = rows.find((row) => toHz(row.bandwidthMHz) === toHz(bandwidthMHz));
  const row = printed ?? rows[0]!;
  const scaleDb = printed ? 0 : 10 * Math.log10(bandwidthMHz / row.bandwidthMHz);
  return {
    status: 'COVERED',
    table: row.table,
    timePercent: TIME_PERCENT_BY_TABLE[row.table],
    bandwidthMHz,
    border: row.borderDbuvm === undefined ? undefined : { distanceKm: 0, dbuvm: row.borderDbuvm + scaleDb },
    inner: row.inner && { distanceKm: row.inner.distanceKm, dbuvm: row.inner.dbuvm + scaleDb },
    derived: !printed,
    preferential: row.preferential,
    minimumDistanceKm: row.minimumDistanceKm,
  };
}

function codeReading(code: CodePreference | undefined): string {
  if (!code) return 'No code is given, so the levels for non-preferential codes apply.';
  const owner = SIDE_NAMES[code.preferentialFor];
  if (code.table === 9)
    return `PCI ${code.code} is preferential for ${owner} (Table 9, whose numbers are read as PCIs).`;
  return `The ${code.codeName} ${code.code} is in group ${code.group}, preferential for ${owner} (Table ${code.table}).`;
}

function scalingReading(bandwidthMHz: number): string {
  return (
    `Table 6 prints no level for ${bandwidthMHz} MHz in this band, so it is derived: the 5 MHz level + ` +
    `10·log10(${bandwidthMHz}/5) dB.`
  );
}

function codeAdvice({ technology, side }: Carrier, band: Band, code: CodePreference): string {
  const own = preferentialCodes(codeTableFor(technology, band.duplex)!, side);
  return (
    `${codeReading(code)} That changes no trigger in this band, but near the border Section 3 encourages a ` +
    `${code.codeName} in ${own.map((range) => `${range.first}–${range.last}`).join(' or ')}.`
  );
}

function notCovered(reason: string, band?: Band): NoTriggers {
  return { status: 'NOT_COVERED', reason, band };
}

function undetermined(reason: string, band: Band): NoTriggers {
  return { status: 'UNDETERMINED', reason, band };
}
