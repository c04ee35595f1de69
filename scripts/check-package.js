// Installs the package outside the checkout, and has its demo file a report.
// From an `npm pack` tarball by default; with --git, from this repository's HEAD as a git URL.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const folder = mkdtempSync(join(tmpdir(), 'borderband-package-'));
const npm = (args, cwd) => execFileSync('npm', [...args, '--loglevel=error'], { cwd, encoding: 'utf8' });

function packageSource() {
  if (process.argv.includes('--git')) return `git+${pathToFileURL(process.cwd())}`;
  return join(folder, npm(['pack', '--pack-destination', folder]).trim().split('\n').at(-1));
}

async function runDemo() {
  const args = ['demo', '--port', '0', '--data-dir', join(folder, 'data')];
  const env = { PATH: process.env.PATH };
  const demo = spawn(join(folder, 'node_modules/.bin/borderband'), args, {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 2],
  });
  const exited = once(demo, 'exit');
  try {
    let output = '';
    for await (const chunk of demo.stdout) if ((output += chunk).includes('Ctrl-C')) break;
    if (!output.includes('14 dB above the trigger')) throw new Error(`The demo filed no report:\n${output}`);
    const page = await fetch(/GraphiQL +(\S+)/.exec(output)[1], { headers: { accept: 'text/html' } });
    if (!page.ok) throw new Error(`GraphiQL answered ${page.status}`);
  } finally {
    demo.kill();
    await exited;
  }
}

try {
  chmodSync(folder, 0o755);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  npm(['install', '--prefer-offline', '--no-audit', '--no-fund', packageSource()], folder);
  await runDemo();
  console.log('The installed package ran its demo and filed its report.');
} finally {
  rmSync(folder, { recursive: true, force: true });
}
