import type { ReactNode } from 'react';
import { useGraphql } from '../../../api/query.js';
import { request } from '../../../api/request.js';
import type { ContactFilter, DirectoryContactFragment } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import {
  Badge,
  BAND_NAMES,
  Card,
  DataTable,
  ExportButton,
  Filters,
  formatCount,
  formatDate,
  OrganisationFilter,
  Pager,
  QueryState,
  SearchFilter,
  SelectFilter,
  SIDE_NAMES,
  ToggleFilter,
  useUrlState,
  type Column,
} from '../../../kit/index.js';
import { ContactActions } from './contact-actions.js';
import { Duties, PURPOSE_NAMES, Reach, SeenBy, Who } from './details.js';

graphql(`
  fragment DirectoryContact on Contact {
    id
    label
    kind
    name
    jobTitle
    emails
    phones
    purposes
    bands
    area
    private
    visibility
    confirmedAt
    mailFailedAt
    version
    canEdit
    organisation {
      name
      side
    }
  }
`);

const CONTACTS = graphql(`
  query DirectoryContacts($filter: ContactFilter, $after: String) {
    contacts(filter: $filter, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        ...DirectoryContact
      }
    }
  }
`);

const EXPORT = graphql(`
  query DirectoryExport($format: ContactFileFormat!, $filter: ContactFilter) {
    exportContacts(format: $format, filter: $filter) {
      fileName
      mediaType
      contentBase64
    }
  }
`);

const COLUMNS: Column<DirectoryContactFragment>[] = [
  { header: 'Contact', cell: (contact) => <Who contact={contact} /> },
  {
    header: 'Organisation',
    cell: ({ organisation }) => (
      <>
        {organisation.name}
        <small className="hide-on-phone">{SIDE_NAMES[organisation.side]}</small>
      </>
    ),
  },
  {
    header: 'Address and phone',
    cell: (contact) => (
      <>
        <Reach contact={contact} />
        {contact.mailFailedAt && <Badge tone="bad">Mail failed {formatDate(contact.mailFailedAt)}</Badge>}
      </>
    ),
  },
  { header: 'For', cell: (contact) => <Duties contact={contact} /> },
  {
    header: 'Seen by',
    cell: ({ visibility, confirmedAt }) => (
      <>
        <SeenBy visibility={visibility} />
        <small>{confirmedAt ? `Confirmed ${formatDate(confirmedAt)}` : 'Not confirmed'}</small>
      </>
    ),
  },
  { header: 'Actions', hideHeader: true, cell: (contact) => contact.canEdit && <ContactActions contact={contact} /> },
];

export function Directory(): ReactNode {
  const url = useUrlState();
  const filter: ContactFilter = {
    search: url.get('search'),
    organisationId: url.get('organisation'),
    side: url.oneOf('side', SIDE_NAMES),
    purpose: url.oneOf('purpose', PURPOSE_NAMES),
    band: url.oneOf('band', BAND_NAMES),
    mailFailed: url.get('failed') ? true : null,
  };
  const query = useGraphql(CONTACTS, { filter, after: url.get('after') }, { keepPrevious: true });
  return (
    <Card>
      <Filters>
        <SearchFilter name="search" label="Search" placeholder="Name, address, number or area" />
        <OrganisationFilter />
        <SelectFilter name="side" label="Side" options={SIDE_NAMES} />
        <SelectFilter name="purpose" label="Purpose" options={PURPOSE_NAMES} />
        <SelectFilter name="band" label="Band" options={BAND_NAMES} />
        <ToggleFilter name="failed" label="Mail has failed" />
      </Filters>
      <QueryState query={query}>
        {({ contacts }) => (
          <>
            <DataTable
              stacked
              label="Contacts"
              columns={COLUMNS}
              rows={contacts.nodes}
              rowKey={({ id }) => id}
              empty="No contact that you may see matches."
            />
            <Pager connection={contacts} />
            {contacts.totalCount > 0 && (
              <div className="row">
                <ExportButton fetchFile={async () => (await request(EXPORT, { filter, format: 'CSV' })).exportContacts}>
                  Export CSV
                </ExportButton>
                <ExportButton
                  fetchFile={async () => (await request(EXPORT, { filter, format: 'VCARD' })).exportContacts}
                >
                  Export vCard
                </ExportButton>
                <span className="muted">{formatCount(contacts.totalCount, 'contact')}</span>
              </div>
            )}
          </>
        )}
      </QueryState>
    </Card>
  );
}
