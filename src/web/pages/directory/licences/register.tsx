import type { ReactNode } from 'react';
import { useGraphql } from '../../../api/query.js';
import { request } from '../../../api/request.js';
import type { LicenceFilter, LicenceStatus, RegisteredLicenceFragment } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import {
  Badge,
  BAND_NAMES,
  Card,
  DataTable,
  DateFilter,
  ExportButton,
  Filters,
  formatBand,
  formatCount,
  formatRange,
  humanise,
  namesOf,
  OrganisationFilter,
  Pager,
  QueryState,
  SelectFilter,
  TERRITORY_NAMES,
  useUrlState,
  type Column,
  type Tone,
} from '../../../kit/index.js';
import { LicenceActions } from './licence-actions.js';
import { periodOf, territoriesOf } from './terms.js';

graphql(`
  fragment RegisteredLicence on Licence {
    id
    reference
    territories
    validFrom
    validTo
    band
    status
    version
    actions
    holders {
      id
      name
    }
    frequencyRange {
      fromMHz
      toMHz
    }
    uplinkRange {
      fromMHz
      toMHz
    }
    predecessor {
      holders {
        name
      }
    }
  }
`);

const LICENCES = graphql(`
  query LicenceRegister($filter: LicenceFilter, $after: String) {
    licences(filter: $filter, first: 200, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        ...RegisteredLicence
      }
    }
  }
`);

const EXPORT = graphql(`
  query LicenceExport($filter: LicenceFilter) {
    exportLicences(filter: $filter) {
      fileName
      mediaType
      contentBase64
    }
  }
`);

const TONES: Record<LicenceStatus, Tone> = { FUTURE: 'info', IN_FORCE: 'good', ENDED: 'neutral' };

const COLUMNS: Column<RegisteredLicenceFragment>[] = [
  {
    header: 'Base transmit',
    cell: ({ frequencyRange, uplinkRange, band }) => (
      <>
        <strong>{formatRange(frequencyRange)}</strong>
        <small>
          {uplinkRange && band?.startsWith('FDD') ? `Uplink ${formatRange(uplinkRange)}` : formatBand(band)}
        </small>
      </>
    ),
  },
  {
    header: 'Holders',
    cell: ({ holders, reference, predecessor }) => (
      <>
        {namesOf(holders)}
        <small>{reference}</small>
        {predecessor && <small>Before: {namesOf(predecessor.holders)}</small>}
      </>
    ),
  },
  { header: 'Territories', cell: territoriesOf },
  {
    header: 'Period',
    cell: (licence) => (
      <>
        <Badge tone={TONES[licence.status]}>{humanise(licence.status)}</Badge>
        <small>{periodOf(licence)}</small>
      </>
    ),
  },
  {
    header: 'Actions',
    hideHeader: true,
    cell: (licence) => licence.actions.length > 0 && <LicenceActions licence={licence} />,
  },
];

export function Register(): ReactNode {
  const url = useUrlState();
  const filter: LicenceFilter = {
    holderId: url.get('organisation'),
    territory: url.oneOf('territory', TERRITORY_NAMES),
    band: url.oneOf('band', BAND_NAMES),
    inForceOn: url.get('on'),
  };
  const query = useGraphql(LICENCES, { filter, after: url.get('after') }, { keepPrevious: true });
  return (
    <Card>
      <Filters>
        <OrganisationFilter label="Holder" only={({ kind }) => kind === 'OPERATOR'} />
        <SelectFilter name="territory" label="Territory" options={TERRITORY_NAMES} />
        <SelectFilter name="band" label="Band" options={BAND_NAMES} />
        <DateFilter name="on" label="In force on" />
      </Filters>
      <QueryState query={query}>
        {({ licences }) => (
          <>
            <DataTable
              stacked
              label="Licences"
              columns={COLUMNS}
              rows={licences.nodes.toSorted((one, other) => one.frequencyRange.fromMHz - other.frequencyRange.fromMHz)}
              rowKey={({ id }) => id}
              empty="No licence matches. Each administration records its own side’s."
            />
            <Pager connection={licences} />
            {licences.totalCount > 0 && (
              <div className="row">
                <ExportButton fetchFile={async () => (await request(EXPORT, { filter })).exportLicences}>
                  Export CSV
                </ExportButton>
                <span className="muted">{formatCount(licences.totalCount, 'licence')}</span>
              </div>
            )}
          </>
        )}
      </QueryState>
    </Card>
  );
}
