import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { eventually, freshHub, recipientsOf, useHub } from '../../support/hub.js';
import { smtpError } from '../../support/smtp.js';
import { addContact, codes, consent, publish, upload, wholeMail } from './support.js';

const ENTRY = '{ status organisationName details { label } }';
const edition = (client, id, fields) => client.get(`{ node(id: "${id}") { ... on ContactEdition { ${fields} } } }`);
const PERSON = { name: 'Sample Planner', emails: ['planner@ie-operator.example'], phones: ['+35318049600'] };
const DETAILS = /planner|35318049600/i;

describe('two editions from ComReg to Ofcom, with a consent withdrawn between them', () => {
  const t = useHub();
  let first, second;

  it('mails the first with vCard and CSV, and Ofcom acknowledges it', async () => {
    await addContact(t.ieOperator, PERSON);
    await addContact(t.secondIeOperator, {
      name: 'Sample Unconsented',
      emails: ['quiet@second.example'],
      purposes: ['INTERFERENCE'],
    });
    await consent(t.ieOperator, 'give');
    first = await publish(t.comreg, { idempotencyKey: 'one', note: '<b>Spring</b>' });
    expect(await publish(t.comreg, { idempotencyKey: 'one', note: '<b>Spring</b>' })).toBe(first);
    const mails = await t.takeMails();
    expect(recipientsOf(mails)).toEqual(['interference@ofcom.example']);
    expect(mails[0].subject).toBe('ComReg contact list, edition 1');
    expect(mails[0].text).toContain('Added (4)');
    expect(mails[0].text).toContain(`/contacts/editions/${first}`);
    expect(mails[0].attachments.map(({ filename }) => filename)).toEqual([
      'comreg-contacts-1.vcf',
      'comreg-contacts-1.csv',
    ]);
    for (const { content } of mails[0].attachments) {
      expect(String(content)).toContain('planner@ie-operator.example');
      expect(String(content)).toContain('noc@second-ie-operator.example');
    }
    expect(wholeMail(mails[0])).not.toMatch(/Unconsented|quiet@/);

    expect(codes(await t.comreg.attempt('acknowledgeContactEdition', { editionId: first }))).toEqual(['FORBIDDEN']);
    await t.ofcom.mutate('acknowledgeContactEdition', { editionId: first });
    expect(codes(await t.ofcom.attempt('acknowledgeContactEdition', { editionId: first }))).toEqual(['INVALID_STATE']);
    expect(recipientsOf(await t.takeMails())).toEqual(['interference@comreg.example']);
  });

  it('shows the contact as withdrawn in the first: in the API, its files and its resent mail', async () => {
    await consent(t.ieOperator, 'withdraw');
    const fields = `entries ${ENTRY} changes { after ${ENTRY} } vCardUrl csvUrl mailDeliveries { id }`;
    const seen = await edition(t.ofcom, first, fields);
    expect(seen.entries).toContainEqual({
      status: 'WITHDRAWN',
      organisationName: 'Sample Mobile Ireland',
      details: null,
    });
    expect(JSON.stringify(seen)).not.toMatch(DETAILS);
    expect(JSON.stringify(await edition(t.comreg, first, fields))).toContain('Sample Planner');
    await t.ofcom.mutate('resendMail', { deliveryId: seen.mailDeliveries[0].id });
    const texts = [wholeMail((await t.takeMails())[0])];
    for (const url of [seen.vCardUrl, seen.csvUrl]) texts.push(await (await t.ofcom.download(url)).text());
    for (const text of texts) {
      expect(text).toContain('noc@ie-operator.example');
      expect(text).not.toMatch(DETAILS);
    }
    expect((await t.ieOperator.download(seen.csvUrl)).status).toBe(404);
    for (const client of [t.ieOperator, t.dashboard]) expect(await edition(client, first, 'id')).toBeNull();
  });

  it('mails what the second adds, changes and removes, without naming the withdrawn contact', async () => {
    const { nodes } = await t.comreg.get('{ contacts(filter: { search: "noc@second" }) { nodes { id } } }');
    await t.secondIeOperator.mutate('updateContact', { contactId: nodes[0].id, emails: ['desk@second.example'] });
    await addContact(t.comreg, { name: 'Sample Officer', emails: ['officer@comreg.example'] });
    const pending = await t.comreg.get('{ contactExchanges { pendingChanges { kind } } }');
    expect(pending.map(({ pendingChanges }) => pendingChanges?.length)).toEqual([3, undefined]);
    second = await publish(t.comreg);
    const [mail] = await t.takeMails();
    expect(mail.text).toContain('- ComReg: Sample Officer, officer@comreg.example');
    expect(mail.text).toContain('emails from noc@second-ie-operator.example to desk@second.example');
    expect(mail.text).toMatch(/Removed \(1\)\n-+\n\n- Sample Mobile Ireland: a contact whose details are withdrawn/);
    expect(wholeMail(mail)).not.toMatch(DETAILS);
  });

  it('compares them either way, and later consent does not restore the first', async () => {
    await consent(t.ieOperator, 'give');
    const compare = (from, to) =>
      t.ofcom.get(
        `{ compareContactEditions(fromId: "${from}", toId: "${to}") { kind fields before ${ENTRY} after ${ENTRY} } }`,
      );
    const changes = await compare(first, second);
    expect(changes.map(({ kind, fields }) => [kind, fields])).toEqual([
      ['ADDED', []],
      ['CHANGED', ['EMAILS']],
      ['REMOVED', []],
    ]);
    expect(JSON.stringify([changes, await compare(second, first)])).not.toMatch(DETAILS);
    expect(await compare(first, first)).toEqual([]);
  });

  it('reminds of an acknowledgement and of the next edition, and shows it overdue', async () => {
    const on = async (day) => {
      t.setTime(`${day}T12:00:00Z`);
      await t.sweep();
      const mails = (await t.takeMails()).filter(({ subject }) => subject.includes('contact list'));
      return mails.map(({ recipients, subject }) => `${recipients}: ${subject}`).sort();
    };
    expect(await on('2026-03-16')).toEqual([]);
    expect(await on('2026-03-17')).toEqual([
      'interference@ofcom.example: ComReg contact list, edition 2: please acknowledge it',
    ]);
    await t.ofcom.mutate('acknowledgeContactEdition', { editionId: second });
    await publish(t.ofcom).then((editionId) => t.comreg.mutate('acknowledgeContactEdition', { editionId }));
    await t.takeMails();
    expect(await on('2026-08-19')).toEqual([]);
    expect(await on('2026-08-20')).toEqual([
      'interference@comreg.example: Your contact list for Ofcom is due on 2026-09-03',
    ]);
    expect(await on('2026-08-21')).toEqual([]);
    expect(await on('2026-09-04')).toContain(
      'interference@comreg.example: Your contact list for Ofcom was due on 2026-09-03',
    );
    expect(await t.ofcom.get('{ contactExchanges { dueOn overdue latestEdition { number } } }')).toEqual([
      { dueOn: '2026-09-03', overdue: true, latestEdition: { number: 2 } },
      { dueOn: '2026-09-17', overdue: false, latestEdition: { number: 1 } },
    ]);
  });

  it("records the counterpart's acknowledgement with evidence, and tells it", async () => {
    const input = { editionId: await publish(t.comreg), evidence: upload('reply.eml', 'Received, thanks') };
    await t.takeMails();
    expect(codes(await t.ofcom.attempt('recordContactEditionAcknowledgement', input))).toEqual(['FORBIDDEN']);
    const fields = 'edition { actions acknowledgement { enteredBy { name } evidenceUrl } }';
    const { acknowledgement, actions } = (await t.comreg.mutate('recordContactEditionAcknowledgement', input, fields))
      .edition;
    expect([acknowledgement.enteredBy.name, actions]).toEqual(['ComReg', []]);
    expect(await (await t.ofcom.download(acknowledgement.evidenceUrl)).text()).toBe('Received, thanks');
    const [mail] = await t.takeMails();
    expect([mail.recipients, mail.attachments[0].filename]).toEqual([['interference@ofcom.example'], 'reply.eml']);
  });

  it('withdraws a mailbox that turns out to be a person, and a contact made private', async () => {
    const misfiled = await addContact(t.otherOperator, {
      kind: 'SHARED_MAILBOX',
      emails: ['named@uk.example'],
      purposes: ['INTERFERENCE'],
    });
    const officer = await addContact(t.ofcom, { emails: ['officer@ofcom.example'] });
    const id = await publish(t.ofcom);
    const seen = async () => JSON.stringify(await edition(t.comreg, id, `entries ${ENTRY}`)).match(/named@|officer@/g);
    expect(await seen()).toEqual(['officer@', 'named@']);
    await t.otherOperator.mutate('updateContact', { contactId: misfiled, kind: 'PERSON' });
    await t.ofcom.mutate('updateContact', { contactId: officer, private: true });
    expect(await seen()).toBeNull();
  });
});

it('takes a withdrawn contact out of a mail that is still waiting', async () => {
  const t = await freshHub();
  await addContact(t.ieOperator, PERSON);
  await consent(t.ieOperator, 'give');
  t.smtp.onSender = () => smtpError(451, 'Try later');
  await publish(t.comreg);
  await eventually(async () => expect(await t.hub.db.mailDelivery.count({ where: { state: 'RETRYING' } })).toBe(1));
  await consent(t.ieOperator, 'withdraw');
  t.smtp.onSender = null;
  await eventually(() => expect(t.smtp.mails).toHaveLength(1));
  expect(wholeMail(t.smtp.mails[0])).toContain('noc@ie-operator.example');
  expect(wholeMail(t.smtp.mails[0])).not.toMatch(DETAILS);
});

it('imports and publishes thousands of contacts without overlapping statements on one connection', async () => {
  const t = await freshHub();
  const warn = vi.spyOn(process, 'emitWarning');
  onTestFinished(() => warn.mockRestore());
  const rows = Array.from({ length: 5000 }, (_, index) => `Sample Desk ${index},desk${index}@comreg.example`);
  await t.comreg.mutate('importContacts', { ...upload('desks.csv', ['Name,Email', ...rows].join('\n')), share: true });
  await publish(t.comreg);
  expect(await t.hub.db.contactEditionEntry.count({ where: { name: { startsWith: 'Sample Desk' } } })).toBe(5000);
  expect(warn).not.toHaveBeenCalled();
});
