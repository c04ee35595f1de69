import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../../../api/session.js';
import { Card, formatCount } from '../../../kit/index.js';
import {
  BorderMap,
  cornersOf,
  GeoJsonLayer,
  Legend,
  Marker,
  TONE_COLOURS,
  type LegendItem,
} from '../../../map/index.js';
import type { Version } from '../arrangement-query.js';
import { hasAreaMoved } from './describe-terms.js';

const KEYS: Record<Version['scope']['kind'], LegendItem> = {
  WHOLE_BORDER: { label: 'The land border (the coasts count too)', tone: 'info', shape: 'line' },
  AREA: { label: 'The area', tone: 'info', shape: 'area' },
  STATIONS: { label: 'Named station', tone: 'info', shape: 'dot' },
};

/** A dashboard key cannot open a station. */
export function StationLink({ stationId, name }: { stationId: string; name: string }): ReactNode {
  return useViewer().can('READ') ? <Link to={`/stations/${stationId}`}>{name}</Link> : name;
}

function NamedStations({ scope: { stations, stationCount } }: Pick<Version, 'scope'>): ReactNode {
  const hiddenCount = stationCount - stations.length;
  return (
    <details open={stationCount <= 12}>
      <summary>{formatCount(stationCount, 'named station')}</summary>
      <div className="row station-links">
        {stations.map((station) => (
          <StationLink key={station.stationId} {...station} />
        ))}
        {hiddenCount > 0 && <span className="muted">{hiddenCount} that you may not see</span>}
      </div>
    </details>
  );
}

export function Scope({ version, earlier }: { version: Version; earlier?: Version }): ReactNode {
  const { kind, geometry, stations } = version.scope;
  const former = earlier && hasAreaMoved(earlier, version) ? earlier.scope.geometry : null;
  const keys = [KEYS[kind]];
  if (former) keys.push({ label: `The area of version ${earlier?.number}`, tone: 'neutral', shape: 'dashed' });
  return (
    <Card title="Scope">
      <BorderMap label="Map of the scope" fit={[geometry, former].flatMap((each) => (each ? cornersOf(each) : []))}>
        {former && (
          <GeoJsonLayer data={former} style={() => ({ color: TONE_COLOURS.neutral, dashArray: '6 4', fill: false })} />
        )}
        {geometry && kind !== 'STATIONS' && <GeoJsonLayer data={geometry} style={() => ({ weight: 3 })} />}
        {stations.map(({ stationId, name, position }) => (
          <Marker key={stationId} position={position} label={name} shape="dot" />
        ))}
      </BorderMap>
      <Legend items={keys} />
      {kind === 'STATIONS' && <NamedStations scope={version.scope} />}
    </Card>
  );
}
