import type { UseQueryResult } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { ReportPlaceQuery } from '../../../generated/graphql.js';
import { Button, Card, formatDepth, formatPosition, Notice, TERRITORY_NAMES, TextField } from '../../../kit/index.js';
import { BorderMap, Marker, type Position } from '../../../map/index.js';
import { PLACE_HINT } from '../place.js';
import type { Draft } from './draft.js';

function describe({ location, territory, insideKm }: ReportPlaceQuery['place']): string {
  const where = territory
    ? `${TERRITORY_NAMES[territory]}, ${formatDepth(insideKm)} inside its border and coast`
    : 'At sea';
  return `${where} (${formatPosition(location)}).`;
}

export function Where({ draft, place }: { draft: Draft; place: UseQueryResult<ReportPlaceQuery> }): ReactNode {
  const [isUnlocated, setUnlocated] = useState(false);
  const found = place.data?.place;

  function pick({ latitude, longitude }: Position): void {
    setUnlocated(false);
    draft.set('location', `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`);
  }

  function locate(): void {
    const options = { enableHighAccuracy: true, timeout: 20_000 };
    navigator.geolocation.getCurrentPosition(
      ({ coords }) => pick(coords),
      () => setUnlocated(true),
      options,
    );
  }

  return (
    <Card title="Where" actions={<Button onClick={locate}>Use my position</Button>}>
      {isUnlocated && <Notice tone="warn">The device gave no position. Type it, or pick it on the map.</Notice>}
      <TextField
        {...draft.bind('location')}
        label="Place"
        autoComplete="off"
        hint={
          <span role="status">
            {found ? describe(found) : (place.error?.message ?? `${PLACE_HINT} Or pick it on the map.`)}
          </span>
        }
      />
      <BorderMap label="Pick the place" tall onPick={pick} fit={found && [found.location]}>
        {found && <Marker position={found.location} shape="diamond" label="The place of the report" />}
      </BorderMap>
    </Card>
  );
}
