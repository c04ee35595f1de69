import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeEach, expect, onTestFinished } from 'vitest';

export const DESKTOP = { width: 1360, height: 900 };
export const PHONE = { width: 390, height: 844 };

const AXE_SOURCE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
/** The address bar's pop-ups and a spare renderer cost a second of CPU for each window. This replaces Playwright's list. */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'SpareRendererForSitePerProcess',
  'AimEnabled',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Nothing leaves this machine. Intercepting requests would do that too, but it turns the cache off.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--no-proxy-server',
  `--disable-features=${UNUSED_FEATURES.join()}`,
];
const MISSING = 'Chromium was not found. Put it on PATH or set CHROMIUM_PATH to run the browser tests.';

function findChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env;
  const onPath = PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  return (CHROMIUM_PATH ? [CHROMIUM_PATH] : onPath).find(existsSync);
}

/** Collects what no page may do: log an error (which a breach of the content security policy does), or ask another host. */
function watch(context, origins) {
  const faults = [];
  context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  context.on('weberror', (error) => faults.push(error.error().stack));
  context.on('request', (request) => {
    if (!origins.includes(new URL(request.url()).origin)) faults.push(`Request to another host: ${request.url()}`);
  });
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
    const faults = watch(context, [hub.origin, ...alsoAllow]);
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
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE_SOURCE);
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
