import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished } from 'vitest';
import { expectAccessible, it, openPage, settled } from '../support/browser.js';
import { eventually, freshHub, useHub } from '../support/hub.js';
import { fileReport } from '../support/reports.js';

const hub = useHub();

const browse = (path, method = 'GET') => fetch(hub.origin + path, { method, headers: { accept: 'text/html' } });

it('answers a deep link with the app, under a strict policy, and never hides a missing file or API route', async () => {
  const page = await browse('/reports/BB-2026-00001?tab=mails');
  expect([page.status, page.headers.get('cache-control')]).toEqual([200, 'no-cache']);
  expect(page.headers.get('content-security-policy')).toMatch(
    /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/,
  );
  expect(page.headers.get('content-security-policy')).not.toContain('unsafe');

  const script = await browse(/src="([^"]+\.js)"/.exec(await page.text())[1]);
  expect(Object.fromEntries(script.headers)).toMatchObject({
    'content-encoding': 'gzip',
    'cache-control': 'public, max-age=31536000, immutable',
    'x-content-type-options': 'nosniff',
  });

  for (const [path, method] of [['/assets/gone.js'], ['/downloads/x'], ['/graphql/x'], ['/reports', 'POST']]) {
    const answer = await browse(path, method);
    expect([path, answer.status, answer.headers.get('content-type')]).toEqual([
      path,
      404,
      expect.stringContaining('json'),
    ]);
  }
});

it('loads the first page, map included, with under 250 kB of gzipped script', async () => {
  const page = await openPage(hub, { as: 'comreg' });
  await expectAccessible(page, 'overview-empty');
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const scripts = loaded.filter((url) => url.endsWith('.js'));
  const sizes = await Promise.all(scripts.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length));
  expect(scripts.join()).toContain('overview');
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(250_000);
});

it('has no personas and no mailbox on a real hub', async () => {
  const page = await openPage(hub, { path: '/mailbox' });
  await page.getByRole('heading', { name: 'Not found' }).waitFor();
  await page.getByRole('link', { name: 'Sign in' }).click();
  await page.getByLabel('API key').waitFor();
  expect(await page.getByText(/demo/i).count()).toBe(0);
});

it('draws the tiles of a tile server that has been set', async () => {
  const asked = [];
  const tiles = createServer((request, response) => {
    asked.push(request.url);
    response.setHeader('content-type', 'image/svg+xml').end('<svg xmlns="http://www.w3.org/2000/svg"/>');
  });
  await once(tiles.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void tiles.close());
  const origin = `http://127.0.0.1:${tiles.address().port}`;
  const tiled = await freshHub({
    env: { MAP_TILE_URL: `${origin}/{z}/{x}/{y}.svg`, MAP_TILE_ATTRIBUTION: '<Sample> tiles' },
  });
  const page = await openPage(tiled, { as: 'comreg', alsoAllow: [origin] });
  await settled(page);
  await page.getByText('<Sample> tiles').waitFor();
  await eventually(() => expect(asked[0]).toMatch(/^\/\d+\/\d+\/\d+\.svg$/));
});

async function runInExplorer(page) {
  await page.locator('.graphiql-query-editor .view-line').first().waitFor();
  await page.getByRole('button', { name: 'Run operation' }).click();
}

const shownResult = (page, text) => page.locator('.graphiql-response').getByText(text).first().waitFor();

async function paste(page, editor, text) {
  await editor.click();
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+v');
}

it('runs a query in GraphiQL as whoever is signed in', async () => {
  const page = await openPage(hub, { as: 'ofcom', path: '/graphiql' });
  await runInExplorer(page);
  await shownResult(page, 'Ofcom');
  await shownResult(page, '793.5');
});

it('runs a query and a subscription in GraphiQL with a key, which it does not store', async () => {
  const page = await openPage(hub, { path: '/graphiql' });
  const headers = page.locator('.graphiql-editor-tool .monaco-editor:visible');
  await paste(page, headers, JSON.stringify({ Authorization: `Bearer ${hub.keys.comreg}` }));
  await runInExplorer(page);
  await shownResult(page, 'ComReg');

  await paste(
    page,
    page.locator('.graphiql-query-editor .monaco-editor'),
    'subscription { interferenceReportChanged { status } }',
  );
  await runInExplorer(page);
  await eventually(async () => {
    await fileReport(hub.ieOperator);
    await page.locator('.graphiql-response').getByText('SUBMITTED').waitFor({ timeout: 2000 });
  });
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain(hub.keys.comreg);
});
