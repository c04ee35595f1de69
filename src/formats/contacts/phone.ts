import { parsePhoneNumberFromString, type CountryCode, type PhoneNumber } from 'libphonenumber-js/max';
import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';
import { otherSide, SIDE_NAMES, type Side } from '../../radio/mou/terms.js';

export interface ParsedPhone {
  e164: string;
  /** What was assumed or dropped on the way. */
  warning?: string;
}

/** Manx numbers are part of the UK's plan. */
const COUNTRIES: Record<Side, CountryCode> = { IE: 'IE', UK: 'GB' };

/** An international number, or a national one as it is dialled on `side`. */
export function parsePhone(text: string, side: Side): ParsedPhone {
  // Ireland dials Northern Ireland's 028 numbers as 048.
  const dialled = text
    .replace(/^tel:/i, '')
    .replace(/\([a-z .]+\)$/i, '')
    .trim()
    .replace(/^\(\+(\d+)\)/, '+$1')
    .replace(/^\(?048\)?(?=([ -]?\d){8}$)/, '+44 28');
  const parse = (from: Side) =>
    parsePhoneNumberFromString(dialled, { defaultCountry: COUNTRIES[from], extract: false });
  const hasPrefix = /^\(?[+0]/.test(dialled);

  const home = parse(side);
  if (home?.isValid()) {
    const isWhole =
      hasPrefix ||
      [home.number.slice(1), home.formatNational().replace(/\D/g, '')].includes(dialled.replace(/\D/g, ''));
    return result(text, home, isWhole ? undefined : 'it has no leading 0, which spreadsheets drop');
  }
  const across = hasPrefix ? parse(otherSide(side)) : undefined;
  if (across?.isValid()) return result(text, across, `it is a number only in ${SIDE_NAMES[otherSide(side)]}`);
  if (hasPrefix && home?.isPossible()) return result(text, home, 'it is in no range known to be in use');
  throw new InputError(`${quote(text)} is not a phone number in ${SIDE_NAMES[side]}, nor a valid international one.`);
}

function result(text: string, { number, ext }: PhoneNumber, doubt: string | undefined): ParsedPhone {
  const remarks = [doubt, ext && 'its extension is not kept'].filter(Boolean).join(', and ');
  return remarks ? { e164: number, warning: `${quote(text)} was read as ${number}: ${remarks}.` } : { e164: number };
}
