import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, beforeEach, expect, onTestFinished } from 'vitest';

export const DESKTOP = { width: 1360, height: 900 };
export const PHONE = { width: 390, height: 844 };

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
const MISSING = 'Chromium was not found. Put it on PATH or set CHROMIUM_PATH to run the browser tests.';

function findChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (CHROMIUM_PATH ? [CHROMIUM_PATH] : onPath).find(existsSync);
}

/** Collects what no page may do: log an error (which a breach of the content security policy does), or ask another host. */
async function watch(context, origins) {
  const faults = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().stack));
  await context.route(
    (url) => !origins.includes(url.origin),
    (route) => {
      faults.push(`Request to another host: ${route.request().url()}`);
      return route.abort();
    },
  );
  return faults;
}

/**
 * Chromium for the tests of the enclosing file, which are skipped without it unless REQUIRE_CHROMIUM is set.
 * `open(hub, { as: 'comreg', path: '/reports' })` gives a page, signed in with that sample key (or with `key`).
 */
export function useBrowser() {
  const executablePath = findChromium();
  let browser;
  beforeEach(async ({ skip }) => {
    if (!executablePath && process.env.REQUIRE_CHROMIUM) throw new Error(MISSING);
    if (!executablePath) {
      console.warn(MISSING);
      skip(MISSING);
    }
    browser ??= await chromium.launch({ executablePath, args: QUIET });
  });
  afterAll(() => browser?.close());

  async function open(
    hub,
    { as, key = hub.keys[as], path = '/', viewport = DESKTOP, expectedErrors, alsoAllow = [] } = {},
  ) {
    const context = await browser.newContext({
      baseURL: hub.origin,
      viewport,
      locale: 'en-GB',
      timezoneId: 'Europe/Dublin',
    });
    context.setDefaultTimeout(45_000);
    const faults = await watch(context, [hub.origin, ...alsoAllow]);
    onTestFinished(async () => {
      await context.close();
      expect(faults.filter((fault) => !expectedErrors?.test(fault))).toEqual([]);
    });
    if (key) {
      const query = 'mutation ($key: String!) { signInWithKey(input: { key: $key }) { userErrors { message } } }';
      const answer = await context.request.post('/graphql', { data: { query, variables: { key } } });
      expect(await answer.json()).toEqual({ data: { signInWithKey: { userErrors: [] } } });
    }
    const page = await context.newPage();
    await page.goto(path);
    return page;
  }

  return { open };
}

/** Waits until the page has its heading and nothing on it is loading. */
export async function settled(page) {
  await page.locator('h1').waitFor();
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
}

/** Runs axe, and checks that the page does not scroll sideways. With SCREENSHOTS set to a folder, `name` is saved there. */
export async function expectAccessible(page, name) {
  await settled(page);
  if (name && process.env.SCREENSHOTS) await saveScreenshots(page, join(process.env.SCREENSHOTS, name));
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  expect(
    violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`)),
  ).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

async function saveScreenshots(page, stem) {
  mkdirSync(process.env.SCREENSHOTS, { recursive: true });
  const original = page.viewportSize();
  for (const [width, viewport] of Object.entries({ desktop: DESKTOP, phone: PHONE })) {
    await page.setViewportSize(viewport);
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => done(scrollTo(0, 0)))));
    await page.screenshot({ path: `${stem}-${width}.png`, fullPage: true, caret: 'initial' });
  }
  await page.setViewportSize(original);
}
