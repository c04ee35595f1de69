import ICAL from 'ical.js';
import type { ContactEntry } from './contact-entry.js';

/** vCard 3.0, which Outlook, Google, Apple and Thunderbird all import. */
export function writeVCards(contacts: readonly ContactEntry[]): string {
  return contacts.map((contact) => `BEGIN:VCARD\r\n${linesOf(contact).join('\r\n')}\r\nEND:VCARD\r\n`).join('');
}

function linesOf({
  name,
  organisation,
  jobTitle,
  kind,
  emails,
  phones,
  purposes,
  bands,
  area,
}: ContactEntry): string[] {
  const preferred = (index: number) => (index === 0 ? ';TYPE=PREF' : '');
  return [
    'VERSION:3.0',
    ...line('FN', name ?? emails[0] ?? phones[0]),
    // Required, and we do not know which part of a name is the family's.
    ICAL.helpers.foldline(`N:;${escape(name ?? '')};;;`),
    ...line('ORG', organisation),
    ...line('TITLE', jobTitle),
    ...emails.flatMap((email, index) => line(`EMAIL;TYPE=INTERNET${preferred(index)}`, email)),
    ...phones.flatMap((phone, index) => line(`TEL;TYPE=VOICE${preferred(index)}`, phone)),
    ...(purposes.length > 0 ? [ICAL.helpers.foldline(`CATEGORIES:${purposes.join(',')}`)] : []),
    ...line('X-BORDERBAND-KIND', kind),
    ...line('X-BORDERBAND-BANDS', bands.join(' ')),
    ...line('X-BORDERBAND-AREA', area),
  ];
}

function line(head: string, value: string | undefined): string[] {
  return value ? [ICAL.helpers.foldline(`${head}:${escape(value)}`)] : [];
}

/** RFC 2426 §4. Every kind of line break is escaped, so that no text can begin a property of its own. */
function escape(text: string): string {
  return text.replace(/[\\;,]/g, '\\$&').replace(/\r\n|[\p{Cc}\u2028\u2029]/gu, '\\n');
}
