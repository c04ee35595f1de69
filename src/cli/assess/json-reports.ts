import type { Feature, Point } from 'geojson';
import type { LineResult } from '../../radio/assessment/index.js';
import type { Position } from '../../radio/geo/position.js';
import { RESULT_COLUMNS } from './csv-report.js';
import type { AssessedStation, Report } from './report.js';

/** A pattern's tables would be repeated for every sector that uses it. */
const PATTERN_TABLES = ['horizontalLossDb', 'verticalLossDb'];

/** An array of assessments, one to a line, each with its station as it was read. */
export function jsonReport(): Report {
  return {
    head: '[\n',
    entry({ station, assessment }) {
      const antenna = Object.entries(station.antenna).filter(([key]) => !PATTERN_TABLES.includes(key));
      return JSON.stringify({ ...assessment, station: { ...station, antenna: Object.fromEntries(antenna) } });
    },
    separator: ',\n',
    tail: () => '\n]\n',
  };
}

/** Each station, the worst point of each of its lines, and the stretches over the trigger. */
export function geoJsonReport(): Report {
  const attribution = JSON.stringify('Borders and coasts © OpenStreetMap contributors, ODbL 1.0');
  return {
    head: `{"type":"FeatureCollection","attribution":${attribution},"features":[\n`,
    entry: (assessed) =>
      [stationFeature(assessed), ...assessed.assessment.lines.flatMap((line) => lineFeatures(assessed, line))]
        .map((feature) => JSON.stringify(feature))
        .join(',\n'),
    separator: ',\n',
    tail: () => '\n]}\n',
  };
}

function point({ latitude, longitude }: Position): Point {
  return { type: 'Point', coordinates: [longitude, latitude] };
}

function stationFeature(assessed: AssessedStation): Feature {
  const columns = Object.entries(RESULT_COLUMNS).map(([heading, get]) => {
    const value = get(assessed) ?? null;
    return [heading, value !== null && typeof value === 'object' ? Number(value.digits) : value] as const;
  });
  const properties = { kind: 'station', ...Object.fromEntries(columns) };
  return { type: 'Feature', geometry: point(assessed.station), properties };
}

function lineFeatures({ station }: AssessedStation, line: LineResult): Feature[] {
  const properties = {
    name: station.name,
    frequency_mhz: station.frequencyMHz,
    territory: line.territory,
    inside_km: line.insideKm,
    trigger: line.triggerDbuvm,
    field: line.fieldDbuvm,
    margin_db: line.marginDb,
    exceeded_km: line.exceededKm,
  };
  const worst: Feature = {
    type: 'Feature',
    geometry: point(line.worstPoint),
    properties: { kind: 'worst_point', ...properties },
  };
  if (!line.stretches) return [worst];
  return [worst, { type: 'Feature', geometry: line.stretches, properties: { kind: 'over_trigger', ...properties } }];
}
