import { useRef, type ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { useGraphql } from '../../../api/query.js';
import { mutate } from '../../../api/request.js';
import { useViewer } from '../../../api/session.js';
import type { ArrangementOutcomeFragment, ArrangementSuggestionQuery } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import {
  ActionForm,
  Button,
  Card,
  FileDrop,
  Notice,
  PageHeader,
  ProvisionalNotice,
  QueryState,
  useOperators,
  useUrlState,
  type FormValues,
} from '../../../kit/index.js';
import { Declaration, readDeclaration } from '../declaration.js';
import { ARRANGEMENTS } from '../labels.js';
import { ATTACH, PROPOSE, SAVE_DRAFT } from '../mutations.js';
import { TermsFields } from './terms-fields.js';
import { atFields, readTerms, type InitialTerms } from './terms-values.js';

const SUGGESTION = graphql(`
  query ArrangementSuggestion($id: ID!) {
    station(id: $id) {
      id
      name
      canEdit
    }
    suggestedArrangement(stationId: $id) {
      title
      borderLimitDbuvm
      innerLimitDbuvm
      waivesTenKmRule
      validFrom
      obstacles
      provisional
      counterparts {
        id
        name
        side
      }
      frequencyRanges {
        fromMHz
        toMHz
      }
    }
  }
`);

function Origin({ station, suggestedArrangement: suggestion }: ArrangementSuggestionQuery): ReactNode {
  if (!station) return <Notice tone="warn">There is no such station that you may see, so the form is blank.</Notice>;
  const name = <Link to={`/stations/${station.id}`}>{station.name}</Link>;
  if (!suggestion)
    return (
      <Notice>
        The hub has no ready draft for {name}: it offers one for your own stations that need coordination.
      </Notice>
    );
  if (suggestion.obstacles.length === 0)
    return <Notice>Filled in with the parties, frequencies and least limits that would cover {name}.</Notice>;
  return (
    <Notice tone="warn">
      {suggestion.obstacles.map((obstacle) => (
        <p key={obstacle}>{obstacle}</p>
      ))}
      <p>
        No arrangement would cover {name}.{' '}
        <Link to={`/coordination/new?station=${station.id}`}>Request coordination</Link> instead.
      </p>
    </Notice>
  );
}

function NewForm({ station, suggestedArrangement: suggestion }: Partial<ArrangementSuggestionQuery>): ReactNode {
  const navigate = useNavigate();
  const isDraft = useRef(false);
  /** Set if the draft was saved and its document refused, so that the next try makes no second draft. */
  const draftId = useRef<string>(undefined);
  const initial: InitialTerms = {
    ...suggestion,
    scope: { kind: 'STATIONS', stations: station?.canEdit ? [station] : [] },
  };

  async function submit(values: FormValues): Promise<ArrangementOutcomeFragment> {
    const terms = readTerms(values);
    const common = { counterpartIds: values.all('counterpartIds'), idempotencyKey: values.idempotencyKey };
    const [document] = await values.uploads('document');
    if (!isDraft.current)
      return mutate(PROPOSE, { ...terms, ...common, document, declaredLawful: readDeclaration(values) });
    const saved = atFields(await mutate(SAVE_DRAFT, { ...common, terms, arrangementId: draftId.current }));
    if (!saved.arrangement || !document) return saved;
    draftId.current = saved.arrangement.id;
    return mutate(ATTACH, { arrangementId: saved.arrangement.id, document });
  }

  return (
    <QueryState query={useOperators()}>
      {(operators) => (
        <div onSubmitCapture={({ nativeEvent }) => (isDraft.current = nativeEvent.submitter?.id === 'save-draft')}>
          <ActionForm
            submit={submit}
            submitLabel="Propose"
            refresh={false}
            footer={
              <Button id="save-draft" type="submit">
                Save as a draft
              </Button>
            }
            onDone={({ arrangement }) => void navigate(`/arrangements/${arrangement?.id}`)}
          >
            <TermsFields initial={initial} parties={suggestion?.counterparts ?? []} operators={operators} />
            <Card title="Signature">
              <FileDrop name="document" label="Signed document" hint="It can be attached later." />
              <Declaration />
            </Card>
          </ActionForm>
        </div>
      )}
    </QueryState>
  );
}

function FormForStation({ id }: { id: string }): ReactNode {
  return (
    <QueryState query={useGraphql(SUGGESTION, { id })}>
      {(result) => (
        <>
          <Origin {...result} />
          {result.suggestedArrangement?.provisional && (
            <ProvisionalNotice
              reasons={['The limits rest on a provisional prediction, so the station may need higher ones.']}
            />
          )}
          <NewForm {...result} />
        </>
      )}
    </QueryState>
  );
}

export default function NewArrangementPage(): ReactNode {
  const viewer = useViewer();
  const stationId = useUrlState().get('station');
  const form = stationId ? <FormForStation key={stationId} id={stationId} /> : <NewForm />;
  return (
    <div className="stack narrow">
      <PageHeader
        title="New arrangement"
        back={ARRANGEMENTS}
        summary="It takes effect once every party has accepted and both administrations have approved."
      />
      {!viewer.isAdministration && viewer.can('WRITE') ? (
        form
      ) : (
        <Notice>Only an operator’s members and managers can propose an arrangement.</Notice>
      )}
    </div>
  );
}
