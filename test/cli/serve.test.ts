import { chmodSync, chownSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { probePort } from '../../src/base/free-port.js';
import { packagePath } from '../../src/base/package-path.js';
import { closedFolderOn } from '../../src/platform/database/data-folder.js';
import { runCli, scratchFolder } from '../support/cli.js';
import { apiClient, operations } from '../support/client.js';
import { startCli } from '../support/process.js';
import { startSmtp } from '../support/smtp.js';

const isRoot = process.getuid?.() === 0;
const serveArgs = (dataDir, port = 0) => ['serve', '--port', String(port), '--data-dir', dataDir];

async function expectOneLine(args, env, cause) {
  const { code, stderr } = await runCli(args, env);
  expect({ code, lines: stderr.trim().split('\n') }).toEqual({ code: 1, lines: [expect.stringMatching(cause)] });
  return stderr;
}

it('prints a key for each administration on the first run only, and holds its folder meanwhile', async () => {
  const dataDir = scratchFolder();
  const first = await startCli(serveArgs(dataDir));
  const keys = first.stdout.match(/bb_\S+/g);
  expect(keys).toHaveLength(2);
  await expectOneLine(serveArgs(dataDir), {}, /in use by another Borderband/);
  expect(await first.stop()).toBe(0);
  await expectOneLine(['demo', '--port', '0', '--data-dir', dataDir], {}, /holds a real hub/);

  const second = await startCli(serveArgs(dataDir));
  expect(second.stdout).not.toContain('bb_');
  const comreg = apiClient(second.url, keys[0]);
  expect((await comreg.get(operations.Me)).organisation.name).toBe('ComReg');
  expect(await comreg.get('{ organisations { totalCount } }')).toEqual({ totalCount: 2 });
});

it.runIf(isRoot)('runs as an ordinary user too', async ({ skip }) => {
  const dataDir = scratchFolder();
  chownSync(dataDir, 65534, 65534);
  skip(closedFolderOn(packagePath()) !== undefined, 'the checkout is closed to other users');
  const hub = await startCli(serveArgs(dataDir), { uid: 65534, gid: 65534 });
  expect(await apiClient(hub.url, hub.stdout.match(/bb_\S+/)[0]).get(operations.Reports)).toEqual({
    totalCount: 0,
    nodes: [],
  });
});

it('says in one line that a port is taken', async () => {
  const occupant = await startSmtp();
  onTestFinished(occupant.close);
  await expectOneLine(serveArgs(scratchFolder(), occupant.port), {}, /Port \d+ is in use/);
});

it('says in one line that a data folder cannot be used', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'file'), '');
  await expectOneLine(serveArgs(join(folder, 'file', 'data')), {}, /Cannot use the data folder/);
  mkdirSync(join(folder, 'closed'));
  chmodSync(join(folder, 'closed'), isRoot ? 0o700 : 0o500);
  await expectOneLine(serveArgs(join(folder, 'closed', 'data')), {}, /Cannot use the data folder/);
});

it.each([
  [{ SMTP_URL: 'mail.example:25' }, /SMTP_URL must be/],
  [{ MAIL_FROM: 'nobody' }, /MAIL_FROM must be/],
  [{ PUBLIC_URL: 'hub.example' }, /PUBLIC_URL must be/],
  [{ TERRAIN_PATH: 'no-such-folder' }, /TERRAIN_PATH names no file/],
  [{ DATABASE_URL: 'mysql://hub:hunter2@127.0.0.1/hub' }, /DATABASE_URL must be/],
])('says in one line what is wrong with %j', async (env, cause) => {
  expect(await expectOneLine(serveArgs(scratchFolder()), env, cause)).not.toContain('hunter2');
});

it('says in one line that the database does not answer', async () => {
  const env = { DATABASE_URL: `postgresql://hub:hunter2@127.0.0.1:${await probePort()}/hub` };
  expect(await expectOneLine(serveArgs(scratchFolder()), env, /Cannot use the database.*ECONNREFUSED/)).not.toContain(
    'hunter2',
  );
});
