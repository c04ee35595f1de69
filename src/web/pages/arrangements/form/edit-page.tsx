import type { ReactNode } from 'react';
import { useNavigate, useParams } from 'react-router';
import { useGraphql } from '../../../api/query.js';
import { mutate } from '../../../api/request.js';
import type { ArrangementOutcomeFragment } from '../../../generated/graphql.js';
import {
  ActionForm,
  Card,
  FileDrop,
  NotFound,
  Notice,
  PageHeader,
  QueryState,
  ReadGuard,
  TextArea,
  useOperators,
  type FormValues,
} from '../../../kit/index.js';
import { ARRANGEMENT, type Arrangement, type Version } from '../arrangement-query.js';
import { Declaration, readDeclaration } from '../declaration.js';
import { AMEND, SAVE_DRAFT } from '../mutations.js';
import { TermsFields } from './terms-fields.js';
import { atFields, initialTermsOf, readTerms } from './terms-values.js';

/** The draft, the pending version, or else the last that was approved. */
function startingVersion({ versions }: Arrangement): Version {
  return versions.findLast(({ state }) => ['DRAFT', 'PROPOSED', 'ACCEPTED', 'APPROVED'].includes(state))!;
}

function EditForm({ arrangement }: { arrangement: Arrangement }): ReactNode {
  const { id, status, parties, revision } = arrangement;
  const navigate = useNavigate();
  const isDraft = status === 'DRAFT';
  const leave = (): void => void navigate(`/arrangements/${id}`);

  async function submit(values: FormValues): Promise<ArrangementOutcomeFragment> {
    const common = { arrangementId: id, terms: readTerms(values), expectedRevision: values.number('expectedRevision') };
    if (isDraft) return mutate(SAVE_DRAFT, { ...common, counterpartIds: values.all('counterpartIds') });
    return mutate(AMEND, {
      ...common,
      reason: values.optionalText('reason'),
      document: (await values.uploads('document'))[0],
      declaredLawful: readDeclaration(values),
      idempotencyKey: values.idempotencyKey,
    });
  }

  return (
    <QueryState query={useOperators()}>
      {(operators) => (
        <ActionForm
          submit={async (values) => atFields(await submit(values))}
          submitLabel={isDraft ? 'Save the draft' : 'Propose the amendment'}
          onDone={leave}
          onCancel={leave}
        >
          <TermsFields
            initial={initialTermsOf(startingVersion(arrangement))}
            parties={parties}
            operators={isDraft ? operators : undefined}
          />
          {!isDraft && (
            <Card title="Signature">
              <TextArea name="reason" label="What has changed, and why" />
              <FileDrop name="document" label="Signed document" hint="It can be attached later." />
              <Declaration />
            </Card>
          )}
          <ReadGuard name="expectedRevision" current={revision}>
            <a href={`/arrangements/${id}`} target="_blank" rel="noreferrer">
              Read it in a new tab
            </a>
            : the terms on this form would replace those.
          </ReadGuard>
        </ActionForm>
      )}
    </QueryState>
  );
}

function Edit({ arrangement }: { arrangement: Arrangement }): ReactNode {
  const { id, title, status, actions } = arrangement;
  const isDraft = status === 'DRAFT';
  return (
    <div className="stack narrow">
      <PageHeader
        title={isDraft ? 'Edit the draft' : 'Amend the arrangement'}
        back={{ to: `/arrangements/${id}`, label: title }}
        summary={
          !isDraft &&
          'A new version needs every acceptance and approval again. One that is in force stays so meanwhile.'
        }
      />
      {actions.includes(isDraft ? 'EDIT_DRAFT' : 'AMEND') ? (
        <EditForm arrangement={arrangement} />
      ) : (
        <Notice>You cannot change this arrangement now.</Notice>
      )}
    </div>
  );
}

export default function EditArrangementPage(): ReactNode {
  const { id = '' } = useParams();
  return (
    <QueryState query={useGraphql(ARRANGEMENT, { id })}>
      {({ arrangement }) =>
        arrangement ? <Edit key={id} arrangement={arrangement} /> : <NotFound what="arrangement" />
      }
    </QueryState>
  );
}
