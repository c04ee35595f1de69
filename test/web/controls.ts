import { readFile } from 'node:fs/promises';

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });

export const rowOf = (page, text) => page.getByRole('row').filter({ hasText: text });

/** `content` is the lines of a text, or bytes. */
export function chooseFile(scope, label, name, content) {
  const buffer = Buffer.from(Array.isArray(content) ? content.join('\n') : content);
  return scope.getByLabel(label, { exact: true }).setInputFiles({ name, mimeType: 'application/octet-stream', buffer });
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

/** Opens a dialog by the name of its button, lets `fill` complete it, and submits it. */
export async function act(page, name, fill = () => {}) {
  await fill(await openDialog(page, button(page, name)));
  await submitDialog(page);
}

export async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: file.suggestedFilename(), content: await readFile(await file.path()) };
}

export async function downloadedText(page, control) {
  return (await download(page, control)).content.toString();
}
