import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import type { FrequencyRange } from '../../radio/mou/frequency-range.js';
import type { Technology } from '../../radio/mou/terms.js';
import type { ColumnSpec } from './columns.js';
import { MEGAHERTZ, quantity, quantityColumn, wholeNumber, withUnit } from './numbers.js';
import type { Cell, Row } from './row.js';
import { choice } from './words.js';

/** Columns that station lists and drive tests have in common. */
export const CARRIER_COLUMNS = {
  technology: {
    names: ['technology', 'tech', 'rat', 'radio', 'network tech', 'system', 'standard'],
    several: 'earliest',
  },
  frequency: {
    ...quantityColumn(
      MEGAHERTZ,
      'dl frequency',
      'downlink frequency',
      'tx frequency',
      'transmit frequency',
      'dl freq',
      'tx freq',
      'centre frequency',
      'center frequency',
      'carrier frequency',
      'frequency',
      'freq',
      'downlink',
      'freq band',
    ),
    title: 'frequency',
    several: 'earliest',
  },
  channel: {
    names: ['channel', 'channel number', 'channel no', 'dl channel', 'bcch', 'bcch arfcn', 'nr-arfcn'],
    pattern: /^(dl|downlink)?([eu]?arfcn){1,3}(dl|downlink)?$/,
    several: 'all',
  },
  bandwidth: quantityColumn(
    MEGAHERTZ,
    'bandwidth',
    'bw',
    'channel bandwidth',
    'carrier bandwidth',
    'dl bandwidth',
    'channel bw',
    'channel width',
    'individual channel bandwidth',
  ),
  code: {
    names: [
      'code',
      'pci',
      'physical cell id',
      'physical cell identity',
      'psc',
      'sc',
      'scrambling code',
      'primary scrambling code',
      'cell parameter',
      'pci/psc',
      'psc/pci',
      'pci/sc',
      'pci or scrambling code',
    ],
    several: 'all',
  },
} as const satisfies Record<string, ColumnSpec>;

const technologyNamed = choice<Technology>({
  GSM: ['2G', 'G', 'DCS', 'E-GSM', 'GPRS', 'EDGE'],
  UMTS: ['3G', 'U', 'WCDMA', 'UTRA', 'HSPA', 'HSDPA', 'HSUPA', 'HSPAP'],
  LTE: ['4G', 'L', 'LTE-A', 'LTE Advanced', 'E-UTRA', 'TD-LTE', '4G LTE'],
  NR: ['5G', 'N', '5G NR', 'NR 5G'],
  OTHER: ['MMDS', 'DVB-T', 'WiMAX'],
});

/** "LTE", "4G", "L800", "GSM 900", "UMTS-FDD". */
export function technology({ text }: Cell): Technology {
  return technologyNamed({ text: text.replace(/(?<=[a-z])[ _-]?(\d{3,4}( ?MHz)?|FDD|TDD)$/i, '') });
}

export const frequencyMHz = quantity(MEGAHERTZ, { min: 30, max: 100_000 });
export const bandwidthMHz = quantity(MEGAHERTZ, { min: 0.005, max: 400 });

/** "791–801" or "791 to 801 MHz". Undefined for a cell that is not a range. */
export function rangeMHz(cell: Cell): FrequencyRange | undefined {
  const ends = cell.text.split(/(?<=[\dz] ?)(?:[-–—]|to) ?(?=\d)/i).map((text) => text.trim());
  if (ends.length !== 2) return undefined;
  const [from = '', to = ''] = ends;
  const { unit } = withUnit({ ...cell, text: to }, MEGAHERTZ.spellings);
  const range = { fromMHz: frequencyMHz({ ...cell, unit, text: from }), toMHz: frequencyMHz({ ...cell, text: to }) };
  if (range.fromMHz >= range.toMHz) throw new InputError(`${quote(cell.text)} must run from low to high.`);
  return range;
}

const naturalNumber = wholeNumber({ min: 0, max: 3_279_165 });

/** A list of several technologies may have a column for each, of which a row fills one. */
export function soleNumber<Key extends string>(row: Pick<Row<Key>, 'cells' | 'attempt'>, key: Key): number | undefined {
  const cells = row.cells(key);
  const [first] = cells;
  if (!first) return undefined;
  return row.attempt(key, () => {
    if (new Set(cells.map(naturalNumber)).size === 1) return naturalNumber(first);
    throw new InputError(`${cells.map(({ heading }) => quote(heading)).join(' and ')} differ. Fill only one.`);
  });
}
