import { RX_ENVIRONMENTS, validateInputs, type PathInputs, type RxEnvironment } from '../radio/propagation/inputs.js';
import type { InputFile, Reading } from './reading.js';
import type { ColumnSpecs } from './table/columns.js';
import { DEGREES, MEGAHERTZ, METRES, quantity, quantityColumn, type Quantity } from './table/numbers.js';
import { readTable } from './table/read-table.js';
import type { Row } from './table/row.js';
import { choice, flag, label } from './table/words.js';

export interface NamedPath {
  id: string;
  path: PathInputs;
}

const KILOMETRES: Quantity = { unit: 'km', spellings: { km: 'km', m: 'm' }, convert: { m: (metres) => metres / 1000 } };
const PERCENT: Quantity = { unit: '%', spellings: { percent: '%', pct: '%' }, convert: {} };

const COLUMNS = {
  id: { names: ['id', 'name', 'case'], several: 'earliest' },
  frequency: quantityColumn(MEGAHERTZ, 'frequency', 'freq'),
  time: quantityColumn(PERCENT, 'time'),
  land: quantityColumn(KILOMETRES, 'land'),
  sea: quantityColumn(KILOMETRES, 'sea'),
  terrainInformation: { names: ['terrain_information'] },
  txHeight: quantityColumn(METRES, 'tx_height_above_ground'),
  txEffectiveHeight: quantityColumn(METRES, 'tx_effective_height'),
  txShortPathHeight: quantityColumn(METRES, 'tx_height_hb'),
  txClutterHeight: quantityColumn(METRES, 'tx_clutter_height'),
  txGround: quantityColumn(METRES, 'tx_ground_amsl'),
  rxGround: quantityColumn(METRES, 'rx_ground_amsl'),
  rxHeight: quantityColumn(METRES, 'rx_height_above_ground'),
  rxEnvironment: { names: ['rx_environment'] },
  rxClutterHeight: quantityColumn(METRES, 'rx_clutter_height'),
  rxClearanceAngle: quantityColumn(DEGREES, 'rx_clearance_angle'),
  txClearanceAngle: quantityColumn(DEGREES, 'tx_clearance_angle'),
  // A file of test cases carries its answers along.
  answers: { names: ['expected_field_dbuv_m', 'basis'], several: 'all' },
} as const satisfies ColumnSpecs<string>;

const REQUIRED = [
  'frequency',
  'time',
  'land',
  'sea',
  'terrainInformation',
  'txHeight',
  'txEffectiveHeight',
  'rxHeight',
  'rxEnvironment',
] as const;

const metres = quantity(METRES);
const kilometres = quantity(KILOMETRES);
const degrees = quantity(DEGREES);
const environment = choice(
  Object.fromEntries(RX_ENVIRONMENTS.map((name) => [name, [name]])) as Record<RxEnvironment, RxEnvironment[]>,
);

/** Paths for P.1546, one to a row. A blank cell means "not given", which is not the same as 0. */
export function readPaths(file: InputFile): Promise<Reading<NamedPath>> {
  const required = REQUIRED.map((key) => ({ anyOf: [key] }));
  return readTable(file, { subject: 'paths', columns: COLUMNS, required, readRow: readPath });
}

function readPath(row: Row<keyof typeof COLUMNS>): NamedPath | undefined {
  row.name = row.optional('id', label);
  const given: Partial<PathInputs> = {
    frequencyMHz: row.required('frequency', quantity(MEGAHERTZ)),
    timePercent: row.required('time', quantity(PERCENT)),
    landKm: row.required('land', kilometres),
    seaKm: row.required('sea', kilometres),
    terrainInformation: row.required('terrainInformation', flag),
    txHeightM: row.required('txHeight', metres),
    txEffectiveHeightM: row.required('txEffectiveHeight', metres),
    txShortPathHeightM: row.optional('txShortPathHeight', metres),
    txClutterHeightM: row.optional('txClutterHeight', metres),
    txGroundM: row.optional('txGround', metres),
    rxGroundM: row.optional('rxGround', metres),
    rxHeightM: row.required('rxHeight', metres),
    rxEnvironment: row.required('rxEnvironment', environment),
    rxClutterHeightM: row.optional('rxClutterHeight', metres),
    rxClearanceAngleDeg: row.optional('rxClearanceAngle', degrees),
    txClearanceAngleDeg: row.optional('txClearanceAngle', degrees),
  };
  if (row.failed) return undefined;
  const path = given as PathInputs;
  row.attempt(undefined, () => validateInputs(path));
  return { id: row.name ?? String(row.place.row), path };
}
