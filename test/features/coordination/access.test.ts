import { beforeAll, describe, expect, it } from 'vitest';
import { issueKey } from '../../../src/platform/access/keys.js';
import { transact } from '../../../src/platform/database/write.js';
import { apiClient } from '../../support/client.js';
import { freshHub, recipientsOf, useHub } from '../../support/hub.js';
import { addContact, tablesHolding } from '../directory/support.js';
import { addStation, codesOf, OFCOM, read, refusal, sentRequest, step, submit } from './support.js';

const test = useHub();
const node = (client, id) => client.get('query ($id: ID!) { node(id: $id) { id } }', { id });
const count = async (client, filter = {}) =>
  (
    await client.get('query ($filter: CoordinationFilter) { coordinationRequests(filter: $filter) { totalCount } }', {
      filter,
    })
  ).totalCount;

describe('who sees a request', () => {
  let request, shown, kept;
  beforeAll(async () => {
    shown = await addStation(test, { name: 'Shown Hill' });
    kept = await addStation(test, { name: 'Kept Hill' });
    request = await submit(test, [shown, kept], { message: 'For ComReg alone' });
  });

  it('is nobody on the other side until it is sent on', async () => {
    expect([
      await count(test.ieOperator),
      await count(test.comreg, { waitingForMe: true }),
      await count(test.ofcom),
    ]).toEqual([1, 1, 0]);
    for (const id of [request.id, request.items[0].id, shown]) expect(await node(test.ofcom, id)).toBeNull();
    expect(await refusal(test.ofcom, 'askForCoordinationData', request, { message: 'What?' })).toEqual(['NOT_FOUND']);
  });

  it('is then the counterpart, for the items that were sent', async () => {
    await step(test.comreg, 'sendCoordination', request, { itemIds: [request.items[0].id] });
    await step(test.comreg, 'returnCoordination', request, { message: 'Kept Hill is not ready' });
    const seen = await read(test.ofcom, request);
    expect(seen).toMatchObject({ waitingForMe: true, actions: ['ASK_FOR_DATA', 'CONSULT', 'ANSWER'] });
    expect(seen.timeline.map(({ action }) => action)).toEqual(['SEND']);
    const mails = (await test.takeMails()).filter(({ recipients }) => recipients.includes(OFCOM));
    const told = JSON.stringify([
      seen,
      mails.map(({ text, attachments }) => [text, attachments[0].content.toString()]),
    ]);
    expect(told).not.toMatch(/Kept Hill|ComReg alone/);
    expect([await node(test.ofcom, shown), await node(test.ofcom, kept)]).toEqual([{ id: shown }, null]);
    const filters = [
      { text: 'shown' },
      { text: 'kept' },
      { text: '%' },
      { state: ['RETURNED'] },
      { stationId: kept },
      { waitingForMe: true },
      { overdue: true },
    ];
    expect(await Promise.all(filters.map((filter) => count(test.ofcom, filter)))).toEqual([1, 0, 0, 0, 0, 1, 0]);
    const hidden = { message: 'What?', itemIds: [request.items[1].id] };
    expect(await refusal(test.ofcom, 'askForCoordinationData', request, hidden)).toEqual(['NOT_FOUND']);

    const query = `query ($id: ID!) { coordinationRequest(id: $id) { mails { kind }
      items { affectedLicensees { name } assessment { verdict detail { segments { marginDb } } } } } }`;
    const { items, mails: deliveries } = await test.ofcom.get(query, { id: request.id });
    expect(deliveries).toEqual([{ kind: 'coordination.send' }]);
    expect(items[0].affectedLicensees).toEqual([{ name: 'Sample Mobile UK' }, { name: 'Example Wireless UK' }]);
    expect(items[0].assessment.verdict).toBe('COORDINATION_REQUIRED');
    expect(items[0].assessment.detail.segments.some(({ marginDb }) => marginDb < 0)).toBe(true);
  });

  it('is never another operator or a dashboard, and a read-only key can do nothing', async () => {
    const { fileUrl } = (await read(test.ofcom, request)).timeline[0];
    expect((await test.ieOperator.download(fileUrl)).status).toBe(200);
    for (const client of [test.secondIeOperator, test.ukOperator, test.dashboard]) {
      for (const id of [request.id, request.items[0].id, shown]) expect(await node(client, id)).toBeNull();
      expect((await client.download(fileUrl)).status).toBe(404);
    }
    expect([await count(test.secondIeOperator), await count(test.ukOperator)]).toEqual([0, 0]);
    const { id: organisationId } = await test.hub.db.organisation.findFirst({ where: { name: 'Ofcom' } });
    const { secret } = await transact({ hub: test.hub }, (write) =>
      issueKey(write, { organisationId, name: 'Reader', scope: 'READ_ONLY' }),
    );
    const reader = apiClient(test.url, secret);
    expect((await read(reader, request)).actions).toEqual([]);
    expect(await refusal(reader, 'askForCoordinationData', request, { message: 'What?' })).toEqual(['FORBIDDEN']);
  });

  it('is not a consulted licensee, who learns only frequencies and fields', async () => {
    const ask = async (client) => ({
      requestId: request.id,
      operatorId: await client.organisationId(),
      question: 'Any objection?',
    });
    expect(codesOf(await test.ofcom.attempt('consultLicensee', await ask(test.manxOperator)))).toEqual(['INVALID']);
    expect(codesOf(await test.comreg.attempt('consultLicensee', await ask(test.ukOperator)))).toEqual(['FORBIDDEN']);
    const { consultation } = await test.ofcom.mutate(
      'consultLicensee',
      await ask(test.ukOperator),
      'consultation { id }',
    );
    const mails = await test.takeMails();
    expect(recipientsOf(mails)).toEqual(['noc@uk-operator.example']);
    expect(mails[0].text).toContain('LTE, 791–801 MHz');
    expect(mails[0].subject + mails[0].text).not.toMatch(/Hill|Sample Mobile Ireland|54\.2|IRL26/);
    expect(mails[0].attachments).toEqual([]);
    const query =
      '{ coordinationConsultations(awaitingReply: true) { nodes { request { id } canReply carriers { frequencyRange { fromMHz } } } } }';
    expect((await test.ukOperator.get(query)).nodes).toEqual([
      { request: null, canReply: true, carriers: [{ frequencyRange: { fromMHz: 791 } }] },
    ]);
    expect(await node(test.ukOperator, shown)).toBeNull();
    for (const client of [test.comreg, test.ieOperator, test.otherOperator, test.dashboard])
      expect(await node(client, consultation.id)).toBeNull();

    const reply = { consultationId: consultation.id, objects: true, reply: 'We have a site nearby.' };
    expect(codesOf(await test.otherOperator.attempt('replyToConsultation', reply))).toEqual(['NOT_FOUND']);
    await test.ukOperator.mutate('replyToConsultation', reply);
    expect(recipientsOf(await test.takeMails())).toEqual([OFCOM]);
    expect(codesOf(await test.ukOperator.attempt('replyToConsultation', reply))).toEqual(['INVALID_STATE']);
  });

  it('costs no more statements for many requests than for one', async () => {
    await sentRequest(test, 2);
    await sentRequest(test, 2);
    const query = `query ($first: Int) { coordinationRequests(first: $first) { nodes { actions dueOn licensee { name }
      timeline { actor { name } } items { station { name } coversStation affectedLicensees { name } } } } }`;
    const statements = (first) => test.countStatements(() => test.ofcom.get(query, { first }));
    const forOne = await statements(1);
    expect(await statements(3)).toBeLessThanOrEqual(forOne);
  });
});

it("keeps no erased official's address in a request's files or mails", async () => {
  const hub = await freshHub();
  const address = 'official@comreg.example';
  const contactId = await addContact(hub.comreg, { emails: [address], purposes: ['COORDINATION'] });
  await sentRequest(hub);
  await hub.comreg.mutate('erasePerson', { contactId });
  expect(await tablesHolding(hub, address)).toEqual([]);
});
