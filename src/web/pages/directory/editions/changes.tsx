import type { ReactNode } from 'react';
import type {
  ContactChangeKind,
  ContactField,
  EditionChangeFragment,
  EditionEntryFragment,
} from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import { Badge, DataTable, Difference, humanise, PlainList, type Tone } from '../../../kit/index.js';
import { bandsOf, FIELD_NAMES, KIND_NAMES, purposesOf, Reach, Who } from '../contacts/details.js';

graphql(`
  fragment EditionEntry on ContactEditionEntry {
    organisationName
    status
    details {
      kind
      name
      jobTitle
      emails
      phones
      purposes
      bands
      area
      confirmedAt
    }
  }
`);

graphql(`
  fragment EditionChange on ContactChange {
    kind
    fields
    before {
      ...EditionEntry
    }
    after {
      ...EditionEntry
    }
  }
`);

const TONES: Record<ContactChangeKind, Tone> = { ADDED: 'good', CHANGED: 'info', REMOVED: 'bad' };

function textOf(entry: EditionEntryFragment | null | undefined, field: ContactField): string | null | undefined {
  if (!entry?.details) return null;
  const { details } = entry;
  return {
    KIND: KIND_NAMES[details.kind],
    NAME: details.name,
    JOB_TITLE: details.jobTitle,
    EMAILS: details.emails.join(', '),
    PHONES: details.phones.join(', '),
    PURPOSES: purposesOf(details),
    BANDS: bandsOf(details),
    AREA: details.area,
    ORGANISATION_NAME: entry.organisationName,
  }[field];
}

export function EntryName({ entry }: { entry?: EditionEntryFragment | null }): ReactNode {
  return (
    <>
      {entry?.details && <Who contact={entry.details} />}
      {entry && entry.status !== 'LISTED' && <Badge>{humanise(entry.status)}</Badge>}
    </>
  );
}

function WhatDiffers({ change: { kind, fields, before, after } }: { change: EditionChangeFragment }): ReactNode {
  const details = (after ?? before)?.details;
  if (kind !== 'CHANGED') return details && <Reach contact={details} />;
  return (
    <PlainList
      items={fields.map((field) => (
        <Difference label={FIELD_NAMES[field]} before={textOf(before, field)} after={textOf(after, field)} />
      ))}
    />
  );
}

export function Changes({ changes }: { changes: readonly EditionChangeFragment[] }): ReactNode {
  return (
    <DataTable
      stacked
      label="Differences"
      rows={changes}
      rowKey={(_, index) => index}
      empty="Nothing differs."
      columns={[
        { header: 'Change', cell: ({ kind }) => <Badge tone={TONES[kind]}>{humanise(kind)}</Badge> },
        { header: 'Contact', cell: ({ before, after }) => <EntryName entry={after ?? before} /> },
        { header: 'Organisation', cell: ({ before, after }) => (after ?? before)?.organisationName },
        { header: 'Details', cell: (change) => <WhatDiffers change={change} /> },
      ]}
    />
  );
}
