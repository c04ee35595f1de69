import type { ReactNode } from 'react';
import { mutate } from '../../../api/request.js';
import { graphql } from '../../../generated/index.js';
import {
  ActionDialog,
  Badge,
  Card,
  Definitions,
  Empty,
  FileDrop,
  formatDate,
  TextArea,
  TextField,
  type FormValues,
} from '../../../kit/index.js';
import type { Mou } from './mou-query.js';

const GIVE_NOTICE = graphql(`
  mutation GiveMouNotice($input: GiveMouNoticeInput!) {
    outcome: giveMouNotice(input: $input) {
      userErrors {
        message
        path
      }
    }
  }
`);

const RECORD_NOTICE = graphql(`
  mutation RecordMouNotice($input: RecordMouNoticeInput!) {
    outcome: recordMouNotice(input: $input) {
      userErrors {
        message
        path
      }
    }
  }
`);

const TAKE_BACK = graphql(`
  mutation TakeBackMouNotice($input: TakeBackMouNoticeInput!) {
    outcome: takeBackMouNotice(input: $input) {
      userErrors {
        message
        path
      }
    }
  }
`);

function NoticeFields({ months }: { months: number }): ReactNode {
  return (
    <>
      <TextField
        name="effectiveOn"
        type="date"
        label="First day without the MoU"
        hint={`Leave it blank for the earliest, which is ${months} months after the notice.`}
      />
      <TextArea name="reason" label="Reason" hint="Operators can read it too." />
    </>
  );
}

function readNotice(values: FormValues): { effectiveOn: string | null; reason: string | null } {
  return { effectiveOn: values.optionalText('effectiveOn'), reason: values.optionalText('reason') };
}

function NoticeActions({ mou: { actions, noticeMonths } }: { mou: Mou }): ReactNode {
  return (
    <>
      {actions.includes('RECORD_NOTICE') && (
        <ActionDialog
          label="Record the other side’s notice"
          submitLabel="Record the notice"
          submit={async (values) =>
            mutate(RECORD_NOTICE, {
              ...readNotice(values),
              givenOn: values.text('givenOn'),
              evidence: await values.upload('evidence'),
            })
          }
        >
          <p>For a notice that the other administration gave outside the hub. It is mailed what you enter.</p>
          <TextField name="givenOn" type="date" label="Day of the notice" required />
          <NoticeFields months={noticeMonths} />
          <FileDrop name="evidence" label="The notice" />
        </ActionDialog>
      )}
      {actions.includes('GIVE_NOTICE') && (
        <ActionDialog
          label="Give notice"
          title="Give notice of withdrawal from the MoU"
          variant="danger"
          submit={(values) => mutate(GIVE_NOTICE, readNotice(values))}
        >
          <p>
            The other administration is mailed at once. From the day that the notice takes effect, every verdict says
            that the MoU no longer applies. You can take it back until then.
          </p>
          <NoticeFields months={noticeMonths} />
        </ActionDialog>
      )}
    </>
  );
}

function WithdrawalNotice({ notice }: { notice: NonNullable<Mou['notices']>[number] }): ReactNode {
  const { id, givenBy, enteredBy, givenOn, effectiveOn, reason, evidenceUrl, takenBackAt, canTakeBack } = notice;
  return (
    <div className="form form-part">
      <div className="card-header">
        <div className="row">
          <h3>Notice by {givenBy.name}</h3>
          {takenBackAt ? <Badge>Taken back</Badge> : <Badge tone="warn">Stands</Badge>}
        </div>
        {canTakeBack && (
          <ActionDialog
            label="Take it back"
            title="Take back this notice"
            submit={() => mutate(TAKE_BACK, { noticeId: id })}
          >
            <p>The other administration is mailed. A new notice would have to run in full again.</p>
          </ActionDialog>
        )}
      </div>
      <Definitions
        items={{
          Given: formatDate(givenOn),
          'To take effect': formatDate(effectiveOn),
          'Recorded by': enteredBy.id !== givenBy.id && enteredBy.name,
          Reason: reason && <div className="typed">{reason}</div>,
          Evidence: evidenceUrl && <a href={evidenceUrl}>The notice as received</a>,
          'Taken back on': takenBackAt && formatDate(takenBackAt),
        }}
      />
    </div>
  );
}

export function Notices({ mou }: { mou: Mou }): ReactNode {
  if (!mou.notices) return null;
  return (
    <Card title="Withdrawal (Section 10)" actions={<NoticeActions mou={mou} />}>
      {mou.notices.length === 0 && (
        <Empty>No notice is on record. Either administration may withdraw on {mou.noticeMonths} months’ notice.</Empty>
      )}
      {mou.notices.map((notice) => (
        <WithdrawalNotice key={notice.id} notice={notice} />
      ))}
    </Card>
  );
}
