import { readFile } from 'node:fs/promises';

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });

export const rowOf = (page, text) => page.getByRole('row').filter({ hasText: text });

export function chooseFile(scope, label, name, lines) {
  const file = { name, mimeType: 'text/plain', buffer: Buffer.from(lines.join('\n')) };
  return scope.getByLabel(label, { exact: true }).setInputFiles(file);
}

/** Opens a dialog by its button, and fills fields by a part of their labels. `true` ticks a box. */
export async function openDialog(page, opener, fields = {}) {
  await opener.click();
  const dialog = page.getByRole('dialog');
  for (const [label, value] of Object.entries(fields)) {
    const field = dialog.getByLabel(label).first();
    await (value === true ? field.check() : field.fill(value));
  }
  return dialog;
}

export async function submitDialog(page) {
  const submit = await page.getByRole('dialog').locator('[type=submit]').elementHandle();
  await submit.click();
  await submit.waitForElementState('hidden');
}

export async function completeDialog(page, opener, fields = {}) {
  await openDialog(page, opener, fields);
  await submitDialog(page);
}

export async function downloadedText(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return readFile(await download.path(), 'utf8');
}
