import type { ReactNode } from 'react';
import { useRouteError } from 'react-router';
import { Button, Notice, PageHeader } from '../kit/index.js';

/** Also what shows when a page's code cannot be fetched, as after an upgrade of the hub. */
export function Crash(): ReactNode {
  const error = useRouteError();
  return (
    <>
      <PageHeader title="This page could not be shown" />
      <Notice tone="bad">
        <p>{error instanceof Error ? error.message : 'The cause is unknown.'}</p>
        <Button onClick={() => location.reload()}>Reload</Button>
      </Notice>
    </>
  );
}
