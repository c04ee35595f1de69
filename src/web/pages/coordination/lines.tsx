import type { ReactNode } from 'react';
import type { Territory } from '../../generated/graphql.js';
import { DataTable, formatDb, formatDbuvm, formatNumber } from '../../kit/index.js';
import { nameOf } from '../stations/station/lines.js';

interface Line {
  territory: Territory;
  insideKm: number;
  fieldDbuvm: number;
  triggerDbuvm: number;
}

export function Lines({ label, lines }: { label: string; lines: Line[] }): ReactNode {
  return (
    <DataTable
      label={label}
      rows={lines}
      rowKey={nameOf}
      empty="No field was predicted."
      columns={[
        { header: 'Line', cell: nameOf },
        {
          header: 'Field',
          numeric: true,
          cell: ({ fieldDbuvm, triggerDbuvm }) => (
            <>
              {formatDbuvm(fieldDbuvm)}
              <small>trigger {formatNumber(triggerDbuvm, 1)}</small>
            </>
          ),
        },
        {
          header: 'Margin',
          numeric: true,
          cell: ({ fieldDbuvm, triggerDbuvm }) => (
            <>
              {formatDb(triggerDbuvm - fieldDbuvm)}
              {fieldDbuvm > triggerDbuvm && <small>Exceeded</small>}
            </>
          ),
        },
      ]}
    />
  );
}
