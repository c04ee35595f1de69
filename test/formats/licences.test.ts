import { expect, it } from 'vitest';
import { readLicences, writeLicences } from '../../src/formats/licences.js';
import { fileOf, sampleFile, valuesOf, workbookOf } from './files.js';

const SAMPLE = [
  {
    holders: ['Sample Télécom'],
    territories: ['NI', 'GB'],
    fromMHz: 925.1,
    toMHz: 930.1,
    validFrom: '2013-02-01',
    validUntil: '2030-07-12',
    reference: 'S-1',
  },
  {
    holders: ['Sample Mobile, Ltd', 'Sample Wireless'],
    territories: ['IM'],
    fromMHz: 1805.1,
    toMHz: 1810.9,
    validFrom: '2020-11-23',
    reference: 'S-2',
  },
];

it('reads licences, joint ones too, and writes them back', async () => {
  expect(valuesOf(await readLicences(sampleFile('licences.csv')))).toEqual(SAMPLE);
  const licences = [...SAMPLE, { ...SAMPLE[0], holders: ['=A; B', 'C'] }];
  expect(valuesOf(await readLicences(fileOf(writeLicences(licences)), 'UK'))).toEqual(licences);
});

it("reads a range in one cell and a workbook's dates, and knows that Ireland has one territory", async () => {
  const rows = [
    ['Licensee', 'Base transmit', 'Start date', 'Expiry'],
    ['A', '791–801 MHz', new Date('2015-07-01'), 'indefinite'],
  ];
  expect(valuesOf(await readLicences(await workbookOf({ Blocks: rows }), 'IE'))).toEqual([
    { holders: ['A'], territories: ['IE'], fromMHz: 791, toMHz: 801, validFrom: '2015-07-01' },
  ]);
});

const read = (row) => readLicences(fileOf(`holder,territory,From (MHz),To (MHz),valid from,valid to\n${row}`), 'UK');

it('leaves the Isle of Man out of "UK", and learns the order of dates from the file', async () => {
  expect(valuesOf(await read('A,UK,791,796,01/02/2013,31/12/2033'))).toMatchObject([
    { territories: ['NI', 'GB'], validFrom: '2013-02-01' },
  ]);
});

it.each([
  ['A,IE,791,796,,', 'territory', 'not on the UK side'],
  ['A,IE; NI,791,796,,', 'territory', 'one side'],
  ['A,NI,796,791,,', 'To (MHz)', 'above the lower edge'],
  ['A,NI,791,796,01/02/2013,', 'valid from', 'day or the month'],
  ['A,NI,791,796,2020-01-01,2019-01-01', 'valid to', 'before the start'],
])('refuses %s', async (row, column, cause) => {
  expect((await read(row)).problems).toEqual([{ row: 2, name: 'A', column, cause: expect.stringContaining(cause) }]);
});
