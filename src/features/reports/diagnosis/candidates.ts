import { Prisma } from '../../../generated/prisma/client.js';
import type { Database } from '../../../platform/database/write.js';
import * as mou from '../../../radio/mou/index.js';
import type { Antenna } from '../../../radio/propagation/antenna/antenna.js';
import type { StationRow } from '../../stations/rows.js';
import type { Candidate, Clues } from './model.js';

const { sql } = Prisma;

const SEARCH_RADIUS_KM = 300;
const KM_PER_DEGREE = 111.2;
const SHORTLIST_LENGTH = 250;

/**
 * The stations worth a prediction. Three shortlists (the code seen, the network seen, all) are each drawn by a rough
 * plane-earth estimate of the field, which needs no terrain and so can run over the whole register.
 */
export async function shortlistedStations(db: Database, clues: Clues): Promise<StationRow[]> {
  const { side, range, code, operatorId, samples } = clues;
  const { latitude, longitude } = samples[0].location;
  const kmPerDegreeEast = KM_PER_DEGREE * Math.cos((latitude * Math.PI) / 180);
  const best = (condition: Prisma.Sql): Prisma.Sql =>
    sql`(SELECT id FROM near WHERE ${condition} ORDER BY "roughDb" DESC, id LIMIT ${SHORTLIST_LENGTH})`;
  const rows = await db.$queryRaw<{ id: string }[]>`
    WITH near AS MATERIALIZED (
      SELECT id, code, "organisationId",
        coalesce("eirpDbm", 60) + 20 * log(greatest(coalesce("antennaHeightM", 30) + coalesce("groundHeightM", 0) / 2, 1))
          - 20 * log(greatest(east ^ 2 + north ^ 2, 0.01))
          - CASE WHEN antenna->>'kind' = 'SECTOR' THEN least(25, 12 * (
              acosd(cosd(atan2d(east, north) - (antenna->'azimuthDeg')::float8)) / (antenna->'beamwidthDeg')::float8) ^ 2)
            ELSE 0 END AS "roughDb"
      FROM "Station", LATERAL (SELECT (${longitude}::float8 - longitude) * ${kmPerDegreeEast}::float8 AS east,
        (${latitude}::float8 - latitude) * ${KM_PER_DEGREE}::float8 AS north) AS offsets
      WHERE side = ${side}::"Side" AND "retiredAt" IS NULL
        AND "fromMHz" < ${range.toMHz}::float8 AND "toMHz" > ${range.fromMHz}::float8
        AND east ^ 2 + north ^ 2 < ${SEARCH_RADIUS_KM ** 2}::float8)
    ${best(sql`code = ${code}::int`)} UNION ${best(sql`"organisationId" = ${operatorId}::uuid`)} UNION ${best(sql`true`)}`;
  return rows.length === 0 ? [] : db.station.findMany({ where: { id: { in: rows.map(({ id }) => id) } } });
}

/** Where Table 10 gives no direction, the antenna is taken to radiate in all of them. */
function listedAntenna({ azimuthDeg, beamwidthDeg }: mou.CoordinatedStation): Antenna {
  return azimuthDeg !== undefined && beamwidthDeg !== undefined
    ? { kind: 'SECTOR', azimuthDeg, beamwidthDeg }
    : { kind: 'OMNI' };
}

/** Table 10's stations are Irish, and may transmit anywhere in their band. */
export function listedCandidates({ side, range }: Clues): Candidate[] {
  const [shared] = mou.intersectRanges([range], [mou.LISTED_BAND]);
  if (side !== 'IE' || !shared) return [];
  return mou.COORDINATED_STATIONS.map((listed) => {
    const { name, latitude, longitude, eirpDbm, antennaHeightM, groundHeightM } = listed;
    const carrier = {
      technology: 'OTHER',
      frequencyMHz: mou.centreMHz(shared),
      bandwidthMHz: mou.LISTED_BANDWIDTH_MHZ,
    } as const;
    const site = { name, latitude, longitude, eirpDbm, antennaHeightM, groundHeightM, antenna: listedAntenna(listed) };
    return { stationId: null, operatorId: null, station: { ...site, ...carrier } };
  });
}
