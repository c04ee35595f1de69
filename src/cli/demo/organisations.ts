import { foundAdministrations } from '../../features/directory/organisations.js';
import type { Organisation, Side, Territory } from '../../generated/prisma/client.js';
import { issueKey, revokeKey } from '../../platform/access/keys.js';
import type { Write } from '../../platform/database/write.js';

interface SampleOperator {
  name: string;
  side: Side;
  territories: Territory[];
  network: string;
  domain: string;
  /** Base transmit. */
  blocksMHz: [from: number, to: number][];
}

/** All fictional. */
const OPERATORS = {
  ieOperator: {
    name: 'Sample Mobile Ireland',
    side: 'IE',
    territories: ['IE'],
    network: '272-90',
    domain: 'ie-operator.example',
    blocksMHz: [
      [791, 801],
      [925, 942.5],
      [1805, 1845],
      [2110, 2140],
      [2620, 2655],
    ],
  },
  secondIeOperator: {
    name: 'Example Telecom Ireland',
    side: 'IE',
    territories: ['IE'],
    network: '272-91',
    domain: 'second-ie-operator.example',
    blocksMHz: [
      [801, 821],
      [942.5, 960],
      [1845, 1880],
      [2140, 2170],
      [2570, 2615],
    ],
  },
  ukOperator: {
    name: 'Sample Mobile UK',
    side: 'UK',
    territories: ['NI', 'GB'],
    network: '234-90',
    domain: 'uk-operator.example',
    blocksMHz: [
      [791, 796],
      [801, 811],
      [925.1, 942.5],
      [1805.1, 1831.7],
      [2110.3, 2134.9],
      [2620, 2640],
    ],
  },
  otherOperator: {
    name: 'Example Wireless UK',
    side: 'UK',
    territories: ['NI', 'GB'],
    network: '234-91',
    domain: 'other-operator.example',
    blocksMHz: [
      [796, 801],
      [942.5, 959.9],
      [1831.7, 1876.7],
      [2134.9, 2169.7],
      [2640, 2690],
    ],
  },
  manxOperator: {
    name: 'Sample Manx Mobile',
    side: 'UK',
    territories: ['IM'],
    network: '234-92',
    domain: 'manx-operator.example',
    blocksMHz: [
      [811, 821],
      [1805.1, 1825.1],
    ],
  },
} satisfies Record<string, SampleOperator>;

export type SampleName = 'comreg' | 'ofcom' | keyof typeof OPERATORS;
export type SampleKeys = Record<SampleName | 'dashboard', string>;

const LICENCES_FROM = new Date('2013-02-01');
const KEY_NAME = 'Demo key';

/** The mark by which a database is known to hold sample data. */
export const DEMO_MARK = 'demo';

async function addMailbox(write: Write, organisationId: string, address: string): Promise<void> {
  await write.db.contact.create({
    data: {
      organisationId,
      kind: 'SHARED_MAILBOX',
      name: 'Interference desk',
      emails: [address],
      purposes: ['INTERFERENCE'],
    },
  });
}

async function addOperator(
  write: Write,
  { name, side, territories, network, domain, blocksMHz }: SampleOperator,
): Promise<void> {
  const { id: organisationId } = await write.db.organisation.create({
    data: { kind: 'OPERATOR', name, side, createdAt: write.now, networks: { create: { code: network } } },
  });
  await addMailbox(write, organisationId, `noc@${domain}`);
  for (const [fromMHz, toMHz] of blocksMHz) {
    await write.db.licence.create({
      data: { side, territories, fromMHz, toMHz, validFrom: LICENCES_FROM, holders: { create: { organisationId } } },
    });
  }
}

/** Organisations, licences and contacts, on an empty database. */
export async function addSampleOrganisations(write: Write): Promise<void> {
  for (const { organisation } of await foundAdministrations(write)) {
    await addMailbox(write, organisation.id, `interference@${organisation.name.toLowerCase()}.example`);
  }
  // Nobody has seen the administrations' first keys.
  await write.db.apiKey.deleteMany();
  for (const operator of Object.values(OPERATORS)) await addOperator(write, operator);
}

/** Replaces the keys of the last run. Organisations are found by age, since their names can be changed. */
export async function issueSampleKeys(write: Write): Promise<SampleKeys> {
  for (const key of await write.db.apiKey.findMany({ where: { name: KEY_NAME, revokedAt: null } }))
    await revokeKey(write, key);
  const names = ['comreg', 'ofcom', ...Object.keys(OPERATORS)];
  const organisations = await write.db.organisation.findMany({ orderBy: { id: 'asc' }, take: names.length });
  const issue = async ({ id }: Organisation, scope: 'FULL' | 'DASHBOARD'): Promise<string> =>
    (await issueKey(write, { organisationId: id, name: KEY_NAME, scope })).secret;
  const keys: Record<string, string> = {};
  for (const [index, organisation] of organisations.entries()) {
    keys[names[index] ?? ''] = await issue(organisation, 'FULL');
    if (index === 0) keys.dashboard = await issue(organisation, 'DASHBOARD');
  }
  return keys as SampleKeys;
}
