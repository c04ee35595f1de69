import { expect, it } from 'vitest';
import { calendarDate, instant } from '../../../src/formats/table/dates.js';

it.each([
  ['2026-02-01', {}],
  ['2026/2/1 00:00', {}],
  ['20260201', {}],
  ['01.02.2026', {}],
  ['01-Feb-26', {}],
  ['Sunday, February 1st, 2026', {}],
  ['46054', {}],
  ['01/02/2026', { dateOrder: 'DAY_FIRST' }],
  ['02/01/2026', { unit: 'mm/dd/yyyy' }],
])('reads %s as the first of February', (text, context) => {
  expect(calendarDate({ text, ...context })).toBe('2026-02-01');
});

it.each([
  ['01/02/2026', 'day or the month first'],
  ['2026-02-30', 'not a date'],
  ['1 Foo 2026', 'not a date'],
  ['2026', 'not a date'],
])('refuses the date %s', (text, message) => {
  expect(() => calendarDate({ text })).toThrow(message);
});

it.each([
  ['2026-07-14T13:30:05Z', undefined, false],
  ['2026-07-14 15:30:05+02:00', undefined, false],
  ['2026-07-14 13:30:05', 'UTC', false],
  ['14/07/2026 2:30:05 PM', undefined, true],
  ['2026.07.14_14.30.05', undefined, true],
  ['1784035805', undefined, false],
  ['1784035805000', undefined, false],
])('reads the time %s', (text, unit, zoneAssumed) => {
  expect(instant({ text, unit })).toEqual({ at: new Date('2026-07-14T13:30:05Z'), zoneAssumed });
});

it('takes the local clock for UTC in winter', () => {
  expect(instant({ text: '2026-01-14 00:30' }).at).toEqual(new Date('2026-01-14T00:30Z'));
});

it.each([
  ['2026-10-25 01:30', 'clocks change'],
  ['2026-03-29 01:30', 'clocks change'],
  ['14:30', 'no date'],
  ['2026-07-14', 'no time of day'],
  ['2026-07-14 25:00', 'hour'],
])('refuses the time %s', (text, message) => {
  expect(() => instant({ text })).toThrow(message);
});
