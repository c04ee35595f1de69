import type { ReactNode } from 'react';
import { useGraphql } from '../../../api/query.js';
import { useViewer } from '../../../api/session.js';
import type { AcrossTheBorderQuery, NeighbourContactsFragment } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import {
  Card,
  DataTable,
  DateFilter,
  Filters,
  formatDate,
  formatRange,
  Notice,
  parseNumber,
  PlainList,
  QueryState,
  SearchFilter,
  SelectFilter,
  TERRITORY_NAMES,
  useUrlState,
} from '../../../kit/index.js';
import { purposesOf, Reach } from '../contacts/details.js';
import { TERRITORIES_OF, territoriesOf } from './terms.js';

graphql(`
  fragment NeighbourContacts on Organisation {
    id
    name
    contacts {
      name
      emails
      phones
      purposes
    }
  }
`);

const NEIGHBOURS = graphql(`
  query AcrossTheBorder($frequencyRange: FrequencyRangeInput, $date: Date, $territory: Territory) {
    neighbours(frequencyRange: $frequencyRange, date: $date, territory: $territory) {
      date
      frequencyRanges {
        fromMHz
        toMHz
      }
      unlicensed {
        fromMHz
        toMHz
      }
      administration {
        ...NeighbourContacts
      }
      licensees {
        organisation {
          ...NeighbourContacts
        }
        licence {
          territories
        }
        overlap {
          fromMHz
          toMHz
        }
      }
    }
  }
`);

function ContactsOf({ organisation }: { organisation: NeighbourContactsFragment }): ReactNode {
  const items = (organisation.contacts ?? []).map((contact) => (
    <>
      <small>{[contact.name, purposesOf(contact)].filter(Boolean).join(' · ')}</small>
      <Reach contact={contact} />
    </>
  ));
  return <PlainList items={items} />;
}

function Answer({ neighbours }: AcrossTheBorderQuery): ReactNode {
  const { date, frequencyRanges, licensees, unlicensed, administration } = neighbours;
  if (frequencyRanges.length === 0)
    return <Notice>You hold no licence on {formatDate(date)}. Type the frequencies that you mean.</Notice>;
  const organisations = [...new Map(licensees.map(({ organisation }) => [organisation.id, organisation])).values()];
  const blocksOf = (id: string): ReactNode[] =>
    licensees
      .filter(({ organisation }) => organisation.id === id)
      .map(({ overlap, licence }) => (
        <>
          {overlap.map(formatRange).join(', ')} <span className="muted">{territoriesOf(licence)}</span>
        </>
      ));
  return (
    <>
      <p role="status">
        On {formatDate(date)}, for base transmit {frequencyRanges.map(formatRange).join(', ')}:
      </p>
      <DataTable
        stacked
        label="Licensees across the border"
        rows={organisations}
        rowKey={({ id }) => id}
        empty="The hub knows no licensee across the border on these frequencies."
        columns={[
          { header: 'Licensee', cell: ({ name }) => <strong>{name}</strong> },
          { header: 'Overlap', cell: ({ id }) => <PlainList items={blocksOf(id)} /> },
          {
            header: 'How to reach them',
            cell: (each) =>
              each.contacts?.length ? (
                <ContactsOf organisation={each} />
              ) : (
                <span className="muted">Shares no contacts. Ask {administration.name}.</span>
              ),
          },
        ]}
      />
      {unlicensed.length > 0 && (
        <Notice>The hub knows no licence across the border for {unlicensed.map(formatRange).join(', ')}.</Notice>
      )}
      <div>
        <h2>{administration.name}</h2>
        <ContactsOf organisation={administration} />
      </div>
    </>
  );
}

export function Neighbours(): ReactNode {
  const url = useUrlState();
  const { side } = useViewer().organisation;
  const [fromMHz, toMHz] = [parseNumber(url.get('from') ?? ''), parseNumber(url.get('to') ?? '')];
  const frequencyRange = fromMHz !== null && toMHz !== null && fromMHz < toMHz ? { fromMHz, toMHz } : null;
  const isHalfTyped = !frequencyRange && Boolean(url.get('from') ?? url.get('to'));
  const query = useGraphql(
    NEIGHBOURS,
    { frequencyRange, date: url.get('on'), territory: url.oneOf('across', TERRITORY_NAMES) },
    { enabled: !isHalfTyped },
  );
  return (
    <Card>
      <div className="short-filters">
        <Filters>
          <SearchFilter name="from" label="From (MHz)" placeholder="All that you hold" />
          <SearchFilter name="to" label="To (MHz)" placeholder="Downlink or uplink" />
          <DateFilter name="on" label="On the day" />
          {side === 'IE' && <SelectFilter name="across" label="Territory" options={TERRITORIES_OF.UK} />}
        </Filters>
      </div>
      {isHalfTyped ? (
        <Notice>Give the lower and the upper edge in MHz, with a point for decimals.</Notice>
      ) : (
        <QueryState query={query}>{(result) => <Answer {...result} />}</QueryState>
      )}
    </Card>
  );
}
