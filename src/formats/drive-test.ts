import { InputError } from '../base/input-error.js';
import { quote } from '../base/quote.js';
import type { Position } from '../radio/geo/position.js';
import { codeProblem } from '../radio/mou/codes.js';
import type { Technology } from '../radio/mou/terms.js';
import { withoutUndefined, type InputFile, type Reading } from './reading.js';
import type { ColumnSpecs } from './table/columns.js';
import { calendarDate, dateColumn, instant } from './table/dates.js';
import { inRange, METRES, missingUnit, quantity, quantityColumn, withUnit } from './table/numbers.js';
import { hasPosition, POSITION_COLUMNS, POSITION_REQUIRED, readPosition } from './table/position-columns.js';
import * as cells from './table/radio-cells.js';
import { readTable } from './table/read-table.js';
import type { Cell, Row } from './table/row.js';
import { choice } from './table/words.js';

/** A field strength, the power of a whole carrier, or the power of one LTE subcarrier. They are not comparable. */
export type LevelUnit = 'DBUVM' | 'DBM' | 'RSRP';

export interface DriveTestPoint extends Position {
  /** ISO 8601, in UTC. */
  measuredAt: string;
  level: number;
  unit: LevelUnit;
  technology?: Technology;
  channel?: number;
  frequencyMHz?: number;
  bandwidthMHz?: number;
  code?: number;
  /** Of the measuring antenna, above the ground. */
  heightM?: number;
}

const FIELD_UNITS = { dbuvm: 'dBµV/m', dbuvperm: 'dBµV/m', dbu: 'dBµV/m' };
const POWER_UNITS = { dbm: 'dBm' };
const LEVEL_UNITS = { ...FIELD_UNITS, ...POWER_UNITS, rsrp: 'RSRP', dbmrsrp: 'RSRP', rsrpdbm: 'RSRP' };

const COLUMNS = {
  time: {
    ...dateColumn('time', 'measured at', 'timestamp', 'date time', 'date and time', 'time of day'),
    several: 'earliest',
  },
  date: dateColumn('date', 'day'),
  ...POSITION_COLUMNS,
  field: { names: ['field', 'field strength', 'dBµV/m'], units: FIELD_UNITS, holds: 'numbers' },
  rsrp: { names: ['rsrp', 'lte rsrp', 'serving rsrp', 'serving cell rsrp'], units: POWER_UNITS, holds: 'numbers' },
  level: {
    names: ['level', 'signal level', 'signal strength', 'signal', 'rx level', 'rxlev', 'value'],
    units: LEVEL_UNITS,
    holds: 'numbers',
    several: 'earliest',
  },
  power: {
    names: ['rssi', 'received power', 'rx power', 'power', 'dBm'],
    units: POWER_UNITS,
    holds: 'numbers',
    several: 'earliest',
  },
  unit: { names: ['unit', 'units', 'level unit'] },
  ...cells.CARRIER_COLUMNS,
  height: quantityColumn(METRES, 'antenna_height', 'height above ground', 'rx height', 'receiver height'),
} as const satisfies ColumnSpecs<string>;

type PointRow = Row<keyof typeof COLUMNS>;

/** In order of preference, with the unit that goes without saying. */
const LEVEL_COLUMNS = [
  { key: 'field', spellings: FIELD_UNITS, unit: 'DBUVM' },
  { key: 'rsrp', spellings: POWER_UNITS, unit: 'RSRP' },
  { key: 'level', spellings: LEVEL_UNITS, unit: undefined },
  { key: 'power', spellings: POWER_UNITS, unit: 'DBM' },
] as const;

const PLAUSIBLE = { DBUVM: { min: -30, max: 160 }, DBM: { min: -150, max: 10 }, RSRP: { min: -160, max: -20 } };

const levelUnit = choice<LevelUnit>({ DBUVM: Object.keys(FIELD_UNITS), DBM: [], RSRP: ['dBm RSRP', 'RSRP dBm'] });
const height = quantity(METRES, { min: 0, max: 500 });

/** Logs have gaps, so a row with no level or no GPS fix is left out with a warning. */
export function readDriveTest(file: InputFile): Promise<Reading<DriveTestPoint>> {
  return readTable(file, {
    subject: 'measurements',
    columns: COLUMNS,
    required: [
      { anyOf: ['time', 'date'], advice: '"time"' },
      ...POSITION_REQUIRED,
      { anyOf: ['field', 'rsrp', 'level', 'power'], advice: '"field_dbuv_m", "level_dbm" or "rsrp"' },
    ],
    readRow: readPoint,
  });
}

function readPoint(row: PointRow): DriveTestPoint | undefined {
  const column = LEVEL_COLUMNS.find(({ key }) => row.isFilled(key));
  if (!column) return void row.warn(undefined, 'Left out: it has no level.');
  const isZero = (key: 'latitude' | 'longitude') => row.cells(key).some(({ text }) => /^0([.,]0+)?$/.test(text));
  if (!hasPosition(row) || (isZero('latitude') && isZero('longitude'))) {
    return void row.warn(undefined, 'Left out: it has no position.');
  }
  const measuredAt = readTime(row);
  const position = readPosition(row);
  const level = row.optional(column.key, (cell) => readLevel(cell, column, row));
  const carrier = {
    technology: row.optional('technology', cells.technology),
    channel: cells.soleNumber(row, 'channel'),
    frequencyMHz: row.optional('frequency', cells.frequencyMHz),
    bandwidthMHz: row.optional('bandwidth', cells.bandwidthMHz),
    code: cells.soleNumber(row, 'code'),
  };
  // With no technology named, a code is held to the widest range, which is NR's.
  const codeFault = carrier.code !== undefined && codeProblem(carrier.technology ?? 'NR', carrier.code);
  if (codeFault) row.fail('code', carrier.technology ? codeFault : `${carrier.code} is no PCI or scrambling code.`);
  const heightM = row.optional('height', height);
  if (!measuredAt || !position || !level) return undefined;
  return withoutUndefined({ measuredAt, ...position, ...level, ...carrier, heightM });
}

function readLevel(
  cell: Cell,
  column: (typeof LEVEL_COLUMNS)[number],
  row: PointRow,
): { level: number; unit: LevelUnit } {
  const { value, unit: written } = withUnit(cell, column.spellings);
  const stated = column.unit ? undefined : row.optional('unit', levelUnit);
  const headed = written ? levelUnit({ text: written }) : undefined;
  if (stated && headed && stated !== headed && !(stated === 'RSRP' && headed === 'DBM')) {
    throw new InputError(`${quote(cell.text)} is in ${written}, but the row's unit is ${stated}.`);
  }
  const unit = column.unit ?? stated ?? headed;
  if (!unit) throw missingUnit(cell, LEVEL_UNITS);
  return { level: inRange(value, cell, PLAUSIBLE[unit]), unit };
}

function readTime(row: PointRow): string | undefined {
  const key = row.hasColumn('time') ? 'time' : 'date';
  const read = row.required(key, (cell) => {
    const isTimeOfDay = key === 'time' && /^\d{1,2}:/.test(cell.text) && row.isFilled('date');
    if (!isTimeOfDay) return instant(cell);
    const day = row.optional('date', calendarDate);
    return day === undefined ? undefined : instant({ ...cell, text: `${day} ${cell.text}` });
  });
  if (read?.zoneAssumed) {
    row.warnOnce(
      key,
      'Times with no zone were read as Irish and UK time. If they are UTC, add "(UTC)" to the heading.',
    );
  }
  return read?.at.toISOString();
}
