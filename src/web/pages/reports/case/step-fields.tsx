import { useId, useState, type ReactNode } from 'react';
import { useGraphql } from '../../../api/query.js';
import { request } from '../../../api/request.js';
import { useViewer } from '../../../api/session.js';
import { graphql } from '../../../generated/index.js';
import {
  asOptions,
  FieldError,
  SelectField,
  TextField,
  useDebounced,
  useOperators,
  type FormValues,
} from '../../../kit/index.js';
import type { Case } from './queries.js';

const CASE_ID = graphql(`
  query CaseId($reference: String!) {
    interferenceReport(reference: $reference) {
      id
    }
  }
`);

const OWN_STATIONS = graphql(`
  query StationsToDisclose($filter: StationFilter) {
    stations(filter: $filter) {
      totalCount
      nodes {
        id
        name
        organisation {
          name
        }
      }
    }
  }
`);

export function OperatorField({ report }: { report: Case }): ReactNode {
  const { side } = useViewer().organisation;
  // The home administration may join the other side's too, once it has recorded that side's acknowledgement.
  const operators = asOptions(useOperators(side === report.side ? undefined : side).data);
  const outside = operators.filter(([id]) => !report.parties.some((party) => party.id === id));
  return <SelectField name="operatorId" label="Operator" required blank="Choose" options={outside} />;
}

export function StationField(): ReactNode {
  const { isAdministration, organisation } = useViewer();
  const [typed, setTyped] = useState('');
  const text = useDebounced(typed.trim()) || null;
  const own = isAdministration ? { side: organisation.side } : { organisationId: organisation.id };
  const { data, error } = useGraphql(OWN_STATIONS, { filter: { ...own, text } }, { keepPrevious: true });
  const { nodes = [], totalCount = 0 } = data?.stations ?? {};
  return (
    <>
      <TextField
        name="stationSearch"
        label="Find by name"
        type="search"
        value={typed}
        onChange={(event) => setTyped(event.target.value)}
      />
      <SelectField
        name="stationId"
        label="Station"
        required
        blank={data && totalCount === 0 ? 'None found' : 'Choose'}
        options={nodes.map(({ id, name, organisation: owner }) => [id, `${name} (${owner.name})`] as const)}
        hint={
          error?.message ??
          (totalCount > nodes.length && `The first ${nodes.length} of ${totalCount}. Type more of the name.`)
        }
      />
    </>
  );
}

export function OtherCaseField({
  name,
  suggestions,
}: {
  name: string;
  suggestions: { reference: string }[];
}): ReactNode {
  const listId = useId();
  return (
    <>
      <TextField name={name} label="The other case’s reference" required autoComplete="off" list={listId} />
      <datalist id={listId}>
        {suggestions.map(({ reference }) => (
          <option key={reference} value={reference} />
        ))}
      </datalist>
    </>
  );
}

/** The id of the case whose reference was typed. */
export async function readOtherCase(values: FormValues, name: string): Promise<string> {
  const { interferenceReport } = await request(CASE_ID, { reference: values.text(name) });
  if (!interferenceReport) throw new FieldError(name, 'There is no such report that you may see.');
  return interferenceReport.id;
}
