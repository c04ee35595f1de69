import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useGraphql } from '../../api/query.js';
import { graphql } from '../../generated/index.js';
import {
  BAND_NAMES,
  BarChart,
  Card,
  formatBand,
  formatNumber,
  formatUnit,
  QueryState,
  today,
} from '../../kit/index.js';

const STATISTICS = graphql(`
  query OverviewStatistics {
    reportStatistics {
      openCount
      overdueCount
      medianHoursToAcknowledge
      medianHoursToResolve
      byMonth {
        month
        count
      }
      byBand {
        band
        count
      }
    }
    arrangementStatistics(filter: { status: [ACTIVE] }) {
      total
      byBand {
        band
        count
      }
    }
  }
`);

const monthName = new Intl.DateTimeFormat('en-GB', { month: 'short', timeZone: 'UTC' });

function formatHours(hours: number | null): string {
  if (hours !== null && hours < 1) return 'Under 1 h';
  return hours !== null && hours >= 48 ? formatUnit(hours / 24, 'days') : formatUnit(hours, 'h');
}

/** The twelve months up to this one, those with no report included. */
function lastYear(counts: { month: string; count: number }[]): { label: string; value: number }[] {
  const now = new Date(today());
  return Array.from({ length: 12 }, (_, index) => {
    const start = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - 11 + index));
    const value = counts.find(({ month }) => start.toISOString().startsWith(month))?.count ?? 0;
    return { label: monthName.format(start).slice(0, 3), value };
  });
}

export function Figures(): ReactNode {
  return (
    <QueryState query={useGraphql(STATISTICS)}>
      {({ reportStatistics: reports, arrangementStatistics }) => (
        <div className="tiles">
          <Link className="card" to="/reports?status=open">
            <strong>{formatNumber(reports.openCount)}</strong> Open reports
          </Link>
          <Link className="card" to="/reports?overdue=yes">
            <strong>{formatNumber(reports.overdueCount)}</strong> Overdue reports
          </Link>
          <Link className="card" to="/arrangements?status=ACTIVE">
            <strong>{formatNumber(arrangementStatistics.total)}</strong> Arrangements in force
          </Link>
          <div className="card">
            <strong>{formatHours(reports.medianHoursToAcknowledge)}</strong> Median to acknowledge
          </div>
          <div className="card">
            <strong>{formatHours(reports.medianHoursToResolve)}</strong> Median to resolve
          </div>
        </div>
      )}
    </QueryState>
  );
}

export function Charts(): ReactNode {
  // Figures shows this query's loading and error states.
  const { data } = useGraphql(STATISTICS);
  if (!data) return null;
  const { reportStatistics: reports, arrangementStatistics: arrangements } = data;
  return (
    <div className="columns charts">
      <Card title="Reports in the last twelve months">
        <BarChart label="Reports by month of filing" upright bars={lastYear(reports.byMonth)} />
      </Card>
      <Card title="Reports by band">
        <BarChart
          label="Reports by band"
          bars={reports.byBand.map(({ band, count }) => ({
            label: band ? BAND_NAMES[band] : 'Other or unknown',
            value: count,
          }))}
        />
      </Card>
      <Card title="Arrangements in force by band">
        <BarChart
          label="Arrangements by band"
          bars={arrangements.byBand
            .filter(({ count }) => count > 0)
            .map(({ band, count }) => ({ label: formatBand(band), value: count }))}
        />
      </Card>
    </div>
  );
}
