import { expect, it } from 'vitest';
import { apiClient } from '../../support/client.js';
import { eventually, useHub } from '../../support/hub.js';
import { addStation, amend, propose, read, refusalOf, step, TERMS, tryPropose, upload } from './helpers.js';

const test = useHub();
const CALLERS = ['ieOperator', 'ukOperator', 'otherOperator', 'secondIeOperator', 'comreg', 'ofcom', 'dashboard'];
const lawful = { declaredLawful: true };

async function saveDraft(terms) {
  const input = { counterpartIds: [await test.ukOperator.organisationId()], terms: { ...TERMS, ...terms } };
  return (await test.ieOperator.mutate('saveArrangementDraft', input, 'arrangement { id }')).arrangement.id;
}

/** Who sees it. For each caller, every way of asking must agree. */
async function readersOf(id, text) {
  const readers = [];
  for (const name of CALLERS) {
    const { data } = await test[name].send(
      `query ($id: ID!, $filter: ArrangementFilter) { node(id: $id) { id } arrangement(id: $id) { id }
        arrangements(filter: $filter) { totalCount nodes { id } } arrangementStatistics(filter: $filter) { total } }`,
      { id, filter: { text } },
    );
    const { totalCount, nodes } = data.arrangements;
    const answers = [data.node, data.arrangement, totalCount, nodes.length, data.arrangementStatistics.total];
    expect(new Set(answers.map(Boolean)).size).toBe(1);
    if (data.node) readers.push(name);
  }
  return readers;
}

async function seersOf(id) {
  const found = await Promise.all(
    CALLERS.map((name) => test[name].get('query ($id: ID!) { node(id: $id) { id } }', { id })),
  );
  return CALLERS.filter((_, index) => found[index]);
}

it('shows a draft to its author, and a proposal and its stations to the parties and administrations', async () => {
  const station = await addStation(test.ieOperator, 'Secret mast');
  const id = await saveDraft({ title: 'Private', stationIds: [station] });
  expect(await readersOf(id, 'private')).toEqual(['ieOperator']);
  expect(await seersOf(station)).toEqual(['ieOperator', 'comreg']);
  expect((await refusalOf(test.ukOperator, 'acceptArrangement', id, lawful)).code).toBe('NOT_FOUND');
  expect(await test.takeMails()).toEqual([]);

  await step(test.ieOperator, 'proposeArrangementDraft', id, lawful);
  expect(await readersOf(id, 'private')).toEqual(['ieOperator', 'ukOperator', 'comreg', 'ofcom', 'dashboard']);
  expect(await seersOf(station)).toEqual(['ieOperator', 'ukOperator', 'comreg', 'ofcom']);

  await step(test.ieOperator, 'withdrawArrangement', id, { reason: 'A mistake' });
  expect(await seersOf(station)).toEqual(['ieOperator', 'comreg']);
  const { currentVersion } = await read(test.ukOperator, id, 'currentVersion { scope { geometry stations { name } } }');
  expect(currentVersion.scope).toEqual({ geometry: null, stations: [] });
  const nearMast =
    '{ arrangements(filter: { area: { south: 54, north: 54.1, west: -6.5, east: -6.4 } }) { totalCount } }';
  expect(await test.ukOperator.get(nearMast)).toEqual({ totalCount: 0 });
  expect(await test.ieOperator.get(nearMast)).toEqual({ totalCount: 1 });
});

it('answers an outsider as if there were no such arrangement', async () => {
  const id = await propose(test);
  const unknown = Buffer.from('Arrangement:01900000-0000-7000-8000-000000000000').toString('base64url');
  for (const [name, input] of [
    ['acceptArrangement', { ...lawful, version: 7 }],
    ['rejectArrangement', { reason: 'No' }],
    ['withdrawArrangement', { reason: 'No' }],
    ['terminateArrangement', { reason: 'No' }],
    ['amendArrangement', { ...lawful, terms: {}, expectedRevision: 99 }],
    ['saveArrangementDraft', { terms: {} }],
    ['discardArrangementDraft', {}],
    ['attachArrangementDocument', { document: upload('a.txt', 'a') }],
  ]) {
    expect(await refusalOf(test.otherOperator, name, id, input)).toEqual(
      await refusalOf(test.otherOperator, name, unknown, input),
    );
  }
});

it('lets only its owner name a station, and a counterpart keep it', async () => {
  const station = await addStation(test.ieOperator, 'Named mast');
  const id = await propose(test, { stationIds: [station] });
  // The proposal has shown it to the counterpart, which still cannot show it to anyone else.
  const { userErrors } = await tryPropose(test, { stationIds: [station] }, ['ieOperator'], 'ukOperator');
  expect(userErrors).toMatchObject([{ code: 'NOT_FOUND', path: ['input', 'stationIds', '0'] }]);
  const own = await addStation(test.ukOperator, 'Northern mast', { position: { latitude: 54.2, longitude: -6.4 } });
  await amend(test.ukOperator, id, { stationIds: [station, own] });
  expect(await seersOf(own)).toEqual(['ieOperator', 'ukOperator', 'comreg', 'ofcom']);
});

it('serves the signed document to those who see the arrangement, but not to a dashboard', async () => {
  const id = await propose(test, { document: upload('signed.pdf', '%PDF-1.7 signed') });
  await step(test.ukOperator, 'attachArrangementDocument', id, { document: upload('copy.html', '<p>copy') });
  const DOCUMENTS = 'currentVersion { documents { name url } }';
  const { documents } = (await read(test.ofcom, id, DOCUMENTS)).currentVersion;
  expect(documents.map(({ name }) => name)).toEqual(['signed.pdf', 'copy.html']);
  const response = await test.ukOperator.download(documents[0].url);
  expect([response.headers.get('content-type'), await response.text()]).toEqual(['application/pdf', '%PDF-1.7 signed']);
  for (const name of ['otherOperator', 'dashboard'])
    expect((await test[name].download(documents[0].url)).status).toBe(404);
  expect((await read(test.dashboard, id, DOCUMENTS)).currentVersion.documents).toBeNull();
});

it('lets a read-only key and a dashboard key change nothing', async () => {
  const id = await propose(test);
  const { secret } = await test.ukOperator.mutate('issueApiKey', { name: 'Reader', scope: 'READ_ONLY' }, 'secret');
  const reader = apiClient(test.url, secret);
  expect(await read(reader, id, 'status actions')).toEqual({ status: 'PROPOSED', actions: [] });
  for (const client of [reader, test.dashboard]) {
    expect((await refusalOf(client, 'rejectArrangement', id, { reason: 'No' })).code).toBe('FORBIDDEN');
  }
});

it("guards a draft against a colleague's edit, and discards it", async () => {
  const id = await saveDraft({ borderLimitDbuvm: null, innerLimitDbuvm: null });
  const { revision } = await read(test.ieOperator, id, 'revision');
  expect((await refusalOf(test.ieOperator, 'proposeArrangementDraft', id, lawful)).code).toBe('REQUIRED');
  await step(test.ieOperator, 'saveArrangementDraft', id, {
    terms: { borderLimitDbuvm: 70 },
    expectedRevision: revision,
  });
  const stale = await refusalOf(test.ieOperator, 'proposeArrangementDraft', id, {
    ...lawful,
    expectedRevision: revision,
  });
  expect(stale.code).toBe('CONFLICT');
  await test.ieOperator.mutate('discardArrangementDraft', { arrangementId: id });
  expect(await read(test.ieOperator, id, 'id')).toBeNull();
});

it('tells a subscriber only of what it may see', async () => {
  await test.settle();
  const [author, dashboard, outsider] = await Promise.all(
    ['ieOperator', 'dashboard', 'otherOperator'].map((name) =>
      test[name].subscribe('subscription { arrangementChanged { title } }'),
    ),
  );
  await saveDraft({ title: 'Draft' });
  await propose(test, { title: 'Theirs' });
  await propose(test, { title: 'Ours', frequencyRanges: [{ fromMHz: 796, toMHz: 801 }] }, ['otherOperator']);
  const titles = ({ events }) => events.map(({ title }) => title);
  await eventually(() => {
    expect([author, dashboard, outsider].map(titles)).toEqual([
      ['Draft', 'Theirs', 'Ours'],
      ['Theirs', 'Ours'],
      ['Ours'],
    ]);
  });
});
