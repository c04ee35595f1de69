import { formatCount, formatDate, formatDbuvm, formatRange } from '../../../kit/index.js';
import type { Version } from '../arrangement-query.js';

const SHARE_UNITS: Record<string, string> = { GSM: 'ARFCNs', UMTS: 'codes', LTE: 'PCIs' };

const limit = (dbuvm: number | null): string => (dbuvm === null ? 'The MoU’s trigger' : formatDbuvm(dbuvm));

function describeScope({ kind, stationCount }: Version['scope']): string {
  if (kind === 'STATIONS') return formatCount(stationCount, 'named station');
  return kind === 'AREA' ? 'The parties’ stations in an area' : 'The whole border';
}

/** Each term as lines of text, which are shown and compared. */
export function describeTerms(version: Version): Record<string, string[]> {
  return {
    Title: [version.title],
    Frequencies: version.frequencyRanges.map(formatRange),
    Technologies: [version.technologies.join(', ') || 'GSM, UMTS, LTE'],
    Scope: [describeScope(version.scope)],
    'Limit at the border': [limit(version.borderLimitDbuvm)],
    'Limit at the inner line': [limit(version.innerLimitDbuvm)],
    '10 km rule for GSM 900': [version.waivesTenKmRule ? 'Lifted' : 'Stands'],
    Split: version.shares.map(
      ({ party, technology, first, last }) =>
        `${party.name}: ${technology} ${SHARE_UNITS[technology]} ${first}–${last}`,
    ),
    'First day': [formatDate(version.validFrom)],
    'Last day': [version.validTo ? formatDate(version.validTo) : 'When the first of its licences ends'],
    Notice: [formatCount(version.noticeDays, 'day')],
    'Further terms': version.text?.split(/\r?\n/) ?? [],
  };
}

export interface Change {
  term: string;
  before: string[];
  after: string[];
}

export function hasAreaMoved(earlier: Version, later: Version): boolean {
  const areaOf = ({ scope }: Version): string => JSON.stringify(scope.geometry);
  return earlier.scope.kind === 'AREA' && later.scope.kind === 'AREA' && areaOf(earlier) !== areaOf(later);
}

/** Leaves out the lines that both start and end with, so that one changed clause of a long text stands out. */
function changeOf(term: string, before: string[], after: string[]): Change {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return { term, before: before.slice(start, before.length - end), after: after.slice(start, after.length - end) };
}

function stationsOnlyIn({ scope }: Version, other: Version): string[] {
  const others = new Set(other.scope.stations.map(({ stationId }) => stationId));
  return scope.stations.filter(({ stationId }) => !others.has(stationId)).map(({ name }) => name);
}

export function changesBetween(earlier: Version, later: Version): Change[] {
  const before = describeTerms(earlier);
  const changes = [
    ...Object.entries(describeTerms(later)).map(([term, after]) => changeOf(term, before[term] ?? [], after)),
    { term: 'Named stations', before: stationsOnlyIn(earlier, later), after: stationsOnlyIn(later, earlier) },
  ];
  if (hasAreaMoved(earlier, later)) changes.push({ term: 'Area', before: ['Dashed on the map'], after: ['Redrawn'] });
  return changes.filter((change) => change.before.length + change.after.length > 0);
}
