import type { Write } from '../../platform/database/write.js';

export interface Grant {
  stationIds: readonly string[];
  organisationIds: readonly string[];
  /** The record that shows the stations: its GraphQL type and database id. */
  source: { type: string; id: string };
}

/** Lets each organisation see each station. A repeat changes nothing. */
export async function grantStations(write: Write, { stationIds, organisationIds, source }: Grant): Promise<void> {
  await write.db.$executeRaw`
    INSERT INTO "StationGrant" ("sourceType", "sourceId", "stationId", "organisationId")
    SELECT ${source.type}, ${source.id}::uuid, station, organisation
    FROM unnest(${stationIds}::uuid[]) AS station, unnest(${organisationIds}::uuid[]) AS organisation
    ORDER BY station, organisation
    ON CONFLICT DO NOTHING`;
}

/** Takes back a source's grants: all of them, or those of the stations and organisations named. Other sources' stay. */
export async function revokeStations(
  write: Write,
  { stationIds, organisationIds, source }: Pick<Grant, 'source'> & Partial<Grant>,
): Promise<void> {
  await write.db.stationGrant.deleteMany({
    where: {
      sourceType: source.type,
      sourceId: source.id,
      stationId: stationIds && { in: [...stationIds] },
      organisationId: organisationIds && { in: [...organisationIds] },
    },
  });
}
