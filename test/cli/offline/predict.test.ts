import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { packagePath } from '../../../src/base/package-path.js';
import { runCli, scratchFolder } from '../../support/cli.js';

const CASES = packagePath('test/fixtures/p1546/direct-cases.csv');

it('prints the field of each of the 500 direct cases to 1e-6 dB', async () => {
  const { code, stdout, stderr } = await runCli(['predict', CASES]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/^id,field_dbuv_m\n(d\d{4},-?\d+\.\d{8}\n){500}$/);
  const printed = parse(stdout, { columns: true });
  parse(readFileSync(CASES), { columns: true }).forEach((expected, index) => {
    expect(printed[index].id).toBe(expected.id);
    expect(Math.abs(printed[index].field_dbuv_m - expected.expected_field_dbuv_m)).toBeLessThan(1e-6);
  });
});

it('names every bad row, and prints no fields', async () => {
  const file = join(scratchFolder(), 'paths.csv');
  const [header, first, second] = readFileSync(CASES, 'utf8').split('\n');
  writeFileSync(file, [header, first.replace('913.0', '9130'), second.replace(',sea,', ',lake,')].join('\n'));
  const { code, stdout, stderr } = await runCli(['predict', file]);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toContain('Row 2 (d0001): The frequency must be from 30 to 4000 MHz');
  expect(stderr).toContain('Row 3 (d0002), column "rx_environment": "lake" is not one of');
});

it('says in one line that a file is missing', async () => {
  expect(await runCli(['predict', 'absent.csv'])).toMatchObject({
    code: 1,
    stderr: 'borderband: Cannot read absent.csv: there is no such file.\n',
  });
});
