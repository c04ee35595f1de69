import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { simpleParser } from 'mailparser';
import { describe, expect, it } from 'vitest';
import { freshHub, useHub } from '../../support/hub.js';
import { smtpError } from '../../support/smtp.js';
import { signedInUser } from '../sign-in/browser.js';
import { addContact, codes, consent, publish, tablesHolding, wholeMail } from './support.js';

const ERASED = 'erased { names contactCount userCount editionEntryCount }';

describe('erasing a person', () => {
  const t = useHub();

  it('leaves nothing in any table, and the records still read', async () => {
    const email = 'leaver@comreg.example';
    const page = await signedInUser(t, t.comreg, email, 'MEMBER', 'Sample Leaver');
    const details = { name: 'Sample Leaver', emails: ['old.leaver@comreg.example'], phones: ['+35318049600'] };
    const contactId = await addContact(t.comreg, { ...details, purposes: ['GENERAL'] });
    const { edition } = await page.attempt('publishContactEdition', { note: 'Ask Sample Leaver.' }, 'edition { id }');
    await t.comreg.mutate('updateContact', { contactId, emails: [email] });
    await publish(t.comreg);
    await t.settle();
    t.smtp.onRecipient = (address) => (address === email ? smtpError(550, `${email} is unknown`) : null);
    await t.ofcom.mutate('acknowledgeContactEdition', { editionId: edition.id });
    await t.hub.db.mailDelivery.updateMany({ where: { kind: 'contacts.edition-published' }, data: { replyTo: email } });
    await t.settle();
    const holding = ['Contact', 'ContactEdition', 'ContactEditionEntry', 'MailDelivery', 'StoredFile', 'User'];
    const expected = { names: ['Sample Leaver'], contactCount: 1, userCount: 1, editionEntryCount: 2 };
    expect((await t.comreg.mutate('erasePerson', { userId: page.userId, dryRun: true }, ERASED)).erased).toEqual(
      expected,
    );
    expect(await tablesHolding(t, 'leaver')).toEqual(holding);
    const read = () =>
      t.ofcom.get(
        `{ node(id: "${edition.id}") { ... on ContactEdition { note publishedByName entries { status organisationName } } } }`,
      );
    expect((await read()).publishedByName).toBe('Sample Leaver');

    expect((await t.comreg.mutate('erasePerson', { userId: page.userId }, ERASED)).erased).toEqual(expected);
    await t.settle();
    expect([await tablesHolding(t, 'leaver'), await tablesHolding(t, '35318049600')]).toEqual([[], []]);
    expect(await page.viewer()).toBeNull();
    const after = await read();
    expect(after).toMatchObject({ note: 'Ask [erased].', publishedByName: null });
    expect(after.entries).toContainEqual({ status: 'ERASED', organisationName: 'ComReg' });
  });

  it('reaches a deleted contact, spares the shared mailbox, and is for its own side only', async () => {
    const emails = ['gone@uk-operator.example', 'noc@uk-operator.example'];
    const contactId = await addContact(t.ukOperator, { name: 'Sample Gone', emails });
    await addContact(t.ukOperator, { name: 'Sample Colleague', emails: ['colleague@uk-operator.example', emails[1]] });
    await consent(t.ukOperator, 'give');
    await publish(t.ofcom);
    await t.ukOperator.mutate('deleteContact', { contactId });
    for (const client of [t.comreg, t.otherOperator]) {
      expect(codes(await client.attempt('erasePerson', { contactId }))).toEqual(['NOT_FOUND']);
      expect(codes(await client.attempt('erasePerson', { email: emails[0] }))).toEqual(['NOT_FOUND']);
    }
    expect(codes(await t.ukOperator.attempt('erasePerson', { email: emails[1] }))).toEqual(['INVALID']);
    const { erased } = await t.ukOperator.mutate('erasePerson', { email: 'Gone@uk-operator.example' }, ERASED);
    expect(erased).toEqual({ names: ['Sample Gone'], contactCount: 0, userCount: 0, editionEntryCount: 1 });
    expect(await tablesHolding(t, 'gone@')).toEqual([]);
    expect((await t.ukOperator.get('{ contacts(filter: { search: "noc@uk" }) { totalCount } }')).totalCount).toBe(2);
  });
});

it('rewrites and deletes kept .eml files', async () => {
  const t = await freshHub({ env: { SMTP_URL: '' } });
  const folder = join(t.hub.dataDir, 'mail');
  async function kept() {
    await t.settle();
    return Promise.all(
      readdirSync(folder).map(async (name) => wholeMail(await simpleParser(readFileSync(join(folder, name))))),
    );
  }
  const person = { name: 'Sample Leaver', email: 'leaver@comreg.example' };
  await t.comreg.mutate('inviteUser', { ...person, role: 'MEMBER' });
  await addContact(t.comreg, { name: person.name, emails: [person.email] });
  await publish(t.comreg);
  expect((await kept()).map((text) => text.includes(person.email))).toEqual([true, true]);
  await t.comreg.mutate('erasePerson', { email: person.email });
  const texts = await kept();
  expect(texts).toEqual([expect.stringContaining('a contact whose details are erased')]);
  expect(texts[0]).not.toMatch(/leaver/i);
});
