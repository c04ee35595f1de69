import { beforeEach, describe, expect, it } from 'vitest';
import { useHub } from '../../support/hub.js';
import { addStation, agree, amend, arrange, GENEROUS, propose, range, read, standingOf } from './helpers.js';

const test = useHub();
const COVERED = 'COVERED_BY_ARRANGEMENTS';
const REQUIRED = 'COORDINATION_REQUIRED';
const TEN_MHZ = { frequencyMHz: 796, bandwidthMHz: 10 };

let stationCount = 0;
const station = (changes) => addStation(test.ieOperator, `Test ${++stationCount}`, changes);
const arrangeFor = (id, terms, counterparts) =>
  arrange(test, { ...GENEROUS, stationIds: [id], ...terms }, counterparts);
const fieldAt = ({ lines }, insideKm) =>
  lines.find((line) => line.territory === 'NI' && line.insideKm === insideKm).fieldDbuvm;

function suggestionFor(client, id) {
  return client.get(
    `query ($id: ID!) { suggestedArrangement(stationId: $id) { title counterparts { name } obstacles stationIds validFrom
      frequencyRanges { fromMHz toMHz } borderLimitDbuvm innerLimitDbuvm waivesTenKmRule } }`,
    { id },
  );
}

beforeEach(() => test.settle());

describe('a 10 MHz carrier that faces two licensees', () => {
  it('is covered only once both have agreed, and not on an earlier day', async () => {
    const id = await station(TEN_MHZ);
    expect((await standingOf(test, id)).notes).toMatch(
      /Sample Mobile UK holds 791–796 .*\nExample Wireless UK holds 796–801/,
    );

    const first = await propose(test, { ...GENEROUS, stationIds: [id] });
    const thirdParties =
      'pendingVersion { thirdParties { reached { licensee { name } territories stationCount stations { stationId } } } }';
    expect((await read(test.ofcom, first, thirdParties)).pendingVersion.thirdParties.reached).toEqual([
      {
        licensee: { name: 'Example Wireless UK' },
        territories: ['NI'],
        stationCount: 1,
        stations: [{ stationId: id }],
      },
    ]);
    expect((await read(test.ukOperator, first, thirdParties)).pendingVersion.thirdParties).toBeNull();
    await agree(test, first);
    const half = await standingOf(test, id);
    expect(half).toMatchObject({ verdict: REQUIRED, coverIds: [] });
    expect(half.notes).toMatch(/^Example Wireless UK holds 796–801 MHz in Northern Ireland[^\n]*$/);

    // The suggestion is exactly what is lacking, and it is enough.
    const { counterparts, obstacles, ...terms } = await suggestionFor(test.ieOperator, id);
    expect([counterparts, obstacles]).toEqual([[{ name: 'Example Wireless UK' }], []]);
    expect(terms.frequencyRanges).toEqual([range(796, 801)]);
    expect(terms.borderLimitDbuvm).toBe(Math.ceil(fieldAt(half, 0) - 3.0103));
    expect(await suggestionFor(test.ukOperator, id)).toBeNull();
    const second = await arrange(test, terms, ['otherOperator']);
    expect(await standingOf(test, id)).toMatchObject({ verdict: COVERED, coverIds: [first, second] });
    expect((await standingOf(test, id, '2026-03-02')).verdict).toBe(REQUIRED);
  });

  it('has its limit scaled by 3.01 dB, passes at the limit and fails above it', async () => {
    const id = await station(TEN_MHZ);
    const per5MHz = fieldAt(await standingOf(test, id), 0) - 3.01;
    const counterparts = ['ukOperator', 'otherOperator'];
    const arrangement = await arrangeFor(
      id,
      { frequencyRanges: [range(791, 801)], borderLimitDbuvm: per5MHz },
      counterparts,
    );
    expect((await standingOf(test, id)).verdict).toBe(COVERED);
    expect(
      (await read(test.dashboard, arrangement, 'coveredStations { nodes { headroomDb } }')).coveredStations.nodes,
    ).toEqual([{ headroomDb: 0 }]);

    await amend(test.ieOperator, arrangement, { borderLimitDbuvm: per5MHz - 0.5 });
    expect((await standingOf(test, id)).verdict).toBe(COVERED);
    await agree(test, arrangement, { version: 2, counterparts });
    const { verdict, notes } = await standingOf(test, id);
    expect(verdict).toBe(REQUIRED);
    expect(notes).toMatch(/at the border or coast of Northern Ireland is 0.5 dB over the agreed limit/);
  });
});

it('needs the 10 km rule lifted in so many words', async () => {
  // ARFCN 1 is preferential for the UK (Table 3).
  const id = await station({ technology: 'GSM', frequencyMHz: 935.2, bandwidthMHz: null, code: null, eirpDbm: 30 });
  const arrangement = await arrangeFor(id, { frequencyRanges: [range(935, 936)], innerLimitDbuvm: null });
  expect((await standingOf(test, id)).notes).toMatch(/does not lift the 10 km rule/);
  await amend(test.ieOperator, arrangement, { waivesTenKmRule: true });
  await agree(test, arrangement, { version: 2 });
  expect((await standingOf(test, id)).verdict).toBe(COVERED);
});
