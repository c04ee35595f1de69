import { Viewpoint, type Course } from '../geo/geodesy.js';
import type { LineCluster } from '../geo/line-cluster.js';
import { planeToVector, toPlane, type PlanePoint } from '../geo/plane.js';
import type { Position } from '../geo/position.js';
import { greatestSeaFraction, surfaceBetween, type Surface } from '../geo/surface.js';
import type { Terrain } from '../geo/terrain/terrain.js';
import { DEGREES_PER_RADIAN } from '../propagation/maths.js';
import { assumedGround, type Ground, type GroundLimits, type PathGround, type Window } from './ground.js';
import type { Station } from './station.js';
import { TerrainGround } from './terrain-ground.js';

/** From a site to one place: everything that does not depend on the carrier or the antenna. */
export interface Path extends Course, Surface {
  readonly target: PlanePoint;
  readonly ground: PathGround;
}

/** What holds for the paths from a site to all points of a cluster. */
export interface View extends Window {
  readonly greatestSeaFraction: number;
  readonly ground: GroundLimits;
}

/** P.1546 needs a path of some length, also from a station that stands on the line. */
const SHORTEST_PATH_KM = 0.001;

/** A circle on the plane is at most this much larger on the ground. */
const RADIUS_ALLOWANCE = 1.002;

/** A given ground height overrides the terrain's. Undefined if there is neither: it is never taken as 0. */
export function siteGroundM(station: Station, terrain: Terrain | undefined): number | undefined {
  const heightM = station.groundHeightM ?? terrain?.heightM(station.latitude, station.longitude);
  return Number.isNaN(heightM) ? undefined : heightM;
}

/** One mast. It keeps the paths that it has worked out, for its other sectors and carriers. */
export class Site {
  readonly point: PlanePoint;
  readonly ground: Ground;
  private readonly viewpoint: Viewpoint;
  private readonly views = new Map<LineCluster, View>();
  private readonly runPaths = new Map<LineCluster, Path[]>();

  constructor(
    position: Position,
    groundM: number,
    readonly terrain: Terrain | undefined,
  ) {
    this.point = toPlane(position);
    this.viewpoint = new Viewpoint(position);
    this.ground = terrain ? new TerrainGround(terrain, this.point, this.viewpoint, groundM) : assumedGround(groundM);
  }

  courseTo(target: PlanePoint): Course {
    return this.viewpoint.courseTo(planeToVector(target));
  }

  pathTo(target: PlanePoint): Path {
    const course = this.courseTo(target);
    course.distanceKm = Math.max(course.distanceKm, SHORTEST_PATH_KM);
    const { distanceKm, bearingDeg } = course;
    const { seaFraction, arrivesOverSea } = surfaceBetween(this.point, target);
    return { target, distanceKm, bearingDeg, seaFraction, arrivesOverSea, ground: this.ground.along(target, course) };
  }

  /** In the order of the points, for a cluster that is a single run. */
  pathsTo(cluster: LineCluster): readonly Path[] {
    let paths = this.runPaths.get(cluster);
    if (paths) return paths;
    const { first, last } = cluster.run!;
    this.runPaths.set(cluster, (paths = []));
    for (let index = first; index <= last; index++) paths.push(this.pathTo(cluster.line.point(index)));
    return paths;
  }

  viewOf(cluster: LineCluster): View {
    let view = this.views.get(cluster);
    if (!view) this.views.set(cluster, (view = this.lookAt(cluster)));
    return view;
  }

  private lookAt(cluster: LineCluster): View {
    const { distanceKm, bearingDeg } = this.courseTo(cluster.centre);
    const radiusKm = RADIUS_ALLOWANCE * cluster.radiusKm;
    const sine = (RADIUS_ALLOWANCE * radiusKm) / distanceKm;
    const halfWidthDeg = sine < 1 ? Math.asin(sine) * DEGREES_PER_RADIAN : 180;
    const nearestKm = Math.max(distanceKm - radiusKm, SHORTEST_PATH_KM);
    const furthestKm = distanceKm + radiusKm + SHORTEST_PATH_KM;
    const fromBearingDeg = bearingDeg - halfWidthDeg;
    const toBearingDeg = bearingDeg + halfWidthDeg;
    return {
      nearestKm,
      furthestKm,
      fromBearingDeg,
      toBearingDeg,
      greatestSeaFraction: greatestSeaFraction(this.point, cluster.centre, cluster.radiusKm),
      ground: this.ground.limits(cluster, { nearestKm, furthestKm, fromBearingDeg, toBearingDeg }),
    };
  }
}
