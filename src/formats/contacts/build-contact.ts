import { InputError } from '../../base/input-error.js';
import type { Side } from '../../radio/mou/terms.js';
import { withoutUndefined } from '../reading.js';
import { CONTACT_PURPOSES, type ContactEntry, type ContactKind } from './contact-entry.js';
import { parseEmail } from './email.js';
import { parsePhone } from './phone.js';

/** An address or number as written, with the heading or vCard property that it stood under. */
export interface Written {
  text: string;
  heading: string;
}

export interface WrittenContact extends Omit<ContactEntry, 'kind' | 'emails' | 'phones'> {
  kind?: ContactKind;
  emails: Written[];
  phones: Written[];
}

export interface Remark {
  column?: string;
  cause: string;
}

/** With a contact, the remarks are warnings. Without one, a single remark says why the entry is unusable. */
export interface BuiltContact {
  contact?: ContactEntry;
  remarks: Remark[];
}

const ROLE_ADDRESS = /^(noc|interference|coordination|spectrum|info|support|helpdesk|operations|oncall|duty)@/;

export function buildContact(written: WrittenContact, side: Side): BuiltContact {
  const remarks: Remark[] = [];
  const emails = usable(written.emails, remarks, ({ text }) => parseEmail(text));
  const phones = usable(written.phones, remarks, ({ text, heading }) => {
    const { e164, warning } = parsePhone(text, side);
    if (warning) remarks.push({ column: heading, cause: warning });
    return e164;
  });
  if (emails.length + phones.length === 0) {
    const cause = ['It has no usable e-mail address or phone number.', ...remarks.map((remark) => remark.cause)];
    return { remarks: [{ column: remarks[0]?.column, cause: cause.slice(0, 6).join(' ') }] };
  }
  // A person's details need consent and a mailbox's may not, so doubt makes a person.
  const isMailbox = !written.name && emails.length > 0 && emails.every((email) => ROLE_ADDRESS.test(email));
  const kind = written.kind ?? (isMailbox ? 'SHARED_MAILBOX' : 'PERSON');
  const purposes = CONTACT_PURPOSES.filter((purpose) => written.purposes.includes(purpose));
  return { contact: withoutUndefined({ ...written, kind, emails, phones, purposes }), remarks };
}

function usable(values: Written[], remarks: Remark[], parse: (value: Written) => string): string[] {
  const parsed = new Set<string>();
  for (const value of values) {
    try {
      parsed.add(parse(value));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      remarks.push({ column: value.heading, cause: error.message });
    }
  }
  return [...parsed];
}
