import type { LineString } from 'geojson';
import { useMemo, type ReactNode } from 'react';
import { Empty, formatDbuvm, formatNumber, Notice } from '../../../kit/index.js';
import {
  BorderMap,
  GeoJsonLayer,
  Legend,
  Marker,
  TONE_COLOURS,
  type LegendItem,
  type Position,
} from '../../../map/index.js';
import { UNIT_NAMES } from '../labels.js';
import { MOST_MAPPED_MEASUREMENTS, useMappedMeasurements, type Case } from './queries.js';

function StraightLine({ from, to }: { from: Position; to: Position }): ReactNode {
  const line = useMemo(
    (): LineString => ({
      type: 'LineString',
      coordinates: [from, to].map(({ latitude, longitude }) => [longitude, latitude]),
    }),
    [from, to],
  );
  return <GeoJsonLayer data={line} style={() => ({ color: TONE_COLOURS.bad, weight: 1.5, dashArray: '5 5' })} />;
}

export function CaseMap({ report }: { report: Case }): ReactNode {
  const { location, suspectedStation: described } = report;
  const { data: measurements = [], error } = useMappedMeasurements(report);
  const placed = measurements.flatMap((each) => (each.location ? { ...each, location: each.location } : []));
  const suspects = report.diagnosis?.suspects.map(({ station }) => station) ?? [];
  const likeliest = suspects[0]?.location;
  const fit = [report, described, ...placed, ...suspects].flatMap((each) => each?.location ?? []);
  if (fit.length === 0) return <Empty>The report gives no place.</Empty>;
  const legend: (LegendItem | false)[] = [
    location !== null && { label: 'Reported place', shape: 'diamond', tone: 'info' },
    placed.length > 0 && { label: 'Measurement', shape: 'dot', tone: 'info' },
    suspects.length > 0 && { label: 'Suspect, by rank', shape: 'square', tone: 'bad', text: '1' },
    described !== null && { label: 'Station as described', shape: 'circle', tone: 'warn', text: '?' },
  ];
  return (
    <>
      {error && <Notice tone="bad">The measurements could not be loaded. {error.message}</Notice>}
      <BorderMap label="The place, the measurements and the suspects" fit={fit}>
        {location && likeliest && <StraightLine from={location} to={likeliest} />}
        {placed.map(({ location: position, fieldDbuvm, value, unit }, index) => (
          <Marker
            key={index}
            position={position}
            shape="dot"
            label={fieldDbuvm == null ? `${value} ${UNIT_NAMES[unit]}` : formatDbuvm(fieldDbuvm)}
          />
        ))}
        {suspects.map((station, index) => (
          <Marker
            key={index}
            position={station.location}
            shape="square"
            tone={index === 0 ? 'bad' : 'neutral'}
            text={String(index + 1)}
            label={`Suspect ${index + 1}: ${station.name}`}
            priority={suspects.length - index}
          />
        ))}
        {described && <Marker position={described.location} tone="warn" text="?" label="The station as described" />}
        {location && <Marker position={location} shape="diamond" label="The reported place" />}
      </BorderMap>
      <Legend items={legend.filter((item) => item !== false)} />
      {report.measurements.totalCount > MOST_MAPPED_MEASUREMENTS && (
        <small>
          The map shows the first {formatNumber(MOST_MAPPED_MEASUREMENTS)} measurements. The finding uses them all.
        </small>
      )}
    </>
  );
}
