import type { MeasurementInput } from '../../../generated/graphql.js';
import type { Measurement, MeasurementUnit, Report } from '../../../generated/prisma/client.js';
import type { Path, Problems } from '../../../platform/api/refusal.js';
import { centreMHz, fieldFromDbm, fieldFromRsrp, type ConvertedField } from '../../../radio/mou/index.js';
import { positionOf, rangeOf, type Signal } from '../model.js';
import { readPosition } from './position.js';

export const MAX_MEASUREMENTS = 10_000;

/** A reporter's clock may be a little fast, or on summer time. */
const CLOCK_ALLOWANCE_MS = 65 * 60_000;

const LEVELS: Record<MeasurementUnit, { least: number; most: number; name: string; other: string }> = {
  DBUVM: { least: -30, most: 180, name: 'dBµV/m', other: 'DBM or RSRP' },
  DBM: { least: -170, most: 10, name: 'dBm', other: 'DBUVM' },
  RSRP: { least: -160, most: -10, name: 'dBm of RSRP', other: 'DBUVM' },
};

export type Reading = Omit<Measurement, 'id' | 'reportId' | 'organisationId'>;

type Observation = Signal & Pick<Report, 'latitude' | 'longitude' | 'observedAt'>;

export function checkPast(problems: Problems, path: Path, instant: Date | null | undefined, now: Date): void {
  if (!instant || instant.getTime() <= now.getTime() + CLOCK_ALLOWANCE_MS) return;
  problems.add(
    'OUT_OF_RANGE',
    `${instant.toISOString()} is in the future. Check the date and the offset from UTC.`,
    path,
  );
}

export function checkLevel(problems: Problems, path: Path, value: number, unit: MeasurementUnit): void {
  const { least, most, name, other } = LEVELS[unit];
  if (value >= least && value <= most) return;
  const message = `${value} ${name} is not from ${least} to ${most}. If it is in another unit, give a measurement in ${other}.`;
  problems.add('OUT_OF_RANGE', message, path);
}

/** The level as field strength, or else the reason why it cannot be had. */
export function convertLevel(level: Omit<Reading, 'fieldDbuvm'>, signal: Signal): ConvertedField | string {
  if (level.unit === 'DBUVM') return { fieldDbuvm: level.value, assumptions: [] };
  const range = rangeOf(signal);
  const frequencyMHz = signal.frequencyMHz ?? (range && centreMHz(range));
  if (frequencyMHz === null) return 'A level in dBm cannot be turned into field strength without the frequency.';
  const receiver = { ...level, frequencyMHz };
  if (level.unit === 'DBM') return fieldFromDbm(level.value, receiver);
  if (signal.technology !== 'LTE' || signal.bandwidthMHz === null) {
    return 'RSRP can be turned into field strength only for an LTE carrier of known bandwidth.';
  }
  return fieldFromRsrp(level.value, signal.bandwidthMHz, receiver);
}

export function readMeasurement(
  problems: Problems,
  path: Path,
  input: MeasurementInput,
  report: Observation,
  now: Date,
): Reading {
  const { value, unit } = input;
  checkLevel(problems, [...path, 'value'], value, unit);
  checkPast(problems, [...path, 'measuredAt'], input.measuredAt, now);
  if (unit === 'RSRP' && (report.technology === 'GSM' || report.technology === 'UMTS')) {
    problems.add('CONTRADICTION', `${report.technology} has no RSRP. Give the received power as DBM.`, [
      ...path,
      'unit',
    ]);
  }
  const position = readPosition(problems, [...path, 'location'], input.location) ?? positionOf(report);
  const level = {
    value,
    unit,
    measuredAt: input.measuredAt ?? report.observedAt,
    latitude: position?.latitude ?? null,
    longitude: position?.longitude ?? null,
    antennaGainDbi: problems.within([...path, 'antennaGainDbi'], input.antennaGainDbi, -30, 40),
    cableLossDb: problems.within([...path, 'cableLossDb'], input.cableLossDb, 0, 40),
  };
  const converted = convertLevel(level, report);
  return { ...level, fieldDbuvm: typeof converted === 'string' ? null : converted.fieldDbuvm };
}

export function readMeasurements(
  problems: Problems,
  inputs: MeasurementInput[],
  report: Observation,
  now: Date,
): Reading[] {
  const path = ['input', 'measurements'];
  if (inputs.length <= MAX_MEASUREMENTS) {
    return inputs.map((input, index) => readMeasurement(problems, [...path, index], input, report, now));
  }
  problems.add('LIMIT_EXCEEDED', `A case holds up to ${MAX_MEASUREMENTS} measurements.`, path);
  return [];
}
