import type { DemoClient } from './client.js';
import type { SampleName } from './organisations.js';

interface SampleRequest {
  id: string;
  items: { id: string }[];
}

const CANDIDATES = `query ($text: String!) {
  stations(filter: { text: $text, verdict: [COORDINATION_REQUIRED] }) { nodes { id } }
}`;

/** Undefined where the station needs no coordination, as it may not with terrain or under an arrangement. */
async function submit(client: DemoClient, operator: SampleName, text: string): Promise<SampleRequest | undefined> {
  const { nodes } = await client.request<{ nodes: { id: string }[] }>(operator, CANDIDATES, { text });
  if (nodes.length === 0) return undefined;
  const input = { stationIds: nodes.map(({ id }) => id), message: 'Sample: this sector serves a road on the border.' };
  type Payload = { request: SampleRequest };
  return (await client.mutate<Payload>(operator, 'submitCoordinationRequest', input, 'request { id items { id } }'))
    .request;
}

async function addAgreed(client: DemoClient): Promise<void> {
  const request = await submit(client, 'ukOperator', 'Sample Bridge A');
  if (!request) return;
  const requestId = request.id;
  const terms = { answer: 'AGREED_ON_CONDITIONS', conditions: { noInterference: true }, remarks: 'Sample answer' };
  await client.mutate('ofcom', 'sendCoordination', { requestId });
  await client.mutate('comreg', 'answerCoordination', {
    requestId,
    answers: request.items.map(({ id }) => ({ itemId: id, ...terms })),
  });
  await client.mutate('ukOperator', 'reportCoordinationInUse', { requestId });
}

async function addAwaitingAnswer(client: DemoClient): Promise<void> {
  const request = await submit(client, 'ieOperator', 'Sample Glen A');
  if (!request) return;
  await client.mutate('comreg', 'sendCoordination', { requestId: request.id });
  await client.mutate('ofcom', 'consultLicensee', {
    requestId: request.id,
    operatorId: await client.organisationId('ukOperator'),
    question: 'Sample: would this field harm your service?',
  });
}

/** One request that is agreed and in use, one that waits for Ofcom, and one that waits for ComReg. */
export async function addSampleCoordination(client: DemoClient): Promise<void> {
  await addAgreed(client);
  await addAwaitingAnswer(client);
  await submit(client, 'ieOperator', 'Sample Cross A');
}
