import type { Side } from '../../radio/mou/terms.js';
import type { InputFile, Reading } from '../reading.js';
import { simplify, type ColumnSpecs } from '../table/columns.js';
import { readTable } from '../table/read-table.js';
import type { Cell, Row } from '../table/row.js';
import { flag, label, listOf } from '../table/words.js';
import { writeCsv } from '../table/write-csv.js';
import { buildContact, type Written } from './build-contact.js';
import type { ContactEntry } from './contact-entry.js';
import { splitEmails } from './email.js';
import { bandsNamed, kindNamed, purposeNamed, purposesAmong } from './vocabulary.js';

const WHOSE =
  '(primary|secondary|second|alternative|alternate|other|business|work|office|home|contact|direct|main|company|companymain|outofhours|ooh)?';

/** Ours, and those of Outlook, Google (old and new) and Thunderbird. */
const COLUMNS = {
  name: {
    names: ['name', 'display name', 'full name', 'contact name', 'contact person', 'contact', 'point of contact'],
    several: 'earliest',
  },
  firstName: { names: ['first name', 'given name', 'forename'] },
  middleName: { names: ['middle name', 'additional name'] },
  lastName: { names: ['last name', 'family name', 'surname'] },
  organisation: {
    names: [
      'organisation',
      'operator',
      'licensee',
      'organization',
      'organisation name',
      'organization name',
      'organization 1 - name',
      'company',
      'company name',
    ],
    several: 'earliest',
  },
  jobTitle: {
    names: ['job_title', 'organization title', 'organization 1 - title', 'position', 'role', 'title'],
    several: 'earliest',
  },
  kind: { names: ['kind', 'contact kind'] },
  isMailbox: { names: ['shared mailbox', 'is shared mailbox', 'shared'] },
  emails: {
    names: ['emails', 'mail'],
    pattern: new RegExp(`^${WHOSE}email\\d?(address(es)?|value)?\\d?$`),
    several: 'all',
  },
  phones: {
    names: ['phones', 'landline'],
    pattern: new RegExp(
      `^${WHOSE}(phone|telephone|tel|mobile|mobilephone|cell|cellphone)\\d?(numbers?|no|value)?\\d?$|^contactnumber$`,
    ),
    several: 'all',
  },
  labels: { names: [], pattern: /^(email|phone)\d(label|type|displayname)$|^emaildisplayname$/, several: 'all' },
  purposes: { names: ['purposes', 'purpose', 'contact for', 'contact purpose'] },
  categories: { names: ['categories', 'labels', 'group membership'], several: 'all' },
  bands: { names: ['bands', 'band', 'bands mhz', 'band mhz', 'frequency bands'] },
  area: { names: ['area', 'areas', 'region'], several: 'earliest' },
} as const satisfies ColumnSpecs<string>;

type ContactRow = Row<keyof typeof COLUMNS>;

const HONORIFIC = /^(mr|mrs|ms|miss|mx|dr|prof)\.?$/i;

export function readContactTable(file: InputFile, side: Side): Promise<Reading<ContactEntry>> {
  return readTable(file, {
    subject: 'contacts',
    columns: COLUMNS,
    required: [{ anyOf: ['emails', 'phones'], advice: '"email" or "phone"' }],
    readRow: (row) => readContact(row, side),
  });
}

function readContact(row: ContactRow, side: Side): ContactEntry | undefined {
  const nameParts = (['firstName', 'middleName', 'lastName'] as const).flatMap((key) => row.optional(key, label) ?? []);
  const name = row.optional('name', label) ?? (nameParts.join(' ') || undefined);
  const organisation = row.optional('organisation', label);
  row.name = name ?? organisation;
  const labels = row.cells('labels');
  const { contact, remarks } = buildContact(
    {
      name,
      organisation,
      jobTitle: row.optional('jobTitle', (cell) => (HONORIFIC.test(cell.text) ? undefined : label(cell))),
      kind:
        row.optional('kind', kindNamed) ??
        row.optional('isMailbox', (cell) => (flag(cell) ? 'SHARED_MAILBOX' : 'PERSON')),
      emails: written(row.cells('emails'), labels, splitEmails),
      phones: written(row.cells('phones'), labels, splitPhones),
      purposes: [
        ...(row.optional('purposes', listOf(purposeNamed)) ?? []),
        ...purposesAmong(row.cells('categories').flatMap(({ text }) => text.split(/:::|[;,]/))),
      ],
      bands: row.optional('bands', ({ text }) => bandsNamed(text)) ?? [],
      area: row.optional('area', label),
    },
    side,
  );
  for (const { column, cause } of remarks) row.remark(contact ? 'warning' : 'problem', column, cause);
  return contact;
}

function splitPhones(text: string): string[] {
  return text
    .split(/:::|;(?!ext)|[\n|]|(?<=\d{4}) ?(?:[,/]|or) ?(?=[+0(])/)
    .map((part) => part.trim())
    .filter(Boolean);
}

/** Google labels each numbered column: a star marks the preferred one, and a fax reaches nobody. */
function written(cells: Cell[], labels: Cell[], split: (text: string) => string[]): Written[] {
  const stem = ({ heading }: Cell) => simplify(heading).replace(/(value|address|label|type|displayname)$/, '');
  const labelsOf = (cell: Cell) => labels.filter((other) => stem(other) === stem(cell)).map(({ text }) => text);
  const isPreferred = (cell: Cell) =>
    /^primary/i.test(cell.heading) || labelsOf(cell).some((text) => text.startsWith('*'));
  return cells
    .filter((cell) => /mail/i.test(cell.heading) || !labelsOf(cell).some((text) => /fax/i.test(text)))
    .sort((a, b) => Number(isPreferred(b)) - Number(isPreferred(a)))
    .flatMap((cell) => {
      // Outlook exports a colleague's Exchange path, and the address only in the display name.
      const shown = /^\/o=/i.test(cell.text) ? /\(([^()\s]+@[^()\s]+)\)/.exec(labelsOf(cell).join())?.[1] : undefined;
      return split(shown ?? cell.text).map((text) => ({ text, heading: cell.heading }));
    });
}

export function writeContactsCsv(contacts: readonly ContactEntry[]): string {
  return writeCsv<ContactEntry>(
    {
      organisation: (contact) => contact.organisation,
      name: (contact) => contact.name,
      job_title: (contact) => contact.jobTitle,
      kind: (contact) => contact.kind,
      emails: (contact) => contact.emails.join('; '),
      phones: (contact) => contact.phones.join('; '),
      purposes: (contact) => contact.purposes.join('; '),
      bands: (contact) => contact.bands.join('; '),
      area: (contact) => contact.area,
    },
    contacts,
  );
}
