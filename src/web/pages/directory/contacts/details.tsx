import type { ReactNode } from 'react';
import type {
  BandId,
  ContactField,
  ContactKind,
  ContactPurpose,
  ContactVisibility,
} from '../../../generated/graphql.js';
import { BAND_NAMES, PlainList } from '../../../kit/index.js';

export const KIND_NAMES: Record<ContactKind, string> = { PERSON: 'Person', SHARED_MAILBOX: 'Shared mailbox' };

export const PURPOSE_NAMES: Record<ContactPurpose, string> = {
  INTERFERENCE: 'Interference',
  COORDINATION: 'Coordination',
  ARRANGEMENTS: 'Arrangements',
  OUT_OF_HOURS: 'Out of hours',
  GENERAL: 'General',
};

const VISIBILITY_NAMES: Record<ContactVisibility, string> = {
  OWN_ADMINISTRATION: 'Own administration only',
  BOTH_ADMINISTRATIONS: 'Both administrations',
  EVERYONE: 'Every organisation',
};

export const FIELD_NAMES: Record<ContactField, string> = {
  KIND: 'Kind',
  NAME: 'Name',
  JOB_TITLE: 'Job title',
  EMAILS: 'Addresses',
  PHONES: 'Phones',
  PURPOSES: 'Purposes',
  BANDS: 'Bands',
  AREA: 'Area',
  ORGANISATION_NAME: 'Organisation',
};

/** What a contact has in the directory, in an import and in an edition alike. */
export interface Details {
  kind: ContactKind;
  name?: string | null;
  jobTitle?: string | null;
  emails: string[];
  phones: string[];
  purposes: ContactPurpose[];
  bands: BandId[];
  area?: string | null;
}

export function purposesOf({ purposes }: Pick<Details, 'purposes'>): string {
  return purposes.map((purpose) => PURPOSE_NAMES[purpose]).join(', ');
}

export function bandsOf({ bands }: Pick<Details, 'bands'>): string {
  return bands.map((band) => BAND_NAMES[band]).join(', ') || 'All bands';
}

export function Who({ contact }: { contact: Details }): ReactNode {
  return (
    <>
      <strong>{contact.name ?? 'No name'}</strong>
      <small>{contact.jobTitle ?? KIND_NAMES[contact.kind]}</small>
    </>
  );
}

export function Reach({ contact }: { contact: Pick<Details, 'emails' | 'phones'> }): ReactNode {
  // An address may hold a question mark, which would otherwise begin a mailto link's headers.
  const mailto = (email: string): string => `mailto:${email.split('@').map(encodeURIComponent).join('@')}`;
  const emails = contact.emails.map((email) => <a href={mailto(email)}>{email}</a>);
  const phones = contact.phones.map((phone) => <a href={`tel:${phone}`}>{phone}</a>);
  return <PlainList items={[...emails, ...phones]} />;
}

export function Duties({ contact }: { contact: Details }): ReactNode {
  return (
    <>
      {purposesOf(contact) || <span className="muted">No purpose set</span>}
      <small>{[bandsOf(contact), contact.area].filter(Boolean).join(' · ')}</small>
    </>
  );
}

export function SeenBy({ visibility }: { visibility: ContactVisibility }): ReactNode {
  return (
    <>
      <span className="phone-label">Seen by: </span>
      {VISIBILITY_NAMES[visibility]}
    </>
  );
}
