import { InputError } from '../../base/input-error.js';
import { roundMHz, toHz, type Technology } from '../../radio/mou/index.js';

/** Radio Regulations Appendix 1: four characters of bandwidth, three of class, and two that are optional. */
export const EMISSION =
  /^(H\d{3}|[1-9]([HKMG]\d\d|\d[HKMG]\d|\d\d[HKMG]))[NAHRJBCFGDPKLMQVWX][0-37-9X][NA-FWX]([A-HJ-NWX][NCFTWX]?| [NCFTWX])?$/;

const HZ_PER_UNIT: Record<string, number> = { G: 1e9, M: 1e6, K: 1e3, H: 1 };

/** The classes met in other administrations' files; X stands for "not otherwise covered". */
const CLASSES: Record<Technology, string> = {
  GSM: 'G7WEF',
  UMTS: 'G7WEF',
  LTE: 'G7WEF',
  NR: 'G7WEF',
  OTHER: 'XXX',
};

/** For example `10M0G7WEF`: the unit's letter stands where the decimal point would. */
export function emissionOf(technology: Technology, bandwidthMHz: number): string {
  const hertz = toHz(bandwidthMHz);
  const [letter, unitHz] = Object.entries(HZ_PER_UNIT).find(([, size]) => hertz >= size) ?? ['H', 1];
  const digits = (hertz / unitHz).toPrecision(3);
  if (hertz < 1 || Math.round(Number(digits) * unitHz) !== hertz) {
    throw new InputError(`A bandwidth of ${bandwidthMHz} MHz does not fit in the three digits of field 7A.`);
  }
  return `${digits.includes('.') ? digits.replace('.', letter) : digits + letter}${CLASSES[technology]}`;
}

/** Also reads the five-character form, `10M00`, that some files use. */
export function bandwidthOfEmission(emission: string): number | undefined {
  const [, whole, letter, fraction] = /^(\d*)([HKMG])(\d*)/.exec(emission) ?? [];
  const hertz = Number(`${whole}.${fraction}`) * (HZ_PER_UNIT[letter ?? ''] ?? NaN);
  return hertz > 0 ? roundMHz(hertz / 1e6) : undefined;
}
