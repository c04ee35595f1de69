#!/usr/bin/env node
import { readdirSync, readFileSync } from 'node:fs';
import { Command } from 'commander';
import { codeOf, InputError } from '../base/input-error.js';
import { packagePath } from '../base/package-path.js';

interface CommandModule {
  register(program: Command): void;
}

// graphql-js reads this as it loads, and otherwise makes slow checks for a second copy of itself.
process.env.NODE_ENV ??= 'production';

const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
const program = new Command('borderband')
  .description('The hub for the UK–Ireland MoU on mobile frequencies (ComReg 14/83)')
  .version(version);

// Only the command asked for is loaded, so that `predict` does not pay for the server.
const folder = new URL('commands/', import.meta.url);
const files = readdirSync(folder).filter((file) => file.endsWith('.js'));
const asked = files.filter((file) => file === `${process.argv[2]}.js`);
for (const file of asked.length > 0 ? asked : files) {
  ((await import(new URL(file, folder).href)) as CommandModule).register(program);
}

// A closed pipe, as after `| head`, is no fault.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
  process.exit(0);
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  process.stderr.write(`borderband: ${error.message}\n`, () => process.exit(1));
}
