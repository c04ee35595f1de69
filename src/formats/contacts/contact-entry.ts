import type { BandId } from '../../radio/mou/bands.js';

export const CONTACT_PURPOSES = ['INTERFERENCE', 'COORDINATION', 'ARRANGEMENTS', 'OUT_OF_HOURS', 'GENERAL'] as const;
export type ContactPurpose = (typeof CONTACT_PURPOSES)[number];

export type ContactKind = 'PERSON' | 'SHARED_MAILBOX';

/** A contact point as files hold it. It has an address or a phone number, and need not have a name. */
export interface ContactEntry {
  name?: string;
  organisation?: string;
  jobTitle?: string;
  kind: ContactKind;
  /** The preferred one first. */
  emails: string[];
  /** E.164, the preferred one first. */
  phones: string[];
  /** Empty where the file does not say. */
  purposes: ContactPurpose[];
  /** Empty for every band. */
  bands: BandId[];
  area?: string;
}
