// Installs what is missing and builds what is stale, so that every npm script works on a fresh clone.
// It imports only Node's own modules, since it may run before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';

const INSTALL_STAMP = 'node_modules/.borderband-installed';
const BUILD_STAMP = 'src/generated/.built';
const BUILD_INPUTS = ['src', 'schema', 'prisma', 'codegen.ts', 'tsconfig.json', 'vite.config.ts', 'package-lock.json'];

function fingerprint(paths) {
  const hash = createHash('sha256');
  for (const path of paths.filter(existsSync)) {
    const files = statSync(path).isFile()
      ? [path]
      : readdirSync(path, { recursive: true }).map((name) => join(path, name));
    for (const file of files.sort()) {
      if (!file.split(sep).includes('generated') && statSync(file).isFile())
        hash.update(file).update(readFileSync(file));
    }
  }
  return hash.digest('hex');
}

const isCurrent = (stamp, expected) => existsSync(stamp) && readFileSync(stamp, 'utf8') === expected;

/** Progress goes to standard error, which keeps the output of `npm run demo -- --json` clean. */
function step(label, script, ...args) {
  console.error(`${label}…`);
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], { encoding: 'utf8' });
  if (status === 0) return;
  console.error(stdout, stderr);
  process.exit(status ?? 1);
}

const lockfile = fingerprint(['package-lock.json']);
// As `prepare`, npm has just installed everything, unless it is making a global install from a git URL.
const justInstalled = process.env.npm_lifecycle_event === 'prepare' && existsSync('node_modules/prisma');
const installedUnseen = existsSync('node_modules/prisma') && !existsSync(INSTALL_STAMP);
if (!justInstalled && !installedUnseen && !isCurrent(INSTALL_STAMP, lockfile)) {
  const flags = ['--global=false', '--prefix=.', '--include=dev', '--ignore-scripts', '--dry-run=false'];
  step('Installing packages', process.env.npm_execpath, 'ci', ...flags);
}
writeFileSync(INSTALL_STAMP, lockfile);

const sources = fingerprint(BUILD_INPUTS);
if (!isCurrent(BUILD_STAMP, sources) || !existsSync('dist/cli/main.js')) {
  for (const stale of ['dist', BUILD_STAMP]) rmSync(stale, { recursive: true, force: true });
  step('Generating the database client', 'scripts/prisma.js', 'generate');
  step('Generating the GraphQL types', 'node_modules/@graphql-codegen/cli/cjs/bin.js');
  step('Compiling', 'node_modules/typescript/bin/tsc', '--noCheck');
  step('Bundling the web app', 'node_modules/vite/bin/vite.js', 'build');
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(BUILD_STAMP, sources);
}
