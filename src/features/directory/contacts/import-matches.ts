import type { Contact } from '../../../generated/prisma/client.js';
import { nameKey } from '../organisations.js';
import { changedFields, detailsOf, type Details } from './details.js';
import type { OwnedEntry } from './import-owners.js';

/** Bounds the work where thousands of contacts have one name and one switchboard. */
const MOST_CANDIDATES = 20;

export function fingerprint(organisationId: string, details: Details): string {
  return JSON.stringify([organisationId, detailsOf(details)]);
}

/** What a file leaves blank stays. So does the kind, which most files only let us guess and which decides who sees it. */
export function merged(contact: Details, entry: Details): Details {
  const either = <Item>(given: Item[], present: Item[]): Item[] => (given.length > 0 ? given : present);
  return {
    kind: contact.kind,
    name: entry.name ?? contact.name,
    jobTitle: entry.jobTitle ?? contact.jobTitle,
    area: entry.area ?? contact.area,
    emails: either(entry.emails, contact.emails),
    phones: either(entry.phones, contact.phones),
    purposes: either(entry.purposes, contact.purposes),
    bands: either(entry.bands, contact.bands),
  };
}

/** Colleagues share switchboards and team addresses, so two names are never one contact. */
function isSameContact(contact: Details, entry: Details): boolean {
  if (contact.name && entry.name) return nameKey(contact.name) === nameKey(entry.name);
  // A person's name must not end up on a mailbox that the other administration sees without consent.
  if (entry.name && entry.kind !== contact.kind) return false;
  if (contact.emails.length + entry.emails.length === 0) return contact.name === entry.name;
  return contact.emails[0] === entry.emails[0];
}

function reachKeys(organisationId: string, { emails, phones }: Details): string[] {
  return [...emails, ...phones].map((reach) => `${organisationId} ${reach}`);
}

function indexBy(contacts: Contact[], keysOf: (contact: Contact) => string[]): Map<string, Contact[]> {
  const index = new Map<string, Contact[]>();
  for (const contact of contacts) {
    for (const key of keysOf(contact)) {
      const group = index.get(key);
      if (group) group.push(contact);
      else index.set(key, [contact]);
    }
  }
  return index;
}

/** Pairs entries with stored contacts, one to one and the closest first, so that a repeat finds the same pairs. */
export function matchEntries(entries: OwnedEntry[], contacts: Contact[]): Map<OwnedEntry, Contact> {
  const byPrint = indexBy(contacts, (contact) => [fingerprint(contact.organisationId, contact)]);
  const byReach = indexBy(contacts, (contact) => reachKeys(contact.organisationId, contact));
  const alike = ({ organisation, details }: OwnedEntry): Contact[] =>
    reachKeys(organisation.id, details)
      .flatMap((key) => byReach.get(key)?.slice(0, MOST_CANDIDATES) ?? [])
      .filter((contact) => isSameContact(contact, details));
  const passes: ((entry: OwnedEntry) => Contact[])[] = [
    ({ organisation, details }) => byPrint.get(fingerprint(organisation.id, details)) ?? [],
    (entry) => alike(entry).filter((contact) => changedFields(contact, merged(contact, entry.details)).length === 0),
    alike,
  ];
  const matches = new Map<OwnedEntry, Contact>();
  const taken = new Set<Contact>();
  for (const candidatesFor of passes) {
    for (const entry of entries.filter((each) => !matches.has(each))) {
      const contact = candidatesFor(entry).find((each) => !taken.has(each));
      if (!contact) continue;
      matches.set(entry, contact);
      taken.add(contact);
    }
  }
  return matches;
}
