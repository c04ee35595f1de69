import type { ReactNode } from 'react';
import { Card, DataTable, formatDbuvm, formatMHz, formatRange } from '../../kit/index.js';
import { BandChart } from './band-chart.js';
import type { Band, Holdings } from './holdings.js';
import { rowsOf, type ChartRow } from './rows.js';

type TriggerRow = Band['triggerRows'][number];

function carrierOf({ table, preferential, bandwidthMHz }: TriggerRow): string {
  const isGsm = table === 5;
  const preference =
    preferential == null ? '' : `, ${preferential ? '' : 'non-'}preferential ${isGsm ? 'channel' : 'code'}`;
  return `${isGsm ? 'GSM' : `UMTS or LTE, ${formatMHz(bandwidthMHz)}`}${preference}`;
}

function Triggers({ band }: { band: Band }): ReactNode {
  return (
    <DataTable
      label={`Triggers of ${band.name}`}
      rows={band.triggerRows}
      rowKey={(_, index) => index}
      empty="The MoU prints no trigger for this band."
      columns={[
        { header: 'Carrier', cell: carrierOf },
        { header: 'Table', hideOnPhone: true, cell: ({ table }) => table },
        {
          header: 'At the border',
          cell: ({ borderDbuvm }) => (borderDbuvm == null ? 'None' : formatDbuvm(borderDbuvm)),
        },
        {
          header: 'Inside',
          cell: ({ innerDbuvm, innerDistanceKm }) =>
            innerDbuvm == null ? 'None' : `${formatDbuvm(innerDbuvm)} at ${innerDistanceKm}\u00a0km`,
        },
      ]}
    />
  );
}

function Blocks({ band, rows }: { band: Band; rows: ChartRow[] }): ReactNode {
  return (
    <DataTable
      label={`Blocks of ${band.name}`}
      rows={rows.flatMap(({ title, blocks }) => blocks.map((block) => ({ title, ...block })))}
      rowKey={(_, index) => index}
      empty="Nothing is recorded in this band."
      columns={[
        { header: 'Row', cell: ({ title }) => title },
        {
          header: 'What',
          cell: ({ label, note }) => (
            <>
              {label} <span className="muted">({note})</span>
            </>
          ),
        },
        { header: 'Base transmit', numeric: true, cell: formatRange },
      ]}
    />
  );
}

interface BandCardProps {
  band: Band;
  holdings: Holdings;
  /** The frequency that was looked up. */
  markMHz?: number;
  isAlone: boolean;
}

export function BandCard({ band, holdings, markMHz, isAlone }: BandCardProps): ReactNode {
  const rows = rowsOf(band, holdings);
  const links = band.id.startsWith('TDD')
    ? `${formatRange(band.downlink)}, both ways`
    : `Base transmit ${formatRange(band.downlink)}, uplink ${formatRange(band.uplink)}`;
  return (
    <Card title={band.name} actions={<span className="muted">{links}</span>}>
      <BandChart {...{ band, rows, markMHz }} />
      <div className="band-details">
        <details open={isAlone}>
          <summary>Triggers</summary>
          <Triggers band={band} />
        </details>
        <details>
          <summary>The chart as a table</summary>
          <Blocks band={band} rows={rows} />
        </details>
      </div>
    </Card>
  );
}
