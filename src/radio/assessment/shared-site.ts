import { locate, type Location } from '../geo/locate.js';
import type { Terrain } from '../geo/terrain/terrain.js';
import type { MissingValue } from './result.js';
import { Site, siteGroundM } from './site.js';
import type { Station } from './station.js';
import { Transmitter } from './transmitter.js';

/** Stations with the same key share their paths, so they are best assessed in one call. */
export function siteKey({ latitude, longitude, groundHeightM }: Station): string {
  return `${latitude},${longitude},${groundHeightM ?? ''}`;
}

/** What the stations with one `siteKey` have in common, made when first needed. */
export class SharedSite {
  private site: Site | undefined;
  private knownLocation: Location | undefined;

  constructor(private readonly terrain: Terrain | undefined) {}

  /** For a station without `stationProblems`. */
  location(station: Station): Location {
    return (this.knownLocation ??= locate(station)!);
  }

  /** The station ready to predict from, or what it lacks. */
  transmitter(station: Station, timePercent: number): Transmitter | MissingValue[] {
    const { eirpDbm, antennaHeightM } = station;
    const groundHeightM = siteGroundM(station, this.terrain);
    if (eirpDbm == null || antennaHeightM == null || groundHeightM == null) return this.missing(station);
    this.site ??= new Site(station, groundHeightM, this.terrain);
    return new Transmitter({ ...station, eirpDbm, antennaHeightM }, this.site, timePercent);
  }

  missing(station: Station): MissingValue[] {
    const values = { ...station, groundHeightM: siteGroundM(station, this.terrain) };
    return (['eirpDbm', 'antennaHeightM', 'groundHeightM'] as const).filter((property) => values[property] == null);
  }
}
