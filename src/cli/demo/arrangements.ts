import { addDays, dayOf, formatDay } from '../../platform/calendar.js';
import type { DemoClient } from './client.js';
import type { SampleName } from './organisations.js';

type Parties = [proposer: SampleName, ...counterparts: SampleName[]];

const block = (fromMHz: number, toMHz: number): object[] => [{ fromMHz, toMHz }];

// prettier-ignore
const SOUTH_ARMAGH = {
  type: 'Polygon',
  coordinates: [[[-6.7, 54.1], [-6.42, 54.12], [-6.42, 54.24], [-6.68, 54.26], [-6.7, 54.1]]],
};

class Samples {
  constructor(private readonly client: DemoClient) {}

  day(daysFromNow: number): string {
    return formatDay(addDays(dayOf(this.client.hub.now()), daysFromNow));
  }

  async stationIds(owner: SampleName, names: string[]): Promise<string[]> {
    type Page = { nodes: { id: string; name: string }[] };
    const { nodes } = await this.client.request<Page>(owner, '{ stations(first: 200) { nodes { id name } } }');
    return nodes.filter(({ name }) => names.includes(name)).map(({ id }) => id);
  }

  async propose([proposer, ...counterparts]: Parties, terms: object): Promise<string> {
    const counterpartIds = await Promise.all(counterparts.map((name) => this.client.organisationId(name)));
    const input = { counterpartIds, validFrom: this.day(0), declaredLawful: true, ...terms };
    type Payload = { arrangement: { id: string } };
    return (await this.client.mutate<Payload>(proposer, 'proposeArrangement', input, 'arrangement { id }')).arrangement
      .id;
  }

  async accept(parties: Parties, terms: object): Promise<string> {
    const arrangementId = await this.propose(parties, terms);
    for (const party of parties.slice(1)) {
      await this.client.mutate(party, 'acceptArrangement', { arrangementId, declaredLawful: true });
    }
    return arrangementId;
  }

  async approve(parties: Parties, terms: object): Promise<void> {
    const arrangementId = await this.accept(parties, terms);
    await this.client.mutate('comreg', 'approveArrangement', { arrangementId });
    await this.client.mutate('ofcom', 'approveArrangement', { arrangementId });
  }
}

/** Two in force, one of them near its end, and one still to start. */
async function addApproved(client: DemoClient, samples: Samples): Promise<void> {
  await samples.approve(['ieOperator', 'ukOperator', 'otherOperator'], {
    title: 'Sample: Monaghan and Louth, 800 MHz',
    frequencyRanges: block(791, 801),
    stationIds: await samples.stationIds('ieOperator', ['Sample Drumlin A', 'Sample Drumlin C', 'Sample Bay A']),
    borderLimitDbuvm: 85,
    innerLimitDbuvm: 68,
    text: 'Sample terms. Each party answers a complaint of interference within two working days.',
    document: {
      fileName: 'sample-agreement.txt',
      contentBase64: Buffer.from('A sample that stands for the signed agreement.\n').toString('base64'),
    },
  });
  await samples.approve(['otherOperator', 'ieOperator'], {
    title: 'Sample: south Armagh, 800 MHz',
    frequencyRanges: block(796, 801),
    area: SOUTH_ARMAGH,
    borderLimitDbuvm: 80,
    innerLimitDbuvm: 65,
    validTo: samples.day(40),
    noticeDays: 30,
  });
  await samples.approve(['secondIeOperator', 'otherOperator'], {
    title: 'Sample: split of PCIs at 1800 MHz',
    frequencyRanges: block(1845, 1875),
    technologies: ['LTE'],
    borderLimitDbuvm: 71,
    innerLimitDbuvm: 50,
    shares: [
      { partyId: await client.organisationId('secondIeOperator'), technology: 'LTE', first: 0, last: 251 },
      { partyId: await client.organisationId('otherOperator'), technology: 'LTE', first: 252, last: 503 },
    ],
    validFrom: samples.day(30),
    validTo: samples.day(760),
  });
}

/** One that awaits the administrations and reaches a third party, one that awaits a party, a refusal and a draft. */
async function addUnapproved(client: DemoClient, samples: Samples): Promise<void> {
  await samples.accept(['ieOperator', 'ukOperator'], {
    title: 'Sample: Donegal and Monaghan, lower 800 MHz',
    frequencyRanges: block(791, 796),
    stationIds: await samples.stationIds('ieOperator', ['Sample Glen A', 'Sample Drumlin A']),
    borderLimitDbuvm: 85,
    innerLimitDbuvm: 68,
  });
  await samples.propose(['ukOperator', 'ieOperator'], {
    title: 'Sample: whole border, 2600 MHz',
    frequencyRanges: block(2620, 2640),
    borderLimitDbuvm: 70,
    innerLimitDbuvm: 55,
  });
  const arrangementId = await samples.propose(['ukOperator', 'secondIeOperator'], {
    title: 'Sample: whole border, upper 800 MHz',
    frequencyRanges: block(801, 811),
    borderLimitDbuvm: 95,
  });
  const reason = 'Sample reason: 95 dBµV/m at the border would draw our customers into roaming.';
  await client.mutate('secondIeOperator', 'rejectArrangement', { arrangementId, reason });
  await client.mutate('ieOperator', 'saveArrangementDraft', {
    counterpartIds: [await client.organisationId('ukOperator')],
    terms: { title: 'Sample: UMTS 2100', frequencyRanges: block(2110.3, 2134.9), validFrom: samples.day(60) },
  });
}

/** Needs the sample stations. Returns once their verdicts take the arrangements into account. */
export async function addSampleArrangements(client: DemoClient): Promise<void> {
  const samples = new Samples(client);
  await addApproved(client, samples);
  await addUnapproved(client, samples);
  await client.settle();
}
