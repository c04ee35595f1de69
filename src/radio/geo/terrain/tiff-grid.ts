import type { GeoTIFFImage } from 'geotiff';
import type { Grid } from './raster.js';

const GEOGRAPHIC_MODEL = 2;
const PIXEL_IS_POINT = 2;
const METRE = 9001;
/** WGS84 and ETRS89, in two dimensions and three. They differ by less than a metre. */
const USABLE_SYSTEMS = [4326, 4979, 4258, 4937];
const WGS84_DATUM = 6326;

/** Where a GeoTIFF's samples lie. Throws for one that is not a north-up grid of latitude and longitude. */
export function gridOf(image: GeoTIFFImage): Grid {
  const keys = (image.getGeoKeys() ?? {}) as Record<string, number | undefined>;
  checkSystem(keys);
  const { left, top, longitudeStepDeg, latitudeStepDeg } = placementOf(image);
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const east = left + columns * longitudeStepDeg;
  const south = top - rows * latitudeStepDeg;
  if (!(left >= -181 && east <= 181 && south >= -91 && top <= 91)) {
    throw new Error('its corners are not latitudes and longitudes from -180° to 180°');
  }
  const steps = { columns, rows, longitudeStepDeg, latitudeStepDeg };
  if (keys.GTRasterTypeGeoKey !== PIXEL_IS_POINT) {
    const first = { firstLatitude: top - latitudeStepDeg / 2, firstLongitude: left + longitudeStepDeg / 2 };
    return { ...steps, ...first, bounds: { south, north: top, west: left, east } };
  }
  // Copernicus leaves out a tile's south row and east column, but the tile still reaches the whole degree.
  const bounds = {
    south: wholeDegree(south) ?? south + latitudeStepDeg / 2,
    north: wholeDegree(top) ?? top + latitudeStepDeg / 2,
    west: wholeDegree(left) ?? left - longitudeStepDeg / 2,
    east: wholeDegree(east) ?? east - longitudeStepDeg / 2,
  };
  return { ...steps, firstLatitude: top, firstLongitude: left, bounds };
}

function wholeDegree(degrees: number): number | undefined {
  return Math.abs(degrees - Math.round(degrees)) < 1e-7 ? Math.round(degrees) : undefined;
}

function checkSystem(keys: Record<string, number | undefined>): void {
  const system = keys.ProjectedCSTypeGeoKey ?? keys.GeographicTypeGeoKey;
  const usable = USABLE_SYSTEMS.includes(system ?? 0) || keys.GeogGeodeticDatumGeoKey === WGS84_DATUM;
  if (!usable || (keys.GTModelTypeGeoKey ?? GEOGRAPHIC_MODEL) !== GEOGRAPHIC_MODEL) {
    const stated = system === undefined ? 'it names no coordinate system' : `its coordinate system is EPSG:${system}`;
    throw new Error(`${stated}, and WGS84 latitude and longitude are needed (gdalwarp -t_srs EPSG:4326 converts it)`);
  }
  if ((keys.VerticalUnitsGeoKey ?? METRE) !== METRE) throw new Error('its heights are not in metres');
}

function placementOf(image: GeoTIFFImage): {
  left: number;
  top: number;
  longitudeStepDeg: number;
  latitudeStepDeg: number;
} {
  const directory = image.fileDirectory;
  const [scaleX = NaN, scaleY = NaN] = directory.getValue('ModelPixelScale') ?? [];
  const [column = NaN, row = NaN, , x = NaN, y = NaN] = directory.getValue('ModelTiepoint') ?? [];
  const fromTiePoint = [scaleX, 0, 0, x - column * scaleX, 0, -scaleY, 0, y + row * scaleY];
  const [stepX = NaN, skewX, , left = NaN, skewY, stepY = NaN, , top = NaN] =
    directory.getValue('ModelTransformation') ?? fromTiePoint;
  if (!(stepX > 0 && stepY < 0 && skewX === 0 && skewY === 0))
    throw new Error('it is not a grid with north at the top');
  return { left, top, longitudeStepDeg: stepX, latitudeStepDeg: -stepY };
}
