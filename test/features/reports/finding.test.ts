import { expect, it } from 'vitest';
import { useHub } from '../../support/hub.js';
import { BARE_REPORT, fileReport, SAMPLE_REPORT } from '../../support/reports.js';

const t = useHub();

const FINDING = `finding { summary statements notJudged band triggerDbuvm triggerLineKm excessDb measuredFieldDbuvm
  channelPreferentialFor codePreferentialFor agreement propagationModel
  licensees { organisation { name } } prediction { fieldDbuvm distanceKm provisionalReasons } }`;

const findingOf = async (changes, client = t.ieOperator) => (await fileReport(client, changes, FINDING)).finding;
const licenseeNames = ({ licensees }) => licensees.map(({ organisation }) => organisation.name);

// Their distances from the land border are from the Ordnance Survey's outline.
const CLONES_1_KM = { latitude: 54.179, longitude: -7.232 };
const ENNISKILLEN_15_KM = { latitude: 54.344, longitude: -7.639 };
const DEEP_IN_IRELAND = { latitude: 53.7, longitude: -7.5 };
const GSM = { technology: 'GSM', bandwidthMHz: null, code: null };
const UMTS_2100 = { technology: 'UMTS', channelNumber: 10588 };

it.each([
  ['800 MHz short of 6 km', { location: CLONES_1_KM }, 59, 0],
  ['800 MHz at 10 MHz', { channelNumber: 6200, bandwidthMHz: 10 }, 44, 6],
  [
    'a range that is one carrier',
    { channelNumber: null, bandwidthMHz: null, frequencyRange: { fromMHz: 791, toMHz: 801 } },
    44,
    6,
  ],
  ['1800 MHz scaled to 20 MHz', { channelNumber: 1300, bandwidthMHz: 20 }, 47.02, 9],
  ["2100 MHz on the UK's code", { ...UMTS_2100, code: 168, location: CLONES_1_KM }, 65, 0],
  ["2100 MHz on Ireland's code 0", { ...UMTS_2100, code: 0, location: CLONES_1_KM }, 37, 0],
  ['2100 MHz with no code', { ...UMTS_2100, code: null, location: CLONES_1_KM }, 37, 0],
  ["GSM on Ireland's channel", { ...GSM, channelNumber: 13, location: CLONES_1_KM }, 19, 0],
  ['GSM on the shared channel 0, deep inside', { ...GSM, channelNumber: 0, location: DEEP_IN_IRELAND }, 19, 15],
])('applies the trigger for %s', async (_, changes, triggerDbuvm, triggerLineKm) => {
  const finding = await findingOf(changes);
  expect(finding).toMatchObject({ triggerDbuvm, triggerLineKm, excessDb: expect.closeTo(55 - triggerDbuvm, 2) });
});

it('judges a UK report by the triggers of an Irish station', async () => {
  const finding = await findingOf(
    { ...UMTS_2100, code: 0, location: ENNISKILLEN_15_KM, suspectedNetwork: '272-90' },
    t.ukOperator,
  );
  expect(finding).toMatchObject({ triggerDbuvm: 37, triggerLineKm: 6, codePreferentialFor: 'IE' });
  expect(licenseeNames(finding)).toEqual(['Sample Mobile Ireland']);
});

it('lets a field equal to the trigger pass, and takes 0 as a level', async () => {
  expect(await findingOf({ fieldStrengthDbuvm: 41 })).toMatchObject({
    excessDb: 0,
    summary: expect.stringContaining('does not exceed'),
  });
  expect(await findingOf({ fieldStrengthDbuvm: 0 })).toMatchObject({ excessDb: -41 });
});

it.each([
  ["the UK's GSM channel near the border", { ...GSM, channelNumber: 1, location: CLONES_1_KM }, /no trigger there/],
  ['an uplink', { channelNumber: 24175 }, /uplink/],
  ['700 MHz', { channelNumber: 9260 }, /Not covered by this MoU/],
  ['NR', { technology: 'NR', channelNumber: 630000, bandwidthMHz: 100, code: 1007 }, /Not covered by this MoU/],
  ['no bandwidth', { bandwidthMHz: null }, /bandwidth/],
  ['no technology', { technology: null }, /technology/],
  ['no place', { location: null }, /No place/],
  ['a place at sea', { location: { latitude: 53.8, longitude: -5.4 } }, /at sea/],
  ['a place across the border', { location: ENNISKILLEN_15_KM }, /own side/],
  ['a network of the same side', { suspectedNetwork: '272-91' }, /own side/],
  ['a day before the MoU', { observedAt: '2014-07-06T12:00:00Z' }, /not in force/],
])('accepts a report with %s, and says what could not be judged', async (_, changes, reason) => {
  const finding = await findingOf(changes);
  expect(finding).toMatchObject({ triggerDbuvm: null, excessDb: null, summary: expect.stringMatching(reason) });
  expect(finding.notJudged.join(' ')).toMatch(reason);
});

it('keeps the level of a report that has no place', async () => {
  expect(await findingOf({ location: null })).toMatchObject({ measuredFieldDbuvm: 55, excessDb: null });
});

it('accepts a description and a time alone', async () => {
  const { report } = await t.ieOperator.mutate('fileInterferenceReport', BARE_REPORT, `report { ${FINDING} }`);
  expect(report.finding).toMatchObject({ band: null, licensees: [], agreement: 'ComReg 14/83' });
  expect(report.finding.propagationModel).toContain('P.1546-6');
  expect(report.finding.notJudged).toHaveLength(4);
});

it('converts dBm and RSRP before comparing', async () => {
  // E = P + 20 log 793.5 + 77.2 = P + 135.19. A 5 MHz carrier has 300 subcarriers, 24.77 dB.
  const measured = (measurement) => findingOf({ fieldStrengthDbuvm: null, measurements: [measurement] });
  expect((await measured({ value: -80, unit: 'DBM' })).excessDb).toBeCloseTo(14.19, 2);
  expect((await measured({ value: -80, unit: 'DBM', antennaGainDbi: 5, cableLossDb: 2 })).excessDb).toBeCloseTo(
    11.19,
    2,
  );
  expect((await measured({ value: -100, unit: 'RSRP' })).excessDb).toBeCloseTo(18.96, 2);
});

it('goes by the greatest excess, not the strongest field', async () => {
  const measurements = [{ value: 65, unit: 'DBUVM', location: CLONES_1_KM }];
  expect(await findingOf({ measurements })).toMatchObject({ measuredFieldDbuvm: 55, excessDb: 14 });
});

it('names every licensee across the border on that day, also for an uplink', async () => {
  const both = ['Sample Mobile UK', 'Example Wireless UK'];
  expect(licenseeNames(await findingOf({}))).toEqual(['Sample Mobile UK']);
  expect(licenseeNames(await findingOf({ channelNumber: 6200, bandwidthMHz: 10 }))).toEqual(both);
  expect(licenseeNames(await findingOf({ channelNumber: 24200, bandwidthMHz: 10 }))).toEqual(both);
  expect(licenseeNames(await findingOf({ observedAt: '2012-06-01T12:00:00Z' }))).toEqual([]);
});

it('predicts the field of a station that the reporter describes', async () => {
  // 20 km due north, h1 = 75 m. Figures 10 and 18 give 53.8431 and 52.2351 at 600 and 2000 MHz.
  const location = {
    latitude: SAMPLE_REPORT.location.latitude + 20 / 111.31,
    longitude: SAMPLE_REPORT.location.longitude,
  };
  const suspectedStation = { location, eirpDbm: 62.15, antennaHeightM: 25, groundHeightM: 50 };
  const { prediction } = await findingOf({ suspectedStation });
  const curveDbuvm = 53.8431 + ((52.2351 - 53.8431) * Math.log10(793.5 / 600)) / Math.log10(2000 / 600);
  const receiverHeightDb = (3.2 + 6.2 * Math.log10(793.5)) * Math.log10(3 / 10);
  expect(Math.abs(prediction.fieldDbuvm - (curveDbuvm + receiverHeightDb))).toBeLessThan(0.1);
  expect(prediction.provisionalReasons).toEqual([expect.stringContaining('terrain')]);

  const withoutGround = await findingOf({ suspectedStation: { ...suspectedStation, groundHeightM: null } });
  expect(withoutGround).toMatchObject({ prediction: null, notJudged: [expect.stringContaining('ground height')] });
});
