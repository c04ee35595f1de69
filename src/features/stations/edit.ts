import { quote } from '../../base/quote.js';
import type { CreateStationInput, RetireStationInput, UpdateStationInput } from '../../generated/graphql.js';
import { Prisma, type StationChange } from '../../generated/prisma/client.js';
import type { Context } from '../../platform/api/context.js';
import { localId } from '../../platform/api/ids.js';
import { refuse } from '../../platform/api/refusal.js';
import { createOnce } from '../../platform/database/idempotency.js';
import { transact, type Write } from '../../platform/database/write.js';
import { loadOrganisation, organisationActedFor } from '../directory/organisations.js';
import { findStation, keeps } from './access.js';
import { announce } from './jobs.js';
import { EDITED_CAUSE, lockRegister, NO_VERDICT, recordRevisions, registerChanged } from './register.js';
import { toColumns, toStation, type ParameterColumns, type StationRow } from './rows.js';
import type { Owner } from './side-check.js';
import { readStationInput } from './station-input.js';

const ID_PATH = ['input', 'stationId'];

/** The station that an input names, which must be the caller's own or, for an administration, one of its side. */
export async function keptStation(context: Context, globalId: string): Promise<{ row: StationRow; owner: Owner }> {
  const row = await findStation(context, localId('Station', globalId, ID_PATH));
  if (!row) refuse('NOT_FOUND', 'There is no such station.', ID_PATH);
  const owner = await loadOrganisation(context, row.organisationId);
  if (!keeps(context.viewer, row))
    refuse('FORBIDDEN', `Only ${owner.name} or its administration may do this.`, ID_PATH);
  return { row, owner };
}

export async function createStation(context: Context, input: CreateStationInput): Promise<StationRow> {
  const owner = await organisationActedFor(context, input.organisationId);
  const columns = toColumns(readStationInput(input.station, owner));
  return transact(context, async (write) => {
    await lockRegister(write, owner.id);
    const stationId = await createOnce(write, 'createStation', input, async (id) => {
      const data = { ...columns, id, organisationId: owner.id, version: 1, createdAt: write.now, updatedAt: write.now };
      await refuseDuplicate(write, data);
      await record(write, 'CREATED', await write.db.station.create({ data }));
    });
    return write.db.station.findUniqueOrThrow({ where: { id: stationId } });
  });
}

export function updateStation(context: Context, input: UpdateStationInput): Promise<StationRow> {
  return changeStation(context, input, async (write, row, owner) => {
    const columns = toColumns(readStationInput(input.station, owner, toStation(row)));
    if (columns.digest === row.digest) return row;
    await refuseDuplicate(write, { ...row, ...columns });
    announce(write, 'PARAMETERS_CHANGED', [row.id]);
    return saveVersion(write, 'UPDATED', row, { ...columns, pendingCause: EDITED_CAUSE });
  });
}

export function retireStation(context: Context, input: RetireStationInput): Promise<StationRow> {
  return changeStation(context, input, (write, row) => {
    announce(write, 'RETIRED', [row.id]);
    return saveVersion(write, 'RETIRED', row, { retiredAt: write.now });
  });
}

async function changeStation(
  context: Context,
  { stationId, expectedVersion }: RetireStationInput,
  change: (write: Write, row: StationRow, owner: Owner) => Promise<StationRow>,
): Promise<StationRow> {
  const { row: found, owner } = await keptStation(context, stationId);
  return transact(context, async (write) => {
    await lockRegister(write, found.organisationId);
    const row = await write.db.station.findUniqueOrThrow({ where: { id: found.id } });
    if (row.retiredAt) refuse('INVALID_STATE', 'This station is retired. Register a new one in its place.', ID_PATH);
    if (expectedVersion != null && expectedVersion !== row.version) {
      const message = `The station is now at version ${row.version}, not ${expectedVersion}. Read it again first.`;
      refuse('CONFLICT', message, ['input', 'expectedVersion']);
    }
    return change(write, row, owner);
  });
}

async function saveVersion(
  write: Write,
  change: StationChange,
  { id, version }: StationRow,
  changes: Prisma.StationUpdateInput,
): Promise<StationRow> {
  const data = { ...changes, ...NO_VERDICT, version: version + 1, updatedAt: write.now };
  const row = await write.db.station.update({ where: { id }, data });
  await record(write, change, row);
  return row;
}

async function record(write: Write, change: StationChange, { id, version, organisationId }: StationRow): Promise<void> {
  await recordRevisions(write, change, Prisma.sql`${id}::uuid`);
  write.audit(`station.${change.toLowerCase()}`, 'Station', id, { version });
  registerChanged(write, organisationId);
}

async function refuseDuplicate(
  write: Write,
  { id, organisationId, name, nameKey, frequencyMHz }: ParameterColumns & Pick<StationRow, 'id' | 'organisationId'>,
): Promise<void> {
  const where = { organisationId, nameKey, frequencyMHz, retiredAt: null, id: { not: id } };
  if ((await write.db.station.count({ where })) === 0) return;
  const message = `There is already a station named ${quote(name)} on ${frequencyMHz} MHz.`;
  refuse('CONFLICT', message, ['input', 'station', 'name']);
}
