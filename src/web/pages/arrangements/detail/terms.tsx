import type { ReactNode } from 'react';
import { DataTable, Definitions, NONE } from '../../../kit/index.js';
import type { Version } from '../arrangement-query.js';
import { changesBetween, describeTerms } from './describe-terms.js';

const typed = (lines: string[]): ReactNode => lines.length > 0 && <div className="typed">{lines.join('\n')}</div>;

export function Terms({ version }: { version: Version }): ReactNode {
  const terms = Object.entries(describeTerms(version)).map(([term, lines]) => [term, typed(lines)] as const);
  return (
    <>
      <Definitions items={Object.fromEntries(terms)} />
      <small>Limits are per 5 MHz, and per carrier for GSM. The hub does not check further terms.</small>
    </>
  );
}

export function Changes({ earlier, later }: { earlier: Version; later: Version }): ReactNode {
  return (
    <DataTable
      label={`Changes from version ${earlier.number} to version ${later.number}`}
      rows={changesBetween(earlier, later)}
      rowKey={({ term }) => term}
      empty={`The terms are those of version ${earlier.number}.`}
      columns={[
        { header: 'Term', cell: ({ term }) => term },
        { header: `Version ${earlier.number}`, cell: ({ before }) => typed(before) || NONE },
        { header: `Version ${later.number}`, cell: ({ after }) => typed(after) || NONE },
      ]}
    />
  );
}
