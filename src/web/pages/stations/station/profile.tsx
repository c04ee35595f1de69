import type { ReactNode } from 'react';
import type { StationDrawingFragment, StationLineFragment } from '../../../generated/graphql.js';
import { formatKm, formatUnit } from '../../../kit/index.js';

type Point = StationDrawingFragment['profiles'][number]['points'][number];

interface ProfileProps {
  points: Point[];
  terms: StationLineFragment['terms'];
  antennaHeightM: number;
}

/** Section 4 of the MoU. */
const RECEIVER_HEIGHT_M = 3;
const AXIS_STEP_M = 20;
/** The drawing is 100 units each way down to the lowest height, with a strip for the surface under it. */
const STRIP = 8;

function surfaceOf({ sea, groundM }: Point): 'sea' | 'land' | 'unknown' {
  if (sea) return 'sea';
  return groundM == null ? 'unknown' : 'land';
}

/** Unbroken runs of one surface. */
function runsOf(points: Point[]): { surface: string; points: Point[] }[] {
  const runs: { surface: string; points: Point[] }[] = [];
  for (const point of points) {
    const last = runs.at(-1);
    const surface = surfaceOf(point);
    if (last?.surface === surface) last.points.push(point);
    else runs.push({ surface, points: [point] });
  }
  return runs;
}

export function Profile({ points, terms, antennaHeightM }: ProfileProps): ReactNode {
  const lengthKm = points.at(-1)?.distanceKm ?? 0;
  if (lengthKm === 0) return null;
  const [antennaM, receiverM] = [terms.txGroundM + antennaHeightM, terms.rxGroundM + RECEIVER_HEIGHT_M];
  const groundsM = points.flatMap(({ groundM }) => groundM ?? []);
  const topM = Math.ceil((Math.max(antennaM, receiverM, ...groundsM) + 1) / AXIS_STEP_M) * AXIS_STEP_M;
  const floorM = Math.floor(Math.min(0, terms.txGroundM, ...groundsM) / AXIS_STEP_M) * AXIS_STEP_M;
  const x = (distanceKm: number): number => (100 * distanceKm) / lengthKm;
  const y = (heightM: number): number => (100 * (topM - heightM)) / (topM - floorM);
  const halfStep = 50 / (points.length - 1);

  function outline(run: Point[]): string {
    const tops = run.map(({ distanceKm, groundM }) => [x(distanceKm), y(groundM ?? floorM)] as const);
    const [[firstX, firstY] = [0, 0], [lastX, lastY] = [0, 0]] = [tops[0], tops.at(-1)];
    const [left, right] = [Math.max(0, firstX - halfStep), Math.min(100, lastX + halfStep)];
    return [[left, 100 + STRIP], [left, firstY], ...tops, [right, lastY], [right, 100 + STRIP]].join(' ');
  }

  const runs = runsOf(points);
  const has = (wanted: string): boolean => runs.some(({ surface }) => surface === wanted);
  // The first point is the site, whose ground height may have been given.
  if (points.slice(1).every((point) => surfaceOf(point) === 'unknown'))
    return <p className="muted">There is no terrain profile, since the hub has no terrain for this path.</p>;
  const summary = `Terrain profile over ${formatKm(lengthKm)}. The antenna is ${formatUnit(antennaM, 'm', 0)} above sea level, and the highest known ground ${formatUnit(Math.max(...groundsM), 'm', 0)}.`;
  return (
    <figure className="profile">
      <div className="profile-heights" aria-hidden="true">
        {[topM, (topM + floorM) / 2, floorM].map((heightM) => (
          <span key={heightM}>{formatUnit(heightM, 'm', 0)}</span>
        ))}
      </div>
      <svg viewBox={`0 0 100 ${100 + STRIP}`} preserveAspectRatio="none" role="img" aria-label={summary}>
        <path className="grid" d="M0 0H100M0 50H100M0 100H100" />
        {runs.map(({ surface, points: run }, index) => (
          <polygon key={index} className={surface} points={outline(run)} />
        ))}
        <path className="mast" d={`M0 ${y(terms.txGroundM)}V${y(antennaM)}`} />
        <path className="ray" d={`M0 ${y(antennaM)}L100 ${y(receiverM)}`} />
      </svg>
      <div className="profile-distances" aria-hidden="true">
        <span>Station</span>
        <span>{formatKm(lengthKm / 2)}</span>
        <span>{formatKm(lengthKm)}</span>
      </div>
      <figcaption>
        The dashed line joins the antennas, on a flat earth.{has('sea') && ' The dark strip is sea.'}
        {has('unknown') && ' The dotted strip is land for which the hub has no terrain.'}
      </figcaption>
    </figure>
  );
}
