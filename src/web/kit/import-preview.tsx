import type { ReactNode } from 'react';
import { Badge, type Tone } from './badge.js';
import { DataTable, type Column } from './data-table.js';

const CHANGES = {
  CREATED: ['New', 'good'],
  UPDATED: ['Changed', 'info'],
  UNCHANGED: ['Unchanged', 'neutral'],
  RETIRED: ['Retired', 'warn'],
} satisfies Record<string, [string, Tone]>;

interface ImportedRow {
  change: keyof typeof CHANGES;
  /** Null for a record that changes because the file lacks it. */
  row?: number | null;
}

function Change({ change, row }: ImportedRow): ReactNode {
  const [name, tone] = CHANGES[change];
  return (
    <>
      <Badge tone={tone}>{name}</Badge>
      {row != null && <small>Row {row}</small>}
    </>
  );
}

/** The rows of a file as they were read, each led by what it would change. */
export function ImportPreview<Row extends ImportedRow>(props: {
  label: string;
  rows?: readonly Row[] | null;
  columns: Column<Row>[];
}): ReactNode {
  const { label, rows, columns } = props;
  if (!rows?.length) return null;
  return (
    <DataTable
      stacked
      label={label}
      rows={rows}
      rowKey={(_, index) => index}
      empty={null}
      columns={[{ header: 'Change', cell: (row) => <Change {...row} /> }, ...columns]}
    />
  );
}
