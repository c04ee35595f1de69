import { addDays, dayOf, formatDay } from '../../platform/calendar.js';
import type { DemoClient } from './client.js';
import type { SampleName } from './organisations.js';

const DOMAINS: Record<SampleName, string> = {
  comreg: 'comreg.example',
  ofcom: 'ofcom.example',
  ieOperator: 'ie-operator.example',
  secondIeOperator: 'second-ie-operator.example',
  ukOperator: 'uk-operator.example',
  otherOperator: 'other-operator.example',
  manxOperator: 'manx-operator.example',
};

/** Made up, and shaped like the numbers used in fiction. */
const PHONES = { IE: '+353 20 912 34', UK: '+44 28 9649 60' };

const USERS: [SampleName, name: string, role: string][] = [
  ['comreg', 'Sample Irish Officer', 'MANAGER'],
  ['ofcom', 'Sample UK Officer', 'MANAGER'],
  ['ieOperator', 'Sample Radio Manager', 'MANAGER'],
  ['ieOperator', 'Sample Field Engineer', 'MEMBER'],
  ['ieOperator', 'Sample Analyst', 'VIEWER'],
  ['ukOperator', 'Sample Network Manager', 'MANAGER'],
  ['otherOperator', 'Sample Spectrum Manager', 'MANAGER'],
];

function addressOf(owner: SampleName, name: string): string {
  return `${name.toLowerCase().replace('sample ', '').replaceAll(' ', '.')}@${DOMAINS[owner]}`;
}

async function addPeople(client: DemoClient): Promise<void> {
  for (const [owner, name, role] of USERS) {
    await client.mutate(owner, 'inviteUser', { name, role, email: addressOf(owner, name) });
  }
  const people: [SampleName, keyof typeof PHONES][] = [
    ['ieOperator', 'IE'],
    ['secondIeOperator', 'IE'],
    ['ukOperator', 'UK'],
    ['otherOperator', 'UK'],
  ];
  for (const [index, [owner, side]] of people.entries()) {
    const name = 'Sample Radio Planner';
    const phones = (line: number): string[] => [`${PHONES[side]}${index}${line}`];
    const planner = { name, jobTitle: 'Radio planning', area: 'Border counties', emails: [addressOf(owner, name)] };
    await client.mutate(owner, 'createContact', { kind: 'PERSON', ...planner, phones: phones(1) });
    const desk = { name: 'Duty engineer', phones: phones(2), purposes: ['OUT_OF_HOURS'] };
    await client.mutate(owner, 'createContact', { kind: 'SHARED_MAILBOX', ...desk });
  }
}

async function publish(client: DemoClient, publisher: SampleName): Promise<string> {
  const fields = 'edition { id }';
  return (await client.mutate<{ edition: { id: string } }>(publisher, 'publishContactEdition', {}, fields)).edition.id;
}

/** ComReg sends two editions with a consent withdrawn between them, and the second waits for Ofcom. */
async function exchangeLists(client: DemoClient): Promise<void> {
  const consent = (caller: SampleName, verb: 'give' | 'withdraw'): Promise<unknown> =>
    client.request(caller, `mutation { ${verb}ContactConsent { userErrors { message } } }`);
  for (const operator of ['ieOperator', 'secondIeOperator', 'ukOperator'] as const) {
    await consent(operator, 'give');
    await client.mutate(operator, 'confirmContacts', {});
  }
  await client.mutate('ofcom', 'acknowledgeContactEdition', { editionId: await publish(client, 'comreg') });
  await client.mutate('comreg', 'acknowledgeContactEdition', { editionId: await publish(client, 'ofcom') });
  await consent('secondIeOperator', 'withdraw');
  const desk = { name: 'Spectrum compliance duty officer', phones: [`${PHONES.IE}90`], purposes: ['OUT_OF_HOURS'] };
  await client.mutate('comreg', 'createContact', { kind: 'SHARED_MAILBOX', ...desk });
  await publish(client, 'comreg');
}

/** A joint holding with a transfer to come, on a block that no other sample uses. */
async function addLicences(client: DemoClient): Promise<void> {
  const day = (offset: number): string => formatDay(addDays(dayOf(client.hub.now()), offset));
  const holderIds = [await client.organisationId('ukOperator'), await client.organisationId('otherOperator')];
  const { licence } = await client.mutate<{ licence: { id: string } }>(
    'ofcom',
    'createLicence',
    { holderIds, frequencyRange: { fromMHz: 2570, toMHz: 2620 }, validFrom: day(-700), reference: 'SAMPLE-2600-TDD' },
    'licence { id }',
  );
  await client.mutate('ofcom', 'transferLicence', {
    licenceId: licence.id,
    holderIds: holderIds.slice(1),
    frequencyRange: { fromMHz: 2595, toMHz: 2620 },
    from: day(90),
  });
}

export async function addSampleDirectory(client: DemoClient): Promise<void> {
  await addPeople(client);
  await exchangeLists(client);
  await addLicences(client);
}
