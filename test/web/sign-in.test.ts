import { expect, it } from 'vitest';
import { expectAccessible, useBrowser } from '../support/browser.js';
import { useHub } from '../support/hub.js';

const hub = useHub({ isDemo: true });
const browser = useBrowser();

it('leads a pasted key back to the page that was asked for, and signs out', async () => {
  const page = await browser.open(hub, { path: '/no-such-page?x=1' });
  await page.getByLabel('API key').fill('wrong');
  await page.getByRole('button', { name: 'Sign in with the key' }).click();
  await page.locator('[name=key][aria-invalid=true]').waitFor();
  await expectAccessible(page, 'sign-in');

  await page.getByLabel('API key').fill(hub.keys.comreg);
  await page.getByRole('button', { name: 'Sign in with the key' }).click();
  await page.getByRole('heading', { name: 'Not found' }).waitFor();
  expect(page.url()).toBe(`${hub.origin}/no-such-page?x=1`);
  await expectAccessible(page, 'not-found');

  await page.getByRole('button', { name: 'Sign out' }).click();
  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  expect(await page.context().cookies()).toEqual([]);
});
