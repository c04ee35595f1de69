import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import proj4 from 'proj4';

const SEGMENTS_PER_QUARTER_CIRCLE = 32;

/** The map is drawn to about 10 m. */
const MAP_DECIMALS = 4;

function mapPoints(polygons, transform) {
  return polygons.map((rings) => rings.map((ring) => ring.map(transform)));
}

/** Buffering and simplification in metres, by the copy of JSTS that is installed in `folder`. */
export async function loadGeometry(folder) {
  const load = async (name) =>
    (await import(pathToFileURL(join(folder, 'node_modules/jsts/org/locationtech/jts', `${name}.js`)))).default;
  const [GeometryFactory, GeoJSONReader, GeoJSONWriter, BufferOp, Simplifier] = [
    await load('geom/GeometryFactory'),
    await load('io/GeoJSONReader'),
    await load('io/GeoJSONWriter'),
    await load('operation/buffer/BufferOp'),
    await load('simplify/TopologyPreservingSimplifier'),
  ];

  function wrap(shape, projection) {
    function polygons() {
      if (shape.isEmpty()) return [];
      const { type, coordinates } = new GeoJSONWriter().write(shape);
      return mapPoints(type === 'Polygon' ? [coordinates] : coordinates, (point) => projection.inverse(point));
    }
    return {
      polygons,
      shrunk: (metres) => wrap(BufferOp.bufferOp(shape, -metres, SEGMENTS_PER_QUARTER_CIRCLE), projection),
      simplified: (toleranceM) =>
        mapPoints(wrap(Simplifier.simplify(shape, toleranceM), projection).polygons(), (point) =>
          point.map((degrees) => Number(degrees.toFixed(MAP_DECIMALS))),
        ),
    };
  }

  return (polygons, centralMeridian) => {
    const projection = proj4(`+proj=tmerc +lat_0=53.5 +lon_0=${centralMeridian} +k=1 +ellps=WGS84`);
    const coordinates = mapPoints(polygons, (point) => projection.forward(point));
    return wrap(new GeoJSONReader(new GeometryFactory()).read({ type: 'MultiPolygon', coordinates }), projection);
  };
}
