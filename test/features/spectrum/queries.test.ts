import { expect, it } from 'vitest';
import { operations } from '../../support/client.js';
import { useHub } from '../../support/hub.js';

const t = useHub();

it.each([
  ['GSM', 0, { downlinkMHz: 935, uplinkMHz: 890, preferentialFor: ['IE', 'UK'] }],
  ['GSM', 13, { downlinkMHz: 937.6, uplinkMHz: 892.6, preferentialFor: ['IE'] }],
  ['LTE', 0, { downlinkMHz: 2110, uplinkMHz: 1920, preferentialFor: [] }],
  ['LTE', 24300, { downlinkMHz: 806, uplinkMHz: 847, preferentialFor: [] }],
  ['UMTS', 1275, { downlinkMHz: 1830, uplinkMHz: 1735, preferentialFor: [] }],
  ['LTE', 9260, null],
  ['GSM', 125, null],
])('looks up %s channel %i with no key', async (technology, number, expected) => {
  expect(await t.anonymous.get(operations.Channel, { technology, number })).toEqual(expected);
});

it('gives the tables with no key', async () => {
  const bands = await t.anonymous.get(`{ bands { id preferentialChannels { firstNumber downlink { fromMHz toMHz } }
    triggerRows { table borderDbuvm innerDistanceKm innerDbuvm } } }`);
  const band900 = bands.find(({ id }) => id === 'FDD_900');
  expect(bands).toHaveLength(7);
  // Tables 2 and 3 have 9 and 7 rows, and the row "1023-0" is two runs of numbers.
  expect(band900.preferentialChannels).toHaveLength(9 + 7 + 1);
  expect(band900.preferentialChannels).toContainEqual({
    firstNumber: 1023,
    downlink: { fromMHz: 934.7, toMHz: 934.9 },
  });
  expect(band900.triggerRows).toContainEqual({ table: 6, borderDbuvm: 59, innerDistanceKm: 9, innerDbuvm: 35 });
  expect(await t.anonymous.get('{ codeTables { preferentialCodes(side: UK) { first last } } }')).toEqual(
    [
      [168, 423],
      [44, 107],
      [168, 419],
    ].map(([first, last]) => ({ preferentialCodes: [{ first, last }] })),
  );
  expect(await t.anonymous.get('{ listedStations { name } }')).toHaveLength(24);
  expect(await t.anonymous.get('{ codePreference(technology: LTE, code: 0) { preferentialFor } }')).toEqual({
    preferentialFor: 'IE',
  });
  expect(await t.anonymous.get('{ channelAtFrequency(technology: LTE, frequencyMHz: 806) { number } }')).toEqual({
    number: 6300,
  });
});

it("gives a carrier's triggers, and the one at a place", async () => {
  const triggers = await t.anonymous.get(`{
    triggers(carrier: { side: UK, technology: LTE, channelNumber: 6300, bandwidthMHz: 10 }) {
      status borderDbuvm innerDistanceKm innerDbuvm derived
      clones: at(location: { latitude: 54.179, longitude: -7.232 }) { triggerDbuvm }
      enniskillen: at(location: { latitude: 54.344, longitude: -7.639 }) { triggerDbuvm }
    } }`);
  expect(triggers).toEqual({
    ...{ status: 'COVERED', borderDbuvm: 62, innerDistanceKm: 6, innerDbuvm: 44, derived: false },
    ...{ clones: { triggerDbuvm: 62 }, enniskillen: { triggerDbuvm: null } },
  });
  const nr = await t.anonymous.get(
    '{ triggers(carrier: { side: UK, technology: NR, frequencyMHz: 3500 }) { status borderDbuvm } }',
  );
  expect(nr).toEqual({ status: 'NOT_COVERED', borderDbuvm: null });
});

it('places a typed position, and says what is wrong with a bad one', async () => {
  const dundalk = await t.dashboard.get('{ place(text: "54.004, -6.402") { territory side landBorderKm } }');
  expect(dundalk).toEqual({ territory: 'IE', side: 'IE', landBorderKm: expect.closeTo(6.14, 0.7) });
  const { errors } = await t.dashboard.send('{ place(location: { latitude: -6.4, longitude: 54 }) { side } }');
  expect(errors).toMatchObject([
    { message: expect.stringContaining('swapped'), extensions: { code: 'BAD_USER_INPUT' } },
  ]);
});

it('finds no sea on a path within Ireland, and gives outlines with their credit', async () => {
  const path = await t.dashboard
    .get(`{ groundPath(from: { latitude: 53.5, longitude: -7.5 }, to: { latitude: 54, longitude: -7.5 }) {
    landKm seaKm } }`);
  expect(path).toEqual({ landKm: expect.closeTo(55.65, 1), seaKm: 0 });
  const outlines = await t.dashboard.get('{ outlines { territories credit } }');
  expect(outlines.territories.features).toHaveLength(4);
  expect(outlines.credit).toContain('OpenStreetMap');
});

it("predicts the reference software's field, but only with a key", async () => {
  const query = `{ predictField(path: { frequencyMHz: 900, timePercent: 20, locationPercent: 90, landKm: 30, seaKm: 0,
    terrainInformation: false, txHeightM: 100, txEffectiveHeightM: 100, txClutterHeightM: null, rxHeightM: 10, rxEnvironment: RURAL })
    { fieldDbuvm curveFieldDbuvm maximumFieldDbuvm } }`;
  expect((await t.ieOperator.get(query)).fieldDbuvm).toBeCloseTo(31.79897229, 6);
  expect(await t.anonymous.send(query)).toMatchObject({
    status: 401,
    errors: [{ extensions: { code: 'UNAUTHENTICATED' } }],
  });
});

it('refuses a path that has no finite field', async () => {
  const query = `{ predictField(path: { frequencyMHz: 900, timePercent: 30, landKm: 0, seaKm: 1e-320, terrainInformation: true,
    txHeightM: 30, txEffectiveHeightM: 1e-320, txClutterHeightM: 30, rxHeightM: 55, rxEnvironment: URBAN, rxClutterHeightM: 1e-320 })
    { fieldDbuvm } }`;
  expect((await t.ieOperator.send(query)).errors).toMatchObject([{ extensions: { code: 'BAD_USER_INPUT' } }]);
});
