import { expect } from 'vitest';
import { expectAccessible, it, openPage, PHONE, settled } from '../support/browser.js';
import { eventually, recipientsOf, useHub } from '../support/hub.js';
import { FILING_RECIPIENTS, readReport } from '../support/reports.js';

const hub = useHub({ now: new Date().toISOString() });

const MARKUP = '<img src=x onerror="console.error(1)"><b>Dropped</b> calls';
const countReports = async () => (await hub.comreg.get('{ interferenceReports { totalCount } }')).totalCount;

it('lets an operator file from a phone, and loses nothing to a refusal or a reload', async () => {
  const page = await openPage(hub, { as: 'ieOperator', path: '/reports/new', viewport: PHONE });
  const file = () => page.getByRole('button', { name: 'File the report' }).click();
  await page.getByLabel('Place', { exact: true }).fill('53.97919, -7.29651');
  await page.getByLabel('Technology').selectOption('LTE');
  await page.getByLabel('EARFCN').fill('6175');
  await page.getByLabel('Bandwidth (MHz)', { exact: true }).fill('5');
  // Table 6: 41 dBµV/m from 6 km inside. EARFCN 6175 is 793.5 MHz, in the UK operator's block.
  await page.getByText('The trigger here is 41.0 dBµV/m').waitFor();
  await page.getByText('Sample Mobile UK (791–796 MHz)').waitFor();

  await page.getByLabel('PCI').fill('504');
  await page.getByLabel('Network seen').fill('234-90');
  await page.getByLabel('Level measured').fill('55');
  await page.getByLabel('Description').fill(MARKUP);
  await file();
  await page.locator('[name=code][aria-invalid=true]:focus').waitFor();
  expect(await page.locator('[data-field=code] .field-error').innerText()).toContain('503');

  await page.reload();
  expect(await page.getByLabel('Description').inputValue()).toBe(MARKUP);
  await page.getByLabel('PCI').fill('200');
  await page.getByText('The trigger here is').waitFor();
  await expectAccessible(page, 'file-report');
  await file();

  const reference = await page.getByRole('heading', { name: /^BB-/ }).innerText();
  await page.getByText(MARKUP).waitFor();
  await page.getByText('+14.0 dB').waitFor();
  expect(await page.locator('main b, main img').count()).toBe(0);
  expect(await readReport(hub.comreg, { reference }, 'code frequencyMHz')).toEqual({ code: 200, frequencyMHz: 793.5 });
  expect(recipientsOf(await hub.takeMails())).toEqual(FILING_RECIPIENTS);
  await expectAccessible(page);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

it('takes a place from the map, the keyboard, the device or a grid reference', async () => {
  const page = await openPage(hub, { as: 'ieOperator', path: '/reports/new' });
  const place = page.getByLabel('Place', { exact: true });
  await settled(page);
  await page.getByRole('application').click();
  const clicked = await place.inputValue();
  expect(clicked).toMatch(/^54\.\d{5}, -7\.\d{5}$/);
  await page.getByRole('application').press('ArrowDown');
  await eventually(async () => {
    await page.getByRole('application').press('Enter');
    expect(parseFloat(await place.inputValue())).toBeLessThan(parseFloat(clicked) - 0.05);
  });

  await page.context().grantPermissions(['geolocation']);
  await page.context().setGeolocation({ latitude: 54.344, longitude: -7.639 });
  await page.getByRole('button', { name: 'Use my position' }).click();
  await page.getByText(/^Northern Ireland, .*54\.34400/).waitFor();

  // The Spire of Dublin.
  await place.fill('O 15904 34671');
  await page.getByText(/^Ireland, .*53\.349.*6\.260/).waitFor();

  await place.fill('by the old mill');
  await page.getByLabel('Description').fill('Noise');
  await page.getByRole('button', { name: 'File the report' }).click();
  await page.locator('[name=location][aria-invalid=true]').waitFor();
});

async function fileAndLoseTheAnswer() {
  const page = await openPage(hub, { as: 'ieOperator', path: '/reports/new', expectedErrors: /ERR_FAILED/ });
  await page.getByLabel('Description').fill('Weak signal at the roadside');
  await page.route(hub.url, async (route) => {
    if (!route.request().postData().includes('mutation')) return route.fallback();
    await route.fetch();
    await route.abort();
  });
  await page.getByRole('button', { name: 'File the report' }).click();
  await page.getByText('The hub could not be reached').waitFor();
  await page.unroute(hub.url);
  return page;
}

it('files once when the answer is lost on the way back', async () => {
  const before = await countReports();
  const page = await fileAndLoseTheAnswer();
  await page.reload();
  await page.getByRole('button', { name: 'File the report' }).click();
  await page.getByRole('heading', { name: /^BB-/ }).waitFor();
  expect(await countReports()).toBe(before + 1);
});

it('warns before a changed draft is filed beside one that did arrive', async () => {
  const before = await countReports();
  const page = await fileAndLoseTheAnswer();
  await page.getByLabel('Description').fill('Weak signal, and dropped calls');
  await page.getByRole('button', { name: 'File the report' }).click();
  await page.getByText('did reach the hub').waitFor();
  expect(await countReports()).toBe(before + 1);
  await page.getByRole('button', { name: 'File the report' }).click();
  await page.getByRole('heading', { name: /^BB-/ }).waitFor();
  expect(await countReports()).toBe(before + 2);
});

it('files on an operator’s behalf, with the station as described and the other particulars', async () => {
  const page = await openPage(hub, { as: 'comreg', path: '/reports/new' });
  await page.getByLabel('On behalf of').selectOption('Sample Mobile Ireland');
  await page.getByLabel('Technology').selectOption('GSM');
  for (const summary of await page.locator('summary').all()) await summary.click();
  const typed = {
    description: 'Poor voice quality',
    location: '53.97919, -7.29651',
    frequencyMHz: '947',
    'suspectedStation.eirpDbm': '60',
    'suspectedStation.antennaHeightM': '30',
    'suspectedStation.groundHeightM': '200',
    'interferingEmission.polarisation': 'Vertical',
    'wantedEmission.fieldDbuvm': '70',
  };
  for (const [name, text] of Object.entries(typed)) await page.locator(`[name="${name}"]`).fill(text);
  await page.getByText(/947\sMHz.*Preferential for/).waitFor();
  await page.getByText('The suspected source').click();
  await page.getByRole('button', { name: 'File the report' }).click();
  await page.locator('[name="suspectedStation.location"][aria-invalid=true]:focus').fill('54.2, -7.28');
  await page.getByRole('button', { name: 'File the report' }).click();

  const reference = await page.getByRole('heading', { name: /^BB-/ }).innerText();
  await page.getByText(/^The predicted .* is provisional/).waitFor();
  const fields =
    'reporter { name } suspectedStation { eirpDbm } interferingEmission { polarisation } wantedEmission { fieldDbuvm }';
  expect(await readReport(hub.comreg, { reference }, fields)).toEqual({
    reporter: { name: 'Sample Mobile Ireland' },
    suspectedStation: { eirpDbm: 60 },
    interferingEmission: { polarisation: 'Vertical' },
    wantedEmission: { fieldDbuvm: 70 },
  });
});
