import { expect, it, onTestFinished } from 'vitest';
import { probePort } from '../../src/base/free-port.js';
import { scratchFolder } from '../support/cli.js';
import { operations } from '../support/client.js';
import { eventually } from '../support/hub.js';
import { startDemo } from '../support/process.js';
import { fileReport } from '../support/reports.js';
import { startSmtp } from '../support/smtp.js';

it('loses no report and no mail to SIGKILL, with SMTP down and in the middle of a send', async () => {
  const dataDir = scratchFolder();
  const port = await probePort();
  const env = { SMTP_URL: `smtp://127.0.0.1:${port}` };

  const first = await startDemo(dataDir, { env });
  const reports = await Promise.all([1, 2, 3].map(() => fileReport(first.ieOperator)));
  await first.stop('SIGKILL');

  const smtp = await startSmtp({ port });
  onTestFinished(smtp.close);
  const cutOff = [];
  smtp.onMessage = (mail) => new Promise(() => cutOff.push(mail.messageId));
  const second = await startDemo(dataDir, { env });
  await eventually(() => expect(cutOff).not.toEqual([]));
  await second.stop('SIGKILL');

  smtp.onMessage = null;
  const third = await startDemo(dataDir, { env });
  await eventually(() => expect(smtp.mails).toHaveLength(12), 60_000);
  const sent = smtp.mails.map((mail) => mail.messageId);
  expect(new Set(sent).size).toBe(12);
  expect(sent).toEqual(expect.arrayContaining(cutOff));
  const { nodes } = await third.comreg.get(operations.Reports);
  expect(nodes.map(({ reference }) => reference).sort()).toEqual(reports.map(({ reference }) => reference).sort());
}, 240_000);
