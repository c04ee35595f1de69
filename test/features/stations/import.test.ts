import writeXlsxFile from 'write-excel-file/node';
import { expect, it } from 'vitest';
import { coordinationReference, recordFromStation, writeHcm } from '../../../src/formats/hcm/index.js';
import { operations } from '../../support/client.js';
import { useHub } from '../../support/hub.js';
import { HEADER, LOUD, namesOf, table, upload } from './support.js';

const test = useHub();

const COUNTS = 'createdCount updatedCount unchangedCount retiredCount';
const row = (name, eirpDbm = 40) => `${name},52.1,-8.9,LTE,796,10,${eirpDbm},20,50`;

async function countsOf(client, input) {
  const payload = await client.mutate('importStations', input, COUNTS);
  return COUNTS.split(' ').map((count) => payload[count]);
}

it('works as the fixed operation is written, and a repeat changes nothing', async () => {
  const input = { ...table(row('A'), row('B')), dryRun: false };
  expect(await test.ieOperator.get(operations.ImportStations, { input })).toEqual({ createdCount: 2, userErrors: [] });
  await test.settle();
  const everything = () =>
    Promise.all([test.hub.db.station.findMany({ orderBy: { id: 'asc' } }), test.hub.db.auditEntry.count()]);
  const before = await everything();
  expect(await countsOf(test.ieOperator, input)).toEqual([0, 0, 2, 0]);
  expect(await everything()).toEqual(before);
});

it('previews a dry run, and then does just that', async () => {
  const input = { ...table(row('a', 43), row('C')), retireMissing: true };
  const fields = `${COUNTS} preview { change row name differences { field before after } }`;
  const dry = await test.ieOperator.mutate('importStations', { ...input, dryRun: true }, fields);
  expect(dry).toMatchObject({ createdCount: 1, updatedCount: 1, unchangedCount: 0, retiredCount: 1 });
  expect(dry.preview).toMatchObject([
    {
      ...{ change: 'UPDATED', row: 2, name: 'a' },
      differences: [
        { field: 'name', before: 'A', after: 'a' },
        { field: 'eirpDbm', before: '40', after: '43' },
      ],
    },
    { change: 'CREATED', row: 3, name: 'C' },
    { change: 'RETIRED', row: null, name: 'B' },
  ]);
  expect(await namesOf(test.ieOperator)).toEqual(['A', 'B']);

  expect(await test.ieOperator.mutate('importStations', input, fields)).toEqual(dry);
  await test.settle();
  const { nodes } = await test.ieOperator.get(
    '{ stations { nodes { name verdict history { nodes { change fileName } } } } }',
  );
  const revision = (change) => ({ change, fileName: 'sites.csv' });
  expect(nodes).toEqual([
    { name: 'a', verdict: 'WITHIN_TRIGGERS', history: { nodes: [revision('UPDATED'), revision('CREATED')] } },
    { name: 'C', verdict: 'WITHIN_TRIGGERS', history: { nodes: [revision('CREATED')] } },
  ]);
});

it('imports nothing from a file with a fault, and names every row and column', async () => {
  const input = table(row('Fine'), row('Wordy', 'high'), row('fine'));
  const { createdCount, problems, userErrors } = await test.ieOperator.attempt(
    'importStations',
    input,
    'createdCount problems { row column cause }',
  );
  expect(createdCount).toBe(0);
  expect(problems).toEqual([
    { row: 3, column: 'eirp_dbm', cause: expect.stringContaining('"high"') },
    { row: 4, column: null, cause: expect.stringContaining('Row 2 has the same name') },
  ]);
  expect(userErrors[0].message).toMatch(/^Row 3 \(Wordy\), column "eirp_dbm"/);
  expect(await namesOf(test.ieOperator)).toEqual(['a', 'C']);
});

it.each([
  ['a header alone', table()],
  ['an empty file', upload('')],
  ['a picture', upload(Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'map.png')],
  ['a contradicting side', upload(`${HEADER},side\n${row('Sided')},UK`)],
])('refuses %s, and retires nothing', async (_, file) => {
  const payload = await test.ieOperator.attempt('importStations', { ...file, retireMissing: true }, 'retiredCount');
  expect(payload).toMatchObject({ retiredCount: 0, userErrors: [{ code: 'INVALID' }] });
  expect(await namesOf(test.ieOperator)).toEqual(['a', 'C']);
});

it('creates each station once when the same file comes twice at once, here from the administration', async () => {
  const rows = Array.from({ length: 2100 }, (_, index) => `Twin ${index},52.1,-8.9,NR,3650,100,60,20,50`);
  const organisationId = await test.secondIeOperator.organisationId();
  const both = await Promise.all([
    countsOf(test.secondIeOperator, table(...rows)),
    countsOf(test.comreg, { ...table(...rows), organisationId }),
  ]);
  expect(both.sort()).toEqual([
    [0, 0, 2100, 0],
    [2100, 0, 0, 0],
  ]);
  const exported = await test.comreg.download(
    await test.comreg.get(`{ stationsExportUrl(organisationId: "${organisationId}") }`),
  );
  expect(await countsOf(test.secondIeOperator, upload(await exported.arrayBuffer()))).toEqual([0, 0, 2100, 0]);
});

it('reads a workbook, and exports a name that looks like a formula as text', async () => {
  const cells = [HEADER.split(','), ['=1+1', 54.6, -6.2, 'LTE', 798.5, 5, 50, 20, 60]];
  const workbook = await writeXlsxFile(cells).toBuffer();
  expect(await countsOf(test.otherOperator, upload(workbook, 'sites.xlsx'))).toEqual([1, 0, 0, 0]);
  const csv = await (await test.otherOperator.download(await test.otherOperator.get('{ stationsExportUrl }'))).text();
  expect(csv).toContain("\r\n'=1+1,");
  expect(await countsOf(test.otherOperator, upload(csv))).toEqual([0, 0, 1, 0]);
});

it('reads an Annex 2A file', async () => {
  const reference = coordinationReference({ side: 'IE', year: 2026, process: 1 });
  const { record } = recordFromStation({ ...LOUD, ...LOUD.position }, { side: 'IE', reference });
  const { bytes } = writeHcm({ contents: 'N', origin: 'IRL', destination: 'G', writtenOn: '2026-03-03' }, [record]);
  expect(await countsOf(test.ieOperator, upload(bytes, 'M_IRL.txt'))).toEqual([1, 0, 0, 0]);
  const { nodes } = await test.ieOperator.get(
    '{ stations(filter: { text: "loud" }) { nodes { eirpDbm antenna { kind } } } }',
  );
  expect(nodes).toEqual([{ eirpDbm: expect.closeTo(62, 0), antenna: { kind: 'HCM' } }]);
});

it('takes pattern files alongside, and notices when one changes', async () => {
  const cut = (title, backDb) => [
    `${title} 360`,
    ...Array.from({ length: 360 }, (_, deg) => `${deg} ${deg < 90 || deg > 270 ? 0 : backDb}`),
  ];
  const msi = (backDb) =>
    upload(['NAME Panel', ...cut('HORIZONTAL', backDb), ...cut('VERTICAL', backDb)].join('\n'), 'PANEL.msi');
  const list = upload(
    `${HEADER},azimuth_deg,pattern_file\nPanel,54.2,-4.6,LTE,816,10,60,20,100,90,C:\\antennas\\panel`,
  );
  const client = test.manxOperator;
  expect((await client.attempt('importStations', list)).userErrors[0].message).toMatch(/pattern file .* not/);
  expect(await countsOf(client, { ...list, patternFiles: [msi(25)] })).toEqual([1, 0, 0, 0]);
  expect(await countsOf(client, { ...list, patternFiles: [msi(25)] })).toEqual([0, 0, 1, 0]);
  expect(await countsOf(client, { ...list, patternFiles: [msi(18)] })).toEqual([0, 1, 0, 0]);
  await test.settle();
  const [station] = (
    await client.get(
      '{ stations { nodes { antenna { horizontalLossDb } assessment { lines { terms { antennaLossDb } } } } } }',
    )
  ).nodes;
  expect(station.antenna.horizontalLossDb[180]).toBe(18);
  // It points east, and the line with the least margin is behind it.
  expect(station.assessment.lines[0].terms.antennaLossDb).toBeCloseTo(18, 0);
});

it('warns of a station across the border, keeps it from the other side, and never passes it', async () => {
  const input = table('Abroad,54.18,-6.335,LTE,806,10,0,20,50');
  const { warnings } = await test.secondIeOperator.mutate('importStations', input, 'warnings { row cause }');
  expect(warnings).toEqual([{ row: 2, cause: expect.stringMatching(/in Northern Ireland.*Example Telecom Ireland/) }]);
  await test.settle();
  const query = '{ stations(filter: { text: "Abroad" }) { nodes { verdict } } }';
  expect((await test.comreg.get(query)).nodes).toEqual([{ verdict: 'CANNOT_BE_DETERMINED' }]);
  expect((await test.ofcom.get(query)).nodes).toEqual([]);
});
