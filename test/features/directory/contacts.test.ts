import { beforeAll, describe, expect, it } from 'vitest';
import { notify } from '../../../src/features/directory/notify.js';
import { parseGlobalId } from '../../../src/platform/api/ids.js';
import { transact } from '../../../src/platform/database/write.js';
import { apiClient } from '../../support/client.js';
import { recipientsOf, useHub } from '../../support/hub.js';
import { smtpError } from '../../support/smtp.js';
import { addContact, codes, consent, exported, keyOfScope } from './support.js';

describe('who sees a contact', () => {
  const t = useHub();
  const ids = {};
  beforeAll(async () => {
    ids.person = await addContact(t.ieOperator, {
      name: 'Sample Person',
      emails: ['person@ie.example'],
      purposes: ['INTERFERENCE'],
    });
    ids.hidden = await addContact(t.ieOperator, { emails: ['hidden@ie.example'], private: true });
    ids.legal = await addContact(t.ieOperator, {
      kind: 'SHARED_MAILBOX',
      emails: ['legal@ie.example'],
      purposes: ['ARRANGEMENTS'],
    });
    ids.desk = await addContact(t.ieOperator, {
      kind: 'SHARED_MAILBOX',
      emails: ['desk@ie.example'],
      purposes: ['INTERFERENCE'],
    });
  });

  /** What a caller sees, once every way of asking has agreed on it. */
  async function seenBy(client) {
    const { data } = await client.send(`{
      all: contacts { nodes { emails } }
      found: contacts(filter: { search: "@IE.example" }) { totalCount nodes { emails } }
      neighbours { licensees { organisation { contacts { emails } } } }
      organisations { nodes { contacts { emails } } } }`);
    const among = (value) => Object.keys(ids).filter((name) => JSON.stringify(value).includes(`${name}@ie.example`));
    const seen = among(data.all);
    for (const other of [
      data.found,
      data.organisations,
      await exported(client, 'CSV'),
      await exported(client, 'VCARD'),
    ]) {
      expect(among(other)).toEqual(seen);
    }
    expect(seen).toEqual(expect.arrayContaining(among(data.neighbours)));
    expect(data.found.totalCount).toBe(seen.length);
    const nodes = await Promise.all(
      Object.values(ids).map((id) => client.get(`{ node(id: "${id}") { ... on Contact { emails } } }`)),
    );
    expect(among(nodes)).toEqual(seen);
    return seen;
  }

  it('is its own side alone without consent, but for the interference mailbox', async () => {
    const readOnly = apiClient(t.url, await keyOfScope(t.ieOperator, 'READ_ONLY'));
    for (const client of [t.ieOperator, readOnly, t.comreg])
      expect(await seenBy(client)).toEqual(['person', 'hidden', 'legal', 'desk']);
    expect(await seenBy(t.ofcom)).toEqual(['desk']);
    expect(await seenBy(t.ukOperator)).toEqual([]);
    expect(await seenBy(t.secondIeOperator)).toEqual([]);
  });

  it('is everyone while consent lasts, and the history is kept', async () => {
    await consent(t.ieOperator, 'give');
    await consent(t.ieOperator, 'give');
    for (const client of [t.ofcom, t.ukOperator]) expect(await seenBy(client)).toEqual(['person', 'legal', 'desk']);
    expect(await t.dashboard.get(`{ node(id: "${ids.person}") { id } }`)).toBeNull();
    expect(await t.dashboard.get('{ viewer { organisation { contacts { id } } } }')).toEqual({
      organisation: { contacts: null },
    });
    await consent(t.ieOperator, 'withdraw');
    expect(await seenBy(t.ukOperator)).toEqual([]);
    const history = `{ node(id: "${await t.ieOperator.organisationId()}") { ... on Organisation { consentHistory { given } } } }`;
    expect((await t.comreg.get(history)).consentHistory).toEqual([{ given: false }, { given: true }]);
    expect((await t.ofcom.get(history)).consentHistory).toBeNull();
    expect(codes(await t.comreg.get('mutation { giveContactConsent { userErrors { code } } }'))).toEqual(['FORBIDDEN']);
  });

  it('lets only its own side change it, and not over another change', async () => {
    const change = { contactId: ids.desk, name: 'Desk', expectedVersion: 1 };
    expect(codes(await t.ofcom.attempt('updateContact', change))).toEqual(['NOT_FOUND']);
    expect(codes(await t.secondIeOperator.attempt('deleteContact', { contactId: ids.desk }))).toEqual(['NOT_FOUND']);
    const { contact } = await t.comreg.mutate(
      'updateContact',
      change,
      'contact { name emails visibility confirmedAt }',
    );
    expect(contact).toEqual({
      name: 'Desk',
      emails: ['desk@ie.example'],
      visibility: 'BOTH_ADMINISTRATIONS',
      confirmedAt: null,
    });
    expect(codes(await t.ieOperator.attempt('updateContact', change))).toEqual(['CONFLICT']);
  });

  it('stores national numbers as E.164, finds them, and names each fault', async () => {
    const phonesOf = async (client, phones) =>
      (await client.mutate('createContact', { kind: 'PERSON', phones }, 'contact { phones }')).contact.phones;
    expect(await phonesOf(t.ieOperator, ['(01) 804 9600', '048 9649 6001'])).toEqual(['+35318049600', '+442896496001']);
    expect(await phonesOf(t.manxOperator, ['01624 612345'])).toEqual(['+441624612345']);
    expect((await t.comreg.get('{ contacts(filter: { search: "01 804 96" }) { totalCount } }')).totalCount).toBe(1);
    const { userErrors } = await t.ieOperator.attempt('createContact', {
      kind: 'PERSON',
      emails: ['no'],
      phones: ['12'],
    });
    expect(userErrors.map(({ path }) => path.join('.'))).toEqual(['input.emails.0', 'input.phones.0']);
    expect(codes(await t.ieOperator.attempt('createContact', { kind: 'PERSON', name: 'Sample' }))).toEqual([
      'REQUIRED',
    ]);
  });
});

describe('mail to an organisation', () => {
  const t = useHub();
  async function mail(client, topic) {
    const { id } = parseGlobalId(await client.organisationId());
    await transact({ hub: t.hub }, (write) =>
      notify(write, topic, [id], { kind: 'test', threadId: id, content: { subject: 'Test', blocks: [] } }),
    );
    return t.takeMails();
  }

  it('goes by purpose and band, then to the general contact, and never to one with no purpose', async () => {
    await addContact(t.ukOperator, { emails: ['nobody@uk.example'] });
    await addContact(t.ukOperator, {
      emails: ['low@uk.example', 'spare@uk.example'],
      purposes: ['COORDINATION'],
      bands: ['FDD_800'],
    });
    const to = async (topic) => recipientsOf(await mail(t.ukOperator, topic));
    expect(await to({ purpose: 'ARRANGEMENTS' })).toEqual(['noc@uk-operator.example']);
    await addContact(t.ukOperator, { emails: ['office@uk.example'], purposes: ['GENERAL'] });
    expect(await to({ purpose: 'COORDINATION', band: 'FDD_800' })).toEqual(['low@uk.example']);
    expect(await to({ purpose: 'COORDINATION', band: 'FDD_900' })).toEqual(['office@uk.example']);
    expect(await to({ purpose: 'INTERFERENCE', band: 'FDD_900' })).toEqual(['noc@uk-operator.example']);
  });

  it("keeps an administration's private contact out of Reply-To", async () => {
    await addContact(t.ofcom, { emails: ['private@ofcom.example'], purposes: ['COORDINATION'], private: true });
    expect((await mail(t.otherOperator, { purpose: 'COORDINATION' }))[0].replyTo.text).toBe(
      'interference@ofcom.example',
    );
  });

  it('flags a refused contact once to its organisation and administration, and stops depending on it', async () => {
    t.smtp.onRecipient = (address) => (address === 'noc@uk-operator.example' ? smtpError(550, 'No such user') : null);
    const notices = await mail(t.ukOperator, { purpose: 'INTERFERENCE' });
    expect(recipientsOf(notices)).toEqual(['interference@ofcom.example', 'office@uk.example']);
    expect(notices[0].text).toContain('Address: noc@uk-operator.example');
    expect(
      (await mail(t.ukOperator, { purpose: 'INTERFERENCE' })).map(({ subject, recipients }) => [subject, recipients]),
    ).toEqual([['Test', ['office@uk.example']]]);
    const flagged = async (client) =>
      (await client.get('{ contacts(filter: { mailFailed: true }) { nodes { id } } }')).nodes;
    const [{ id }] = await flagged(t.ofcom);
    expect(await flagged(t.comreg)).toEqual([]);
    expect(await t.comreg.get(`{ node(id: "${id}") { ... on Contact { mailFailedAt } } }`)).toEqual({
      mailFailedAt: null,
    });
    await t.ukOperator.mutate('updateContact', { contactId: id, emails: ['desk@uk.example'] });
    expect(await flagged(t.ukOperator)).toEqual([]);
  });

  it('asks each operator to confirm after six months, once on two servers, until it does', async () => {
    await t.addServer();
    const asked = async (day) => {
      t.setTime(`${day}T10:00:00Z`);
      await t.sweep();
      return recipientsOf((await t.takeMails()).filter(({ subject }) => subject.startsWith('Please confirm')));
    };
    expect(await asked('2026-09-02')).toEqual([]);
    expect(await asked('2026-09-03')).toHaveLength(5);
    const fields = 'organisation { contactsConfirmationDueOn contacts { confirmedAt } }';
    const { organisation } = await t.ieOperator.mutate('confirmContacts', {}, fields);
    expect(organisation.contactsConfirmationDueOn).toBe('2027-03-03');
    expect(organisation.contacts[0].confirmedAt).toMatch(/^2026-09-03/);
    expect(await asked('2026-09-16')).toEqual([]);
    const reminded = await asked('2026-09-17');
    expect(reminded).toHaveLength(4);
    expect(reminded).not.toContain('noc@ie-operator.example');
  });
});
