import { expect, it } from 'vitest';
import { readMsi } from '../../src/formats/msi.js';

const signed = (angle) => (angle > 180 ? angle - 360 : angle);
const horizontal = (angle) => Math.abs(signed(angle)) / 4 + (angle > 180 ? 1 : 0);
const vertical = (angle) => Math.abs(signed(angle) - 4) / 4;
const DEGREES = Array.from({ length: 360 }, (_, angle) => angle);

function msi({ angles = DEGREES, line = (angle, loss) => `${angle} ${loss.toFixed(2)}` } = {}) {
  const section = (name, loss) => [
    `${name} ${angles.length}`,
    ...angles.map((angle) => line(angle, loss((angle + 360) % 360))),
  ];
  const keywords = ['NAME Sample 65°', 'FREQUENCY 806', 'GAIN 15.2 dBd', 'TILT ELECTRICAL', 'COMMENT horizontal 65'];
  return [...keywords, ...section('HORIZONTAL', horizontal), ...section('VERTICAL', vertical), ''].join('\n');
}

const read = (text) => readMsi(Buffer.from(text));
const PATTERN = {
  name: 'Sample 65°',
  horizontalLossDb: DEGREES.map(horizontal),
  verticalLossDb: DEGREES.map(vertical),
};

it.each([
  ['plainly', msi()],
  ['with tabs and CRLF', msi().replaceAll('\n', '\t\r\n').replace(/(\d) /g, '$1\t')],
  ['with decimal commas', msi({ line: (angle, loss) => `${angle},0 ${String(loss).replace('.', ',')}` })],
  ['with commas between', msi({ line: (angle, loss) => `${angle},${loss}` })],
  ['from -180° to 180°', msi({ angles: [...DEGREES, 360].map((angle) => angle - 180) })],
  ['with 360° as well as 0°', msi({ angles: [...DEGREES, 360] })],
  ['in lower case, without counts', msi().replace('HORIZONTAL 360', 'horizontal').replace('VERTICAL 360', 'Vertical')],
  ['in UTF-16', Buffer.from(`\uFEFF${msi()}`, 'utf16le')],
  ['in Windows-1252', Buffer.from(msi(), 'latin1')],
])('reads a file written %s', (_how, content) => {
  expect(read(content)).toEqual({ pattern: PATTERN, warnings: [] });
});

it('reads negative values as relative gain, with a warning', () => {
  const { pattern, warnings } = read(msi({ line: (angle, loss) => `${angle} ${-loss}` }));
  expect(pattern).toEqual(PATTERN);
  expect(warnings).toHaveLength(2);
});

it('fills in coarse steps and keeps fine ones', () => {
  expect(read(msi({ angles: DEGREES.filter((angle) => angle % 10 === 0) })).pattern.horizontalLossDb[15]).toBe(3.75);
  const fine = read(msi({ angles: DEGREES.flatMap((angle) => [angle, angle + 0.5]) })).pattern;
  expect([fine.verticalLossDb.length, fine.verticalLossDb[8]]).toEqual([720, 0]);
});

it.each([
  ['name,latitude\nA,54', /no HORIZONTAL table/],
  [msi().slice(0, -200), /VERTICAL table is cut short/],
  [msi().replace('\n10 2.50', '\n10 n/a'), /Line 17: "10 n\/a"/],
  [msi().replace('\n10 2.50', '\n9 2.50'), /Line 17.*9° twice/],
  [msi() + msi(), /second HORIZONTAL/],
  [msi({ angles: DEGREES.slice(0, 181) }), /nothing between 180° and 0°/],
  [msi({ line: (angle, loss) => `${angle} ${17 - loss}` }), /not gains in dBi/],
])('names what is wrong (%#)', (content, message) => {
  expect(() => read(content)).toThrow(message);
});
