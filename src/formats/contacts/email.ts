import { domainToASCII } from 'node:url';
import { z } from 'zod';
import { InputError } from '../../base/input-error.js';
import { quote } from '../../base/quote.js';

/** RFC 5321 §4.5.3.1.3 */
const LONGEST_ADDRESS = 254;

/** The address in "noc@operator.example", "NOC <noc@operator.example>" or a `mailto:` link, in lower case. */
export function parseEmail(text: string): string {
  const bare = (/<([^<>]*)>$/.exec(text)?.[1] ?? text).trim().replace(/^(mailto|smtp):/i, '');
  const address = bare.replace(/(?<=@)[\p{L}\p{N}.-]+$/u, (domain) => domainToASCII(domain)).toLowerCase();
  const isValid =
    address.length <= LONGEST_ADDRESS &&
    z.regexes.html5Email.test(address) &&
    /\.[a-z][a-z0-9-]+$/.test(address) &&
    !/^\.|\.[.@]/.test(address);
  if (!isValid) throw new InputError(`${quote(text)} is not an e-mail address.`);
  return address;
}

/** Several addresses in one cell. Google parts them with " ::: ", and a comma may also stand in a name. */
export function splitEmails(text: string): string[] {
  return text
    .split(/:::|[;\n]|(?<=@[^\s,]{1,255})(?:,|\s+\/\s|\s(?=\s*[^\s<]{1,64}@))/)
    .map((part) => part.trim())
    .filter(Boolean);
}
