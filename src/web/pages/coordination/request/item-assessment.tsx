import type { ReactNode } from 'react';
import { Card, formatDbuvm, formatLine, namesOf, ProvisionalNotice } from '../../../kit/index.js';
import { BorderMap, GeoJsonLayer, Legend, Marker, TONE_COLOURS, type LegendItem } from '../../../map/index.js';
import { Lines } from '../lines.js';
import type { ItemInFull } from './item-query.js';

const KEYS: LegendItem[] = [
  { label: 'Station', tone: 'info', shape: 'square' },
  { label: 'Over the trigger', tone: 'bad', shape: 'line' },
  { label: 'Worst point', tone: 'bad', shape: 'dot' },
];

export function ItemMap({ item: { parameters, assessment } }: { item: ItemInFull }): ReactNode {
  const exceeded = assessment.lines.filter((line) => line.exceeded);
  return (
    <>
      <BorderMap
        label="Map of the station"
        fit={[parameters.position, ...exceeded.map(({ worstPoint }) => worstPoint)]}
      >
        {exceeded.map(
          (line) =>
            line.stretches && (
              <GeoJsonLayer
                key={formatLine(line)}
                data={line.stretches}
                style={() => ({ color: TONE_COLOURS.bad, weight: 4 })}
              />
            ),
        )}
        {exceeded.map((line) => (
          <Marker
            key={formatLine(line)}
            position={line.worstPoint}
            label={`${formatLine(line)}: ${formatDbuvm(line.fieldDbuvm)}`}
            tone="bad"
            shape="dot"
          />
        ))}
        <Marker position={parameters.position} label={parameters.name} shape="square" />
      </BorderMap>
      <Legend items={KEYS} />
    </>
  );
}

export function ItemAssessment({ item: { assessment, affectedLicensees } }: { item: ItemInFull }): ReactNode {
  const { reason, provisionalReasons, lines, agreement, propagationModel } = assessment;
  return (
    <Card title="Assessment when submitted">
      <ProvisionalNotice reasons={provisionalReasons} />
      <p>{reason}</p>
      <Lines label="Predicted fields" lines={lines} />
      {affectedLicensees.length > 0 && <p>It affects {namesOf(affectedLicensees)}.</p>}
      <small>
        Under {agreement} and {propagationModel}, before any cover.
      </small>
    </Card>
  );
}
