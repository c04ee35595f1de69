import type { ReactNode } from 'react';
import type { Territory } from '../../generated/graphql.js';
import { DataTable, formatDb, formatNumber, TERRITORY_NAMES } from '../../kit/index.js';

interface Line {
  territory: Territory;
  insideKm: number;
  fieldDbuvm: number;
  triggerDbuvm: number;
}

export function lineName({ territory, insideKm }: Pick<Line, 'territory' | 'insideKm'>): string {
  return `${TERRITORY_NAMES[territory]}, ${insideKm === 0 ? 'border or coast' : `${insideKm} km inside`}`;
}

export function Lines({ label, lines }: { label: string; lines: Line[] }): ReactNode {
  return (
    <DataTable
      label={label}
      rows={lines}
      rowKey={lineName}
      empty="No field was predicted."
      columns={[
        { header: 'Line', cell: lineName },
        { header: 'Field, dBµV/m', numeric: true, cell: ({ fieldDbuvm }) => formatNumber(fieldDbuvm, 1) },
        { header: 'Trigger', numeric: true, cell: ({ triggerDbuvm }) => formatNumber(triggerDbuvm, 1) },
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
