import { readdirSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { foundAdministrations } from '../../src/features/directory/organisations.js';
import { viewerOfKey } from '../../src/platform/access/keys.js';
import { transact } from '../../src/platform/database/write.js';
import { openHub } from '../../src/server/open-hub.js';
import { runCli, scratchFolder } from '../support/cli.js';

it('issues and revokes a key while the hub runs, and lists keys when it has stopped', async () => {
  const dataDir = scratchFolder();
  const hub = await openHub({ env: { LOG_LEVEL: 'error' }, dataDir });
  onTestFinished(() => hub.close());
  await transact({ hub }, foundAdministrations);
  const keys = (...args) => runCli(['keys', ...args, '--data-dir', dataDir]);

  const secret = (await keys('issue', 'comreg')).stdout.trim();
  expect(await viewerOfKey(hub, secret)).toMatchObject({ level: 'MANAGE', organisation: { name: 'ComReg' } });
  expect((await keys('revoke', secret.slice(0, 9))).stdout).toBe('Revoked the key "Recovery key" of ComReg.\n');
  expect(await viewerOfKey(hub, secret)).toBeNull();
  expect(await keys('issue', 'Nobody')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('No organisation is named'),
  });
  await hub.close();
  expect((await keys('list')).stdout).toMatch(/^ComReg \(IE, administration\)\n {2}bb_\S+ {2}FULL .*First key\nOfcom/);
});

it('makes no hub in a folder that has none', async () => {
  const dataDir = scratchFolder();
  expect(await runCli(['keys', 'list', '--data-dir', dataDir])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no hub'),
  });
  expect(readdirSync(dataDir)).toEqual([]);
});
