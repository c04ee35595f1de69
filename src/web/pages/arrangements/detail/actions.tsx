import type { ComponentType, ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { mutate } from '../../../api/request.js';
import { useViewer } from '../../../api/session.js';
import type { ArrangementAction } from '../../../generated/graphql.js';
import { ActionDialog, FileDrop, LinkButton, ReadGuard, TextArea, TextField } from '../../../kit/index.js';
import { versionAtHand } from '../arrangement-query.js';
import { ATTACH, DISCARD_DRAFT, REJECT, TERMINATE, WITHDRAW } from '../mutations.js';
import { Accept, Approve, Propose, readVersion, RecordAnswer, VersionGuard, type ActionProps } from './agreeing.js';

const REASON = <TextArea name="reason" label="Reason" required hint="For the parties and both administrations." />;

function EndProposal({
  arrangement,
  label,
  operation,
}: ActionProps & { label: string; operation: typeof REJECT }): ReactNode {
  const isAmendment = versionAtHand(arrangement).number !== arrangement.currentVersion.number;
  return (
    <ActionDialog
      label={isAmendment ? `${label} the amendment` : label}
      title={`${label} version ${versionAtHand(arrangement).number}`}
      variant="danger"
      submit={(values) => mutate(operation, { ...readVersion(arrangement, values), reason: values.text('reason') })}
    >
      <p>This cannot be undone. A version that is already approved stays as it is.</p>
      {REASON}
      <VersionGuard arrangement={arrangement} />
    </ActionDialog>
  );
}

function Terminate({ arrangement }: ActionProps): ReactNode {
  const earliest = useViewer().isAdministration ? 'today' : 'when the agreed notice has run';
  return (
    <ActionDialog
      label="Give notice"
      title="Give notice to end this arrangement"
      variant="danger"
      submit={(values) =>
        mutate(TERMINATE, {
          arrangementId: arrangement.id,
          reason: values.text('reason'),
          effectiveOn: values.optionalText('effectiveOn'),
        })
      }
    >
      <p>Its stations lose their cover when the notice takes effect. A notice cannot be taken back.</p>
      {REASON}
      <TextField
        name="effectiveOn"
        type="date"
        label="First day without cover"
        hint={`Leave it blank for the earliest, which is ${earliest}.`}
      />
    </ActionDialog>
  );
}

function Attach({ arrangement }: ActionProps): ReactNode {
  return (
    <ActionDialog
      label="Attach a document"
      title={`Attach a signed copy of version ${versionAtHand(arrangement).number}`}
      submitLabel="Attach"
      submit={async (values) =>
        mutate(ATTACH, { ...readVersion(arrangement, values), document: await values.upload('document') })
      }
    >
      <FileDrop name="document" label="Signed document" hint="It changes no term." />
      <VersionGuard arrangement={arrangement} />
    </ActionDialog>
  );
}

function Discard({ arrangement: { id, revision } }: ActionProps): ReactNode {
  const navigate = useNavigate();
  return (
    <ActionDialog
      label="Discard"
      title="Discard this draft"
      variant="danger"
      refresh={false}
      submit={(values) =>
        mutate(DISCARD_DRAFT, { arrangementId: id, expectedRevision: values.number('expectedRevision') })
      }
      onDone={() => void navigate('/arrangements', { replace: true })}
    >
      <p>The draft and its documents are deleted for good.</p>
      <ReadGuard name="expectedRevision" current={revision} />
    </ActionDialog>
  );
}

/** In the order of the buttons. */
const BUTTONS: Record<ArrangementAction, ComponentType<ActionProps>> = {
  PROPOSE: Propose,
  ACCEPT: Accept,
  APPROVE: Approve,
  RECORD_ANSWER: RecordAnswer,
  EDIT_DRAFT: ({ arrangement }) => <LinkButton to={`/arrangements/${arrangement.id}/edit`}>Edit</LinkButton>,
  AMEND: ({ arrangement }) => <LinkButton to={`/arrangements/${arrangement.id}/edit`}>Amend</LinkButton>,
  ATTACH_DOCUMENT: Attach,
  REJECT: (props) => <EndProposal {...props} label="Reject" operation={REJECT} />,
  WITHDRAW: (props) => <EndProposal {...props} label="Withdraw" operation={WITHDRAW} />,
  TERMINATE: Terminate,
  DISCARD_DRAFT: Discard,
};

export function Actions({ arrangement }: ActionProps): ReactNode {
  return Object.entries(BUTTONS)
    .filter(([action]) => arrangement.actions.includes(action as ArrangementAction))
    .map(([action, Action]) => <Action key={action} arrangement={arrangement} />);
}
