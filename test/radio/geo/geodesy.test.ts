import fc from 'fast-check';
import proj4 from 'proj4';
import { describe, expect, it } from 'vitest';
import { courseBetween, destination, distanceKm } from '../../../src/radio/geo/index.js';
import { planeToPosition, toPlane } from '../../../src/radio/geo/plane.js';
import { placeIn } from './places.js';

const anywhere = placeIn({ south: 50, north: 59, west: -11, east: 2 });
const settings = { seed: 1546, numRuns: 200 };

/** The ellipsoid's azimuthal equidistant projection keeps both distance and bearing from its centre. */
function geodesic(from, to) {
  const projection = proj4(`+proj=aeqd +lat_0=${from.latitude} +lon_0=${from.longitude} +datum=WGS84`);
  const [east, north] = projection.forward([to.longitude, to.latitude]);
  return { distanceKm: Math.hypot(east, north) / 1000, bearingDeg: (Math.atan2(east, north) * 180) / Math.PI };
}

describe('geodesy', () => {
  it('agrees with the geodesic to 10 m and 0.001°', () => {
    const agrees = (from, to) => {
      const [ours, theirs] = [courseBetween(from, to), geodesic(from, to)];
      fc.pre(theirs.distanceKm > 1 && theirs.distanceKm < 1000);
      expect(Math.abs(ours.distanceKm - theirs.distanceKm)).toBeLessThan(0.01);
      expect(Math.abs(((ours.bearingDeg - theirs.bearingDeg + 540) % 360) - 180)).toBeLessThan(0.001);
    };
    fc.assert(fc.property(anywhere, anywhere, agrees), settings);
  });

  it('finds the place at a bearing and a distance', () => {
    const arrives = (from, bearingDeg, lengthKm) => {
      const course = geodesic(from, destination(from, { bearingDeg, distanceKm: lengthKm }));
      expect(Math.abs(course.distanceKm - lengthKm)).toBeLessThan(0.001);
      expect(Math.abs(((course.bearingDeg - bearingDeg + 540) % 360) - 180)).toBeLessThan(0.002);
    };
    fc.assert(
      fc.property(anywhere, fc.integer({ min: 0, max: 359 }), fc.integer({ min: 1, max: 50 }), arrives),
      settings,
    );
  });

  it('comes back from the plane to the same place', () => {
    const returns = (place) => distanceKm(place, planeToPosition(toPlane(place))) < 1e-9;
    fc.assert(fc.property(anywhere, returns), settings);
  });
});
