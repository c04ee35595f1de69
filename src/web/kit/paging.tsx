import type { ReactNode } from 'react';
import { useLocation, useSearchParams } from 'react-router';
import { Button } from './button.js';
import { formatNumber } from './format.js';

export interface Paged {
  totalCount: number;
  nodes: readonly unknown[];
  pageInfo: { hasNextPage: boolean; endCursor?: string | null };
}

/** The cursors of the pages that led here, kept in the browser's history. */
type Trails = Record<string, (string | null)[] | undefined> | null;

/** The cursor stands in the address as `param`. A second list on a page needs its own, ending in "After". */
export function Pager({ connection, param = 'after' }: { connection: Paged; param?: string }): ReactNode {
  const [params, setParams] = useSearchParams();
  const trails = useLocation().state as Trails;
  const trail = trails?.[param] ?? [];
  const after = params.get(param);
  const { totalCount, nodes, pageInfo } = connection;
  if (!after && !pageInfo.hasNextPage) return null;

  function go(cursor: string | null | undefined, nextTrail: (string | null)[]): void {
    const next = new URLSearchParams(params);
    if (cursor) next.set(param, cursor);
    else next.delete(param);
    setParams(next, { state: { ...trails, [param]: nextTrail }, preventScrollReset: param !== 'after' });
  }

  return (
    <div className="pager">
      <span className="muted">
        {formatNumber(nodes.length)} of {formatNumber(totalCount)}
      </span>
      <Button disabled={!after} onClick={() => go(trail.at(-1), trail.slice(0, -1))}>
        {after && trail.length === 0 ? 'First page' : 'Previous'}
      </Button>
      <Button disabled={!pageInfo.hasNextPage} onClick={() => go(pageInfo.endCursor, [...trail, after])}>
        Next
      </Button>
    </div>
  );
}
