import type { Command } from 'commander';
import { foundAdministrations } from '../../features/directory/organisations.js';
import { transact } from '../../platform/database/write.js';
import type { Hub } from '../../platform/hub.js';
import { keptMailFolder } from '../../platform/mail/transport.js';
import { runServer, withServerFlags, type ServerFlags } from '../hub-command.js';

async function prepare(hub: Hub): Promise<void> {
  const founded = await transact({ hub }, foundAdministrations);
  if (founded.length === 0) return;
  const keys = founded.map(({ organisation, secret }) => `  ${organisation.name.padEnd(7)} ${secret}`);
  console.log(['This is a new hub. Keep these keys: they are shown only once.', ...keys, ''].join('\n'));
}

function announce(hub: Hub, origin: string): void {
  if (!hub.settings.SMTP_URL)
    console.log(`SMTP_URL is not set, so mails are not sent but kept in ${keptMailFolder(hub)}`);
  console.log(`Borderband is ready at ${origin}/graphql (web app: ${origin}, GraphiQL: ${origin}/graphiql)`);
}

export function register(program: Command): void {
  withServerFlags(program.command('serve').description('run the hub'), 'hub')
    .option('--no-worker', 'leave jobs and mail to a separate `borderband worker`')
    .action((flags: ServerFlags) => runServer(flags, { env: process.env }, { prepare, announce }));
}
