import type { CreateOperatorInput } from '../../generated/graphql.js';
import type { Organisation, Side } from '../../generated/prisma/client.js';
import { issueKey } from '../../platform/access/keys.js';
import { actsFor } from '../../platform/access/viewer.js';
import type { Context } from '../../platform/api/context.js';
import { localId } from '../../platform/api/ids.js';
import { batchById } from '../../platform/api/loader.js';
import { Problems, refuse, type Path } from '../../platform/api/refusal.js';
import { transact, type Database, type Write } from '../../platform/database/write.js';
import { perHub, type Hub } from '../../platform/hub.js';
import { readEmail } from './contacts.js';
import { readNetworkCode, sideOfNetwork } from './networks.js';

export const ADMINISTRATION_NAMES: Record<Side, string> = { IE: 'ComReg', UK: 'Ofcom' };

export const findOrganisation = batchById(({ hub }, ids) =>
  hub.db.organisation.findMany({ where: { id: { in: ids } } }),
);

/** For an id that a record holds. Organisations are never deleted, and every caller may see them. */
export async function loadOrganisation(context: Context, id: string): Promise<Organisation> {
  const organisation = await findOrganisation(context, id);
  if (!organisation) throw new Error('A record names an organisation that does not exist');
  return organisation;
}

const knownAdministrations = perHub((): Partial<Record<Side, Organisation>> => ({}));

/** The two administrations never change, so each is read once. */
export async function administrationOf({ hub, db }: { hub: Hub; db: Database }, side: Side): Promise<Organisation> {
  const known = knownAdministrations(hub);
  return (known[side] ??= await db.organisation.findFirstOrThrow({ where: { kind: 'ADMINISTRATION', side } }));
}

/** On a hub's first run, makes both administrations with a key each. Afterwards it returns nothing. */
export async function foundAdministrations(write: Write): Promise<{ organisation: Organisation; secret: string }[]> {
  await write.lock('administrations');
  if ((await write.db.organisation.count()) > 0) return [];
  const founded = [];
  for (const side of ['IE', 'UK'] as const) {
    const organisation = await write.db.organisation.create({
      data: { kind: 'ADMINISTRATION', side, name: ADMINISTRATION_NAMES[side], createdAt: write.now },
    });
    write.audit('organisation.created', 'Organisation', organisation.id);
    const { secret } = await issueKey(write, { organisationId: organisation.id, name: 'First key', scope: 'FULL' });
    founded.push({ organisation, secret });
  }
  return founded;
}

/** The organisation that an input names, by default the caller's. The caller must be it or its administration. */
export async function organisationActedFor(
  { hub, viewer }: Context,
  globalId: string | null | undefined,
  path: Path = ['input', 'organisationId'],
): Promise<Organisation> {
  const id = globalId == null ? viewer.organisation.id : localId('Organisation', globalId, path);
  const organisation = await hub.db.organisation.findUnique({ where: { id } });
  if (!organisation) refuse('NOT_FOUND', 'There is no such organisation.', path);
  if (!actsFor(viewer, organisation)) {
    refuse('FORBIDDEN', `Only ${organisation.name} or its administration may do this.`, path);
  }
  return organisation;
}

export function createOperator(context: Context, input: CreateOperatorInput): Promise<Organisation> {
  const { side } = context.viewer.organisation;
  return transact(context, async (write) => {
    await write.lock('organisations');
    const problems = new Problems();
    const name = problems.requiredText(['input', 'name'], input.name, 120);
    if (await write.db.organisation.findUnique({ where: { side_name: { side, name } } })) {
      problems.add('CONFLICT', `There is already an organisation named ${name}.`, ['input', 'name']);
    }
    const codes = new Set<string>();
    for (const [index, text] of (input.networks ?? []).entries()) {
      const path = ['input', 'networks', index];
      const code = problems.attempt(path, () => readNetworkCode(text));
      if (code === null) continue;
      if (sideOfNetwork(code) !== side) problems.add('CONTRADICTION', `${code} is not a network of your side.`, path);
      if (await write.db.network.findUnique({ where: { code } })) problems.add('CONFLICT', `${code} is taken.`, path);
      codes.add(code);
    }
    const { interferenceMailbox } = input;
    const mailbox =
      interferenceMailbox && problems.attempt(['input', 'interferenceMailbox'], () => readEmail(interferenceMailbox));
    problems.throwIfAny();

    const operator = await write.db.organisation.create({
      data: {
        kind: 'OPERATOR',
        side,
        name,
        createdAt: write.now,
        networks: { create: [...codes].map((code) => ({ code })) },
        contacts: mailbox ? { create: { kind: 'SHARED_MAILBOX', emails: [mailbox], purposes: ['INTERFERENCE'] } } : {},
      },
    });
    write.audit('organisation.created', 'Organisation', operator.id);
    return operator;
  });
}
