import type { Command } from 'commander';
import { foundAdministrations } from '../../features/directory/organisations.js';
import { transact } from '../../platform/database/write.js';
import type { Hub } from '../../platform/hub.js';
import { runServer, warnIfMailIsKept, withServerFlags, type ServerFlags } from '../hub-command.js';

type ServeFlags = ServerFlags & { worker: boolean };

async function prepare(hub: Hub): Promise<void> {
  const founded = await transact({ hub }, foundAdministrations);
  if (founded.length === 0) return;
  const keys = founded.map(({ organisation, secret }) => `  ${organisation.name.padEnd(7)} ${secret}`);
  console.log(['This is a new hub. Keep these keys: they are shown only once.', ...keys, ''].join('\n'));
}

function announce(hub: Hub, origin: string, { worker }: ServeFlags): void {
  if (worker) warnIfMailIsKept(hub);
  console.log(`Borderband is ready at ${origin}/graphql (web app: ${origin}, GraphiQL: ${origin}/graphiql)`);
}

async function serve(flags: ServeFlags): Promise<void> {
  await runServer(flags, { env: process.env }, { prepare, announce: (hub, origin) => announce(hub, origin, flags) });
}

export function register(program: Command): void {
  withServerFlags(program.command('serve').description('run the hub'), 'hub')
    .option('--no-worker', 'leave jobs and mail to a separate `borderband worker`')
    .action(serve);
}
