import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useGraphql } from '../../api/query.js';
import { graphql } from '../../generated/index.js';
import { Card, formatCount, QueryState } from '../../kit/index.js';
import { BorderMap, cornersOf, GeoJsonLayer, Legend, Marker, TONE_COLOURS } from '../../map/index.js';
import { STATUS_NAMES } from '../reports/labels.js';

const BORDER_TODAY = graphql(`
  query OverviewMap {
    interferenceReports(first: 200, filter: { open: true }) {
      totalCount
      nodes {
        reference
        status
        overdue
        location {
          latitude
          longitude
        }
      }
    }
    arrangements(first: 50, filter: { status: [ACTIVE] }) {
      totalCount
      nodes {
        id
        title
        currentVersion {
          scope {
            geometry
          }
        }
      }
    }
  }
`);

export function BorderToday(): ReactNode {
  const navigate = useNavigate();
  return (
    <Card title="Open reports and arrangements in force">
      <QueryState query={useGraphql(BORDER_TODAY)}>
        {({ interferenceReports, arrangements }) => {
          const reports = interferenceReports.nodes.flatMap((report) =>
            report.location ? { ...report, location: report.location } : [],
          );
          const areas = arrangements.nodes.flatMap(
            ({
              currentVersion: {
                scope: { geometry },
              },
              ...rest
            }) => (geometry ? { ...rest, geometry } : []),
          );
          const unmapped = interferenceReports.totalCount - reports.length + arrangements.totalCount - areas.length;
          return (
            <>
              <BorderMap
                label="Open reports and arrangements in force"
                tall
                fit={[
                  ...reports.map(({ location }) => location),
                  ...areas.flatMap(({ geometry }) => cornersOf(geometry)),
                ]}
              >
                {areas.map(({ id, title, geometry }) => (
                  <GeoJsonLayer
                    key={id}
                    data={geometry}
                    style={() => ({ color: TONE_COLOURS.good })}
                    label={() => title}
                    onSelect={() => void navigate(`/arrangements/${id}`)}
                  />
                ))}
                {reports.map(({ reference, status, overdue, location }) => (
                  <Marker
                    key={reference}
                    position={location}
                    shape="diamond"
                    tone={overdue ? 'bad' : 'info'}
                    text={overdue ? '!' : ''}
                    priority={overdue ? 1 : 0}
                    label={`${reference}: ${STATUS_NAMES[status]}${overdue ? ', overdue' : ''}`}
                    onSelect={() => void navigate(`/reports/${reference}`)}
                  />
                ))}
              </BorderMap>
              <Legend
                items={[
                  { label: 'Open report', shape: 'diamond', tone: 'info' },
                  { label: 'Overdue', shape: 'diamond', tone: 'bad', text: '!' },
                  { label: 'Arrangement', shape: 'area', tone: 'good' },
                ]}
              />
              {unmapped > 0 && (
                <small>
                  Not shown: {formatCount(unmapped, 'more', 'more')}, with no place or beyond the newest 200 reports and
                  50 arrangements.
                </small>
              )}
            </>
          );
        }}
      </QueryState>
    </Card>
  );
}
