import { useState, type ReactNode } from 'react';
import { request } from '../../../api/request.js';
import type { StationInFullFragment, StationInput, StationWhatIfQuery } from '../../../generated/graphql.js';
import { graphql } from '../../../generated/index.js';
import { ActionForm, Card, formatDb, Notice, NumberField, Provisional, type FormValues } from '../../../kit/index.js';
import { fieldOf } from '../station-form.js';
import { VERDICT_NAMES, VERDICT_TONES } from '../verdict.js';

const WHAT_IF = graphql(`
  query StationWhatIf($input: AssessStationInput!) {
    assessStation(input: $input) {
      verdict
      reason
      marginDb
      provisionalReasons
    }
  }
`);

export function WhatIf({
  station: { id, eirpDbm, antennaHeightM, antenna },
}: {
  station: StationInFullFragment;
}): ReactNode {
  const [result, setResult] = useState<StationWhatIfQuery['assessStation'] | null>(null);

  async function assess(values: FormValues): Promise<{ userErrors: [] }> {
    const station: StationInput = {
      eirpDbm: values.number('station.eirpDbm'),
      antennaHeightM: values.number('station.antennaHeightM'),
      antenna: {
        kind: antenna.kind,
        azimuthDeg: values.optionalNumber('station.antenna.azimuthDeg'),
        downtiltDeg: values.optionalNumber('station.antenna.downtiltDeg'),
      },
    };
    setResult((await request(WHAT_IF, { input: { stationId: id, station } })).assessStation);
    return { userErrors: [] };
  }

  return (
    <Card title="What if?">
      <ActionForm submitLabel="Assess without saving" variant="plain" refresh={false} submit={assess}>
        <div className="field-row" onChange={() => setResult(null)}>
          <NumberField {...fieldOf('eirpDbm')} required signed defaultValue={eirpDbm ?? ''} />
          <NumberField {...fieldOf('antennaHeightM')} required defaultValue={antennaHeightM ?? ''} />
          {antenna.kind !== 'OMNI' && (
            <NumberField {...fieldOf('antenna.azimuthDeg')} defaultValue={antenna.azimuthDeg ?? ''} />
          )}
          <NumberField {...fieldOf('antenna.downtiltDeg')} signed defaultValue={antenna.downtiltDeg ?? ''} />
        </div>
      </ActionForm>
      {result && (
        <Notice tone={VERDICT_TONES[result.verdict]}>
          <p>
            <strong>
              {VERDICT_NAMES[result.verdict]}
              {result.marginDb != null && `, margin ${formatDb(result.marginDb)}`}
            </strong>{' '}
            <Provisional reasons={result.provisionalReasons} />
          </p>
          <p>{result.reason}</p>
        </Notice>
      )}
    </Card>
  );
}
