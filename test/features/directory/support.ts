import { expect } from 'vitest';

export const codes = ({ userErrors }) => userErrors.map(({ code }) => code);

export const upload = (fileName, text) => ({ fileName, contentBase64: Buffer.from(text).toString('base64') });

export async function consent(client, verb) {
  expect((await client.get(`mutation { ${verb}ContactConsent { userErrors { code } } }`)).userErrors).toEqual([]);
}

export async function addContact(client, input) {
  return (await client.mutate('createContact', { kind: 'PERSON', ...input }, 'contact { id }')).contact.id;
}

export async function publish(client, input = {}) {
  return (await client.mutate('publishContactEdition', input, 'edition { id }')).edition.id;
}

export async function keyOfScope(client, scope) {
  return (await client.mutate('issueApiKey', { name: scope, scope }, 'secret')).secret;
}

export async function exported(client, format, filter = {}) {
  const query = `query ($filter: ContactFilter) { exportContacts(format: ${format}, filter: $filter) { contentBase64 } }`;
  return Buffer.from((await client.get(query, { filter })).contentBase64, 'base64').toString();
}

/** A received mail's text, HTML, headers and attachments. */
export const wholeMail = (mail) =>
  [
    mail.text,
    mail.html,
    ...mail.headerLines.map(({ line }) => line),
    ...mail.attachments.map(({ content }) => content),
  ].join('\n');

/** The tables in which a text occurs, stored files included. */
export async function tablesHolding({ hub }, text) {
  const { rows } = await hub.pool.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1");
  const found = [];
  for (const { tablename } of rows) {
    const value = tablename === 'StoredFile' ? "encode(t.content, 'escape')" : 't::text';
    const result = await hub.pool.query(`SELECT FROM "${tablename}" t WHERE ${value} ILIKE $1`, [`%${text}%`]);
    if (result.rowCount > 0) found.push(tablename);
  }
  return found;
}
