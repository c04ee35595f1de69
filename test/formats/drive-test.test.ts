import { expect, it } from 'vitest';
import { readDriveTest } from '../../src/formats/drive-test.js';
import { fileOf, messagesOf, sampleFile, valuesOf, workbookOf } from './files.js';

const read = (headings, cells) => readDriveTest(fileOf(`time,lat,lon,${headings}\n2026-01-14T10:00Z,54,-6.4,${cells}`));

it('reads a log', async () => {
  expect(valuesOf(await readDriveTest(sampleFile('drive-test.csv')))[0]).toEqual({
    measuredAt: '2026-07-14T13:30:05.000Z',
    latitude: 54.088,
    longitude: -6.369,
    level: -85.5,
    unit: 'RSRP',
    code: 0,
    channel: 6200,
  });
});

it.each([
  ['Field strength (dBµV/m)', '62', 62, 'DBUVM'],
  ['field_dbuv_m', '62', 62, 'DBUVM'],
  ['Level', '62 dB(μV/m)', 62, 'DBUVM'],
  ['level_dbm', '-70', -70, 'DBM'],
  ['RSSI,RSRP (dBm)', '-60,-90', -90, 'RSRP'],
  ['value,unit', '-90,RSRP', -90, 'RSRP'],
])('knows the unit of %s', async (headings, cells, level, unit) => {
  expect(valuesOf(await read(headings, cells))).toMatchObject([{ level, unit }]);
});

it.each([
  ['level', '-70', 'no unit'],
  ['rsrp', '85', 'outside -160 to -20'],
  ['level_dbm,unit', '-5,dBuV/m', "the row's unit"],
  ['rsrp,pci', '-85,2147483647', '2147483647'],
])('refuses %s of %s', async (headings, cells, cause) => {
  expect(messagesOf((await read(headings, cells)).problems)).toEqual([expect.stringContaining(cause)]);
});

it('joins a date and a time, says which clock it assumed, and passes over gaps', async () => {
  const [day, time] = [new Date('2026-07-14'), new Date('1899-12-30T14:30:05Z')];
  const rows = [
    ['Date', 'Time', 'Lat', 'Lon', 'RSRP'],
    [day, time, 54, -6.4, -90],
    [day, time, 0, 0, -90],
    [day, time, 54, -6.4],
  ];
  const reading = await readDriveTest(await workbookOf({ Log: rows }));
  expect(valuesOf(reading)).toMatchObject([{ measuredAt: '2026-07-14T13:30:05.000Z' }]);
  expect(messagesOf(reading.warnings)).toEqual([
    expect.stringContaining('Irish and UK time'),
    'Row 3: Left out: it has no position.',
    'Row 4: Left out: it has no level.',
  ]);
});
