import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useGraphql } from '../../api/query.js';
import { mutate } from '../../api/request.js';
import { useViewer } from '../../api/session.js';
import { graphql } from '../../generated/index.js';
import { ActionForm, Card, Notice, PageHeader, QueryState, TextArea, useUrlState } from '../../kit/index.js';
import { StationPicker, type PickedStation } from '../stations/station-picker.js';
import { COORDINATION } from './labels.js';
import { SUBMIT } from './steps/mutations.js';

const STATION = graphql(`
  query StationToCoordinate($id: ID!) {
    station(id: $id) {
      id
      name
      canEdit
    }
  }
`);

function RequestForm({ initial }: { initial: PickedStation[] }): ReactNode {
  const navigate = useNavigate();
  return (
    <Card>
      <ActionForm
        submitLabel="Submit the request"
        refresh={false}
        submit={(values) =>
          mutate(SUBMIT, {
            stationIds: values.all('stationIds'),
            message: values.optionalText('message'),
            idempotencyKey: values.idempotencyKey,
          })
        }
        onDone={({ request }) => void navigate(`/coordination/${request?.id}`)}
      >
        <StationPicker
          initial={initial}
          hint="One licensee’s, as they now stand in the register. An agreement holds for exactly those parameters."
        />
        <TextArea
          name="message"
          label="Message"
          hint="For the licensee’s administration. The other side does not see it."
        />
      </ActionForm>
    </Card>
  );
}

function FormForStation({ id }: { id: string }): ReactNode {
  return (
    <QueryState query={useGraphql(STATION, { id })}>
      {({ station }) => (
        <>
          {!station?.canEdit && (
            <Notice tone="warn">There is no such station that you may submit, so none is chosen.</Notice>
          )}
          <RequestForm initial={station?.canEdit ? [station] : []} />
        </>
      )}
    </QueryState>
  );
}

export default function NewRequestPage(): ReactNode {
  const stationId = useUrlState().get('station');
  const form = stationId ? <FormForStation key={stationId} id={stationId} /> : <RequestForm initial={[]} />;
  return (
    <div className="stack narrow">
      <PageHeader
        title="New coordination request"
        back={COORDINATION}
        summary="It goes to the licensee’s administration, which sends it on to the other side or returns it."
      />
      {useViewer().can('WRITE') ? form : <Notice>Only members and managers can submit stations.</Notice>}
    </div>
  );
}
