// Runs the benchmarks in test/bench one after another: all of them, or the one named, with its own arguments.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const [wanted, ...args] = process.argv.slice(2);
const names = readdirSync('test/bench')
  .filter((file) => file.endsWith('.js'))
  .map((file) => file.slice(0, -'.js'.length));

if (wanted && !names.includes(wanted)) {
  console.error(`There is no benchmark "${wanted}". Choose from: ${names.join(', ')}.`);
  process.exit(1);
}
for (const name of wanted ? [wanted] : names) {
  console.log(`\n== ${name} ==`);
  const { status } = spawnSync(process.execPath, [`test/bench/${name}.js`, ...args], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
