import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { HEADER, HEADER_TEXT, RECORD, RECORD_TEXT, recordWith } from '../../formats/hcm/sample.js';
import { runCli, scratchFolder } from '../../support/cli.js';

const COLUMNS =
  'name,latitude,longitude,technology,frequency_mhz,bandwidth_mhz,code,eirp_dbm,antenna_height_m,azimuth_deg,beamwidth_deg';
const NEWRY = 'Sample Newry,54.175,-6.3375,LTE,806,10,200,58,25,180,65';

function fileOf(content) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'input'), content);
  return { folder, path: join(folder, 'input') };
}

it('prints a file as JSON', async () => {
  const { stdout } = await runCli(['hcm', 'read', fileOf(`${HEADER_TEXT}\r\n${RECORD_TEXT}`).path, '--format', 'json']);
  expect(JSON.parse(stdout)).toEqual({
    header: HEADER,
    records: [RECORD],
    warnings: [expect.stringContaining('line ends')],
  });
});

it('names the fault in a broken file', async () => {
  const result = await runCli(['hcm', 'read', fileOf(HEADER_TEXT + recordWith(108, 'tall')).path]);
  expect(result).toEqual({
    code: 1,
    stdout: '',
    stderr: 'borderband: Record 1, field 9Y (antenna height): "tall" is not a number.\n',
  });
});

it('writes a station table under an M_ name, never over an earlier request, and reads it back', async () => {
  const { folder, path } = fileOf(`${COLUMNS}\n${NEWRY}\n`);
  const options = ['--date', '2026-03-02', '--first-process', '17', '--output'];
  const written = join(folder, 'M_G_IRL_20260302_N_000017.txt');
  expect(await runCli(['hcm', 'write', path, ...options, folder])).toMatchObject({ code: 0, stdout: `${written}\n` });
  expect(readFileSync(written, 'latin1').slice(219)).toMatch(
    /^ {2}806.00000M.*G {2}006W201554N1030.* 28.0I180.0.*G {2}260000170111$/,
  );
  expect(await runCli(['hcm', 'write', path, ...options, folder])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('exists already'),
  });

  const { stdout: table } = await runCli(['hcm', 'read', written]);
  expect(parse(table, { bom: true, columns: true })).toMatchObject([
    { name: 'Sample Newry', side: 'UK', technology: 'LTE', code: '200', eirp_dbm: '58' },
  ]);
  expect((await runCli(['hcm', 'write', fileOf(table).path, ...options, '-'])).stdout).toBe(
    readFileSync(written, 'latin1'),
  );
});

it.each([
  ['Sample Dundalk,54.004,-6.402,LTE,806,10,1,58,25,,', /Write a file for each side/],
  ['Sample Armagh,54.35,-6.65,LTE,806,10,1,,25,,', /Record 2 \(Sample Armagh\).*lacks: power/],
])('writes nothing of a list that cannot go as one request (%#)', async (row, message) => {
  const { folder, path } = fileOf(`${COLUMNS}\n${NEWRY}\n${row}\n`);
  expect(await runCli(['hcm', 'write', path, '--output', folder])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(folder)).toEqual(['input']);
});
