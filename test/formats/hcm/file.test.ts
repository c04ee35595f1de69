import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/base/input-error.js';
import {
  coordinationReference,
  describeHcmProblem,
  looksLikeHcm,
  readHcm,
  readHcmStations,
  referenceKey,
  writeHcm,
} from '../../../src/formats/hcm/index.js';
import { conformancePath, describeConformance } from '../../support/conformance.js';
import { HEADER, HEADER_TEXT, RECORD, RECORD_TEXT, recordWith } from './sample.js';

const read = (content) => readHcm(Buffer.from(content));
const said = ({ warnings }) => warnings.map(describeHcmProblem).join('\n');
const SECOND = recordWith(210, '000018');
const HEADER_OF_TWO = recordWith(187, '000002', HEADER_TEXT);

describe('writing', () => {
  it('gives the layout byte for byte, which reads back without a warning', () => {
    const { bytes, fileName, warnings } = writeHcm(HEADER, [RECORD]);
    expect([bytes.length, fileName, warnings]).toEqual([438, 'M_IRL_G_20260302_N_000017.txt', []]);
    expect(bytes.toString()).toBe(HEADER_TEXT + RECORD_TEXT);
    expect(readHcm(bytes)).toEqual({ variant: 'STANDARD', header: HEADER, records: [RECORD], warnings: [] });
  });

  it('carries rounded seconds into minutes and degrees', () => {
    expect(writeHcm(HEADER, [{ ...RECORD, latitude: 54.99999, longitude: -6.016666 }]).bytes.toString()).toContain(
      '006W010055N0000',
    );
  });

  it('shortens and transliterates names and remarks, with a warning', () => {
    const written = writeHcm(HEADER, [{ ...RECORD, name: 'Dún na nGall – Bearnas Mór', remarks: 'Ó’Néill\r\n4°' }]);
    expect(readHcm(written.bytes).records[0]).toMatchObject({ name: 'Dun na nGall - Bearn', remarks: "O'Neill  4deg" });
    expect(said(written)).toMatch(/field 4A.*shortened.*\n.*field 13Z.*ASCII/);
  });

  it.each([
    [{ antennaHeightM: 10000 }, '9Y'],
    [{ antennaHeightM: 12.5 }, '9Y'],
    [{ powerDbw: 30.04 }, '8B1'],
    [{ powerDbw: NaN }, '8B1'],
    [{ siteHeightM: -1000 }, '4Z'],
    [{ azimuthDeg: 360 }, '9A'],
    [{ azimuthDeg: null }, '9A'],
    [{ verticalCode: '000ND00' }, '9B'],
    [{ txFrequencyMHz: 100000 }, '1A'],
    [{ latitude: 91 }, '4C'],
    [{ reference: 'IRL2600001701111' }, '13X'],
    [{ name: ' ' }, '4A'],
    [{ horizontalCode: '090EA10' }, '9XH'],
    [{ emission: '10M00D7W' }, '7A'],
    [{ requestedOn: '2026-02-30' }, '2W'],
    [{ status: 'X' }, '13Y'],
    [{ serviceRadiusKm: 5 }, '4D'],
    [{ txFrequencyMHz: null }, '8B1'],
  ])('refuses %j', (change, field) => {
    expect(() => writeHcm(HEADER, [{ ...RECORD, ...change }])).toThrow(`Record 1, field ${field} (`);
  });

  it('reports every fault at once: here an address that would be cut, and a reference used twice', () => {
    expect(() => writeHcm({ ...HEADER, email: `${'a'.repeat(30)}@comreg.example` }, [RECORD, RECORD])).toThrow(
      /Header, field 5.*\nRecord 2, field 13X.*record 1/,
    );
  });

  it('makes 13X references', () => {
    expect(coordinationReference({ side: 'IE', year: 2026, process: 17 })).toBe('IRL260000170111');
    expect(
      coordinationReference({
        side: 'UK',
        year: 2030,
        process: 5,
        frequencyNumber: 12,
        recordCount: 3,
        recordNumber: 2,
      }),
    ).toBe('G  300000051232');
    expect(() => coordinationReference({ side: 'UK', year: 2030, process: 1e6 })).toThrow('process number');
    expect(referenceKey('g__300000051232')).toBe(referenceKey('G  300000051232'));
  });
});

describe('reading', () => {
  const blocks = [HEADER_OF_TWO, RECORD_TEXT, SECOND];
  const wrapped = (record) => `P0000001${record}42${'ID 7'.padEnd(20)}`;
  const bnetza = [HEADER_OF_TWO.slice(0, 200), wrapped(RECORD_TEXT), wrapped(SECOND)];

  it.each([
    ['CRLF', `${blocks.join('\r\n')}\r\n`, /line ends/],
    ['LF and blank lines', blocks.join('\n\n'), /line ends/],
    ['line ends only after records', `${HEADER_OF_TWO}${RECORD_TEXT}\r\n${SECOND}\r\n\x1a`, /Ctrl-Z/],
    ['trimmed lines', blocks.map((block) => `${block.trimEnd()}\n`).join(''), /Spaces are missing/],
    ['a byte-order mark', `\uFEFF${blocks.join('')}`, /byte-order mark/],
    ['UTF-16', Buffer.from(`\uFEFF${blocks.join('')}`, 'utf16le'), /UTF-16/],
    ['the BNetzA layout', bnetza.join(''), /BNetzA/],
    ['the BNetzA layout in trimmed lines', bnetza.map((block) => `${block.trimEnd()}\r\n`).join(''), /BNetzA/],
    ['a wrong count', HEADER_TEXT + RECORD_TEXT + SECOND, /says 1, but the file holds 2/],
  ])('puts up with %s', (_what, content, warning) => {
    const file = read(content);
    expect(file.records).toMatchObject([RECORD, { ...RECORD, reference: 'IRL260000180111' }]);
    expect(said(file)).toMatch(warning);
    expect(looksLikeHcm(Buffer.from(content))).toBe(true);
  });

  it('keeps what the BNetzA variant adds', () => {
    const file = read(bnetza.join(''));
    expect([file.variant, file.records.length, file.header.destination]).toEqual(['BNETZA', 2, null]);
    expect(file.records[0].bnetza).toEqual({ processNumber: 'P0000001', operatorId: '42', uniqueId: 'ID 7' });
  });

  it.each([
    [29, 'SAMPLE HILL 1'.padStart(20), {}, '4A'],
    [52, '  7w020054n1044', {}, '4C'],
    [97, '- 3.0', {}, '9B'],
    [85, '30.000', {}, '8B1'],
    [104, '  16', {}, '9G'],
    [104, '16,0', {}, '9G'],
    [49, 'G__', { country: 'G' }, '4B'],
    [112, '033ea03', {}, '9XH'],
    [1, '80600.00000K', { txFrequencyMHz: 80.6 }, '1A'],
    [126, '           M', { rxFrequencyMHz: null }, '1Y'],
    [76, ' 10M00D7W', { emission: '10M00D7W' }, '7A'],
    [119, '       ', { verticalCode: null }, '9XV'],
    [112, '000ND00', { horizontalCode: '000ND00' }, '9A'],
    [92, '360.0', { azimuthDeg: 0 }, '9A'],
  ])('warns of byte %i as "%s"', (from, text, change, field) => {
    const file = read(HEADER_TEXT + recordWith(from, text));
    expect(file.records).toEqual([{ ...RECORD, ...change }]);
    expect(said(file)).toContain(`Record 1, field ${field} (`);
  });

  it.each([
    [1, '00806.00000M'],
    [1, '    0.806  G'],
    [85, '+030.0'],
  ])('takes byte %i as "%s" for the same value', (from, text) => {
    expect(read(HEADER_TEXT + recordWith(from, text))).toMatchObject({ records: [RECORD], warnings: [] });
  });

  it.each([
    ['Windows-1252', Buffer.from(HEADER_TEXT + recordWith(29, 'Dún Mór      '), 'latin1')],
    ['UTF-8 counted in characters', HEADER_TEXT + recordWith(29, 'Dún Mór      ')],
    ['UTF-8 counted in bytes', HEADER_TEXT + RECORD_TEXT.replace('SAMPLE HILL 1', 'Dún Mór    ')],
  ])('reads a name in %s', (_what, content) => {
    expect(read(content).records).toEqual([{ ...RECORD, name: 'Dún Mór' }]);
  });

  it.each([
    [recordWith(56, '61'), /Record 2, field 4C.*under 60/],
    [recordWith(52, '54N1044007W0200'), /Record 2, field 4C.*longitude and then/],
    [recordWith(52, ' '.repeat(15)), /Record 2, field 4C.*blank/],
    [recordWith(85, '  3O.0'), /Record 2, field 8B1.*not a number/],
    [recordWith(12, ' '), /Record 2, field 1A.*unit/],
    [recordWith(21, '31022026'), /Record 2, field 2C.*not a date/],
    [recordWith(92, '400.0'), /Record 2, field 9A/],
    [recordWith(112, '099EA03'), /Record 2, field 9XH.*1 to 65/],
    [SECOND.slice(0, 100), /Record 2: it has 100 bytes, not 219/],
    [`${SECOND.replace('LTE ', 'LTE')}\n`, /Record 2: it has 218 bytes/],
  ])('names the record, the field and the cause (%#)', (second, message) => {
    expect(() => read(HEADER_OF_TWO + RECORD_TEXT + second)).toThrow(message);
    expect(looksLikeHcm(Buffer.from(HEADER_OF_TWO + RECORD_TEXT + second))).toBe(true);
  });

  it('points to where the fields begin to slip in a file without line ends', () => {
    const slipped = HEADER_OF_TWO + RECORD_TEXT.replace('HILL', 'HILLTOP') + SECOND;
    expect(() => read(slipped)).toThrow(/^Record 1, field 4C[^\n]*\nRecord 3: it has 3 bytes[^\n]*$/);
  });

  it('does not take a table for Annex 2A', () => {
    const stations = readFileSync(new URL('../../fixtures/assessment/no-terrain.csv', import.meta.url));
    for (const table of [
      stations,
      Buffer.from('name,position\nA,007W020054N1044\n'),
      Buffer.from('PK\x03\x04'.padEnd(500, '\0')),
    ]) {
      expect(looksLikeHcm(table)).toBe(false);
      expect(() => readHcm(table)).toThrow(/not (an HCM )?Annex 2A/);
    }
  });
});

describe('properties', () => {
  const steps = (min, max, perUnit = 1) => fc.integer({ min, max }).map((count) => count / perUnit);
  const text = (maxLength) => fc.string({ minLength: 1, maxLength }).map((value) => value.trim() || 'X');
  const day = fc
    .integer({ min: -25000, max: 50000 })
    .map((days) => new Date(days * 86_400_000).toISOString().slice(0, 10));
  const change = fc.record({
    name: text(20),
    remarks: fc.option(text(50)),
    latitude: steps(-324000, 324000, 3600),
    longitude: steps(-648000, 648000, 3600),
    txFrequencyMHz: steps(1, 2_000_000_000, 1e5),
    rxFrequencyMHz: fc.option(steps(1, 999_999, 10)),
    powerDbw: steps(-9999, 9999, 10),
    siteHeightM: fc.option(steps(-999, 9999)),
    antennaHeightM: steps(0, 9999),
    azimuthDeg: steps(0, 3599, 10),
    elevationDeg: steps(-900, 900, 10),
    gainDb: fc.option(steps(0, 999, 10)),
    inUseOn: fc.option(day),
    concludedOn: fc.option(day),
    country: fc.constantFrom('IRL', 'G'),
    powerReference: fc.constantFrom('E', 'I'),
    polarisation: fc.constantFrom('H', 'SL', 'M'),
  });
  const lists = fc.array(change, { maxLength: 4 }).map((changes) =>
    changes.map((each, process) => ({
      ...RECORD,
      ...each,
      reference: coordinationReference({ side: 'UK', year: 2026, process }),
    })),
  );

  it('reads back exactly what was written', () => {
    const property = fc.property(lists, (records) => {
      const { bytes } = writeHcm(HEADER, records);
      expect(bytes.toString('latin1')).toMatch(new RegExp(`^[ -~]{${219 * (records.length + 1)}}$`));
      expect(readHcm(bytes)).toMatchObject({
        header: { ...HEADER, recordCount: records.length },
        records,
        warnings: [],
      });
    });
    fc.assert(property, { seed: 1483, numRuns: 400 });
  });

  it('answers any damage with a result or an InputError', async () => {
    const edit = fc.tuple(
      fc.nat(656),
      fc.nat(4),
      fc.oneof(
        fc.uint8Array({ maxLength: 4 }),
        fc.constantFrom('\n', ' ', '-', '0', '.').map((character) => Buffer.from(character)),
      ),
    );
    const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
      const bytes = edits.reduce(
        (file, [at, lost, added]) =>
          Buffer.concat([file.subarray(0, at), added, file.subarray(at + (lost || added.length))]),
        Buffer.from(HEADER_OF_TWO + RECORD_TEXT + SECOND),
      );
      const { rows, problems, warnings } = await readHcmStations({ fileName: 'M_damaged.txt', bytes });
      expect(rows.length === 2 || problems.length + warnings.length > 0).toBe(true);
      for (const { value } of rows)
        expect([value.latitude, value.longitude, value.frequencyMHz].every(Number.isFinite)).toBe(true);
    });
    await fc.assert(property, { seed: 1483, numRuns: 2000 });
  });

  it('never reads a file that has lost a byte', () => {
    const whole = HEADER_OF_TWO + RECORD_TEXT + SECOND;
    for (let at = 0; at < whole.length; at++)
      expect(() => read(whole.slice(0, at) + whole.slice(at + 1))).toThrow(InputError);
  });
});

describeConformance("the ITU's example files", () => {
  const itu = (prefix) =>
    readHcm(
      readFileSync(
        conformancePath(
          'hcm',
          readdirSync(conformancePath('hcm')).find((name) => name.startsWith(prefix)),
        ),
      ),
    );

  it('reads every record', () => {
    expect(['01a', '01b', '02', '03a'].map((prefix) => itu(prefix).records.length)).toEqual([2, 2, 6, 2]);
    expect(said(itu('01a'))).toContain('says 6, but the file holds 2');
  });

  it('reads the values that break the format', () => {
    const place = (north, east) => ({ latitude: expect.closeTo(north, 4), longitude: expect.closeTo(east, 4) });
    expect(itu('01b').header).toMatchObject({ contents: null, writtenOn: null, destination: null });
    expect(itu('01b').records[0]).toMatchObject({
      txFrequencyMHz: null,
      rxFrequencyMHz: 411.0125,
      gainDb: 5,
      ...place(14.50833, 38.7175),
    });
    expect(itu('02').records[0]).toMatchObject({
      name: 'Test BS2 - S1',
      powerDbw: 30,
      elevationDeg: -5,
      verticalCode: '030PF04',
    });
    expect(itu('03a').records[0]).toMatchObject({ horizontalCode: null, ...place(4.28361, 36.89167) });
  });
});
