import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Notice } from './badge.js';
import { Button } from './button.js';

export function Loading(): ReactNode {
  return (
    <p className="loading" role="status" aria-busy="true">
      Loading…
    </p>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <div className="empty">{children}</div>;
}

/** A failed reload shows above the last result, so that a form which is open keeps what was typed. */
export function QueryState<Result>({
  query,
  children,
}: {
  query: UseQueryResult<Result>;
  children: (result: Result) => ReactNode;
}): ReactNode {
  return (
    <>
      {query.error && (
        <Notice tone="bad">
          <p>{query.error.message}</p>
          <Button onClick={() => void query.refetch()}>Try again</Button>
        </Notice>
      )}
      {query.data === undefined ? !query.error && <Loading /> : children(query.data)}
    </>
  );
}
