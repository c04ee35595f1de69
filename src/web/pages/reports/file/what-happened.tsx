import type { ReactNode } from 'react';
import { useViewer } from '../../../api/session.js';
import type { Severity } from '../../../generated/graphql.js';
import { asOptions, Card, SelectField, TextArea, TextField, useOperators } from '../../../kit/index.js';
import { KIND_NAMES, SEVERITY_NAMES } from '../labels.js';
import type { Draft } from './draft.js';

const SEVERITY_HINTS: Record<Severity, string> = {
  LOW: 'Occasional or minor.',
  NORMAL: 'Service suffers but can be used.',
  HIGH: 'A channel or an area is unusable.',
  CRITICAL: 'Many users, or emergency calls, are cut off.',
};

export function WhatHappened({ draft }: { draft: Draft }): ReactNode {
  const { isAdministration, organisation } = useViewer();
  const ownOperators = asOptions(useOperators(organisation.side).data);
  return (
    <Card title="What happened">
      <TextArea {...draft.bind('description')} label="Description" required />
      <div className="field-row roomy">
        <TextField
          {...draft.bind('observedAt')}
          label="Observed at"
          type="datetime-local"
          max="9999-12-31T23:59"
          required
        />
        <TextField
          {...draft.bind('observedUntil')}
          label="Until, if it has stopped"
          type="datetime-local"
          max="9999-12-31T23:59"
        />
        <SelectField {...draft.bind('kind')} label="Kind" options={KIND_NAMES} />
        <SelectField
          {...draft.bind('severity')}
          label="Severity"
          options={SEVERITY_NAMES}
          hint={SEVERITY_HINTS[draft.get('severity') as Severity]}
        />
      </div>
      {isAdministration && (
        <SelectField
          {...draft.bind('onBehalfOfId')}
          label="On behalf of"
          blank={`${organisation.name} itself`}
          options={ownOperators}
        />
      )}
    </Card>
  );
}
