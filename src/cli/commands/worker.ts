import type { Command } from 'commander';
import { InputError } from '../../base/input-error.js';
import { readPlatformSettings } from '../../platform/settings.js';
import { runHub, warnIfMailIsKept, withHubFlags, type HubFlags } from '../hub-command.js';

async function runWorker(flags: HubFlags): Promise<void> {
  if (!readPlatformSettings(process.env).DATABASE_URL) {
    throw new InputError(
      'A separate worker needs DATABASE_URL. On the embedded database, `serve` does the work itself.',
    );
  }
  await runHub(flags, { env: process.env }, async (hub) => {
    await hub.work();
    warnIfMailIsKept(hub);
    if (!hub.settings.PUBLIC_URL) console.log(`PUBLIC_URL is not set, so links in mails lead to ${hub.publicUrl}`);
    console.log('Borderband is ready to work on jobs and mail');
  });
}

export function register(program: Command): void {
  withHubFlags(
    program.command('worker').description('run jobs, mail and reminders apart from the server'),
    'hub',
  ).action(runWorker);
}
