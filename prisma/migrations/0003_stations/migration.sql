-- CreateEnum
CREATE TYPE "StationVerdict" AS ENUM ('MOU_NOT_IN_FORCE', 'LISTED_IN_SECTION_5', 'NOT_COVERED', 'CANNOT_BE_DETERMINED', 'WITHIN_TRIGGERS', 'COVERED_BY_ARRANGEMENTS', 'COORDINATED_UNDER_SECTION_8', 'COORDINATION_REQUIRED');

-- CreateEnum
CREATE TYPE "StationChange" AS ENUM ('CREATED', 'UPDATED', 'RETIRED');

-- CreateTable
CREATE TABLE "Station" (
    "id" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "side" "Side" NOT NULL,
    "name" TEXT NOT NULL,
    "nameKey" TEXT NOT NULL,
    "site" TEXT,
    "sector" TEXT,
    "latitude" DOUBLE PRECISION NOT NULL,
    "longitude" DOUBLE PRECISION NOT NULL,
    "technology" "Technology" NOT NULL,
    "frequencyMHz" DOUBLE PRECISION NOT NULL,
    "bandwidthMHz" DOUBLE PRECISION,
    "fromMHz" DOUBLE PRECISION NOT NULL,
    "toMHz" DOUBLE PRECISION NOT NULL,
    "band" "BandId",
    "code" INTEGER,
    "eirpDbm" DOUBLE PRECISION,
    "antennaHeightM" DOUBLE PRECISION,
    "groundHeightM" DOUBLE PRECISION,
    "clutterHeightM" DOUBLE PRECISION,
    "antenna" JSONB NOT NULL,
    "polarisation" TEXT,
    "modulation" TEXT,
    "digest" TEXT NOT NULL,
    "version" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "retiredAt" TIMESTAMPTZ(3),
    "verdict" "StationVerdict",
    "marginDb" DOUBLE PRECISION,
    "cover" JSONB NOT NULL DEFAULT '[]',
    "coverNotes" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "pendingCause" TEXT,

    CONSTRAINT "Station_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StationAssessment" (
    "stationId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "basis" TEXT NOT NULL,
    "result" JSONB NOT NULL,
    "assessedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "StationAssessment_pkey" PRIMARY KEY ("stationId")
);

-- CreateTable
CREATE TABLE "StationRevision" (
    "stationId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "change" "StationChange" NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actorId" UUID NOT NULL,
    "fileName" TEXT,
    "parameters" JSONB NOT NULL,

    CONSTRAINT "StationRevision_pkey" PRIMARY KEY ("stationId","version")
);

-- CreateTable
CREATE TABLE "StationGrant" (
    "sourceType" TEXT NOT NULL,
    "sourceId" UUID NOT NULL,
    "stationId" UUID NOT NULL,
    "organisationId" UUID NOT NULL,

    CONSTRAINT "StationGrant_pkey" PRIMARY KEY ("sourceId","sourceType","stationId","organisationId")
);

-- CreateTable
CREATE TABLE "StationCoverLoss" (
    "stationId" UUID NOT NULL,
    "cause" TEXT NOT NULL,
    "cover" JSONB NOT NULL,

    CONSTRAINT "StationCoverLoss_pkey" PRIMARY KEY ("stationId")
);

-- CreateIndex
CREATE INDEX "Station_side_fromMHz_toMHz_latitude_longitude_idx" ON "Station"("side", "fromMHz", "toMHz", "latitude", "longitude");

-- CreateIndex
CREATE INDEX "Station_side_latitude_longitude_idx" ON "Station"("side", "latitude", "longitude");

-- CreateIndex
CREATE INDEX "Station_side_code_idx" ON "Station"("side", "code");

-- CreateIndex
CREATE INDEX "Station_organisationId_verdict_idx" ON "Station"("organisationId", "verdict");

-- CreateIndex
CREATE INDEX "Station_organisationId_id_idx" ON "Station"("organisationId", "id");

-- CreateIndex
CREATE INDEX "Station_nameKey_id_idx" ON "Station"("nameKey", "id");

-- CreateIndex
CREATE INDEX "Station_marginDb_id_idx" ON "Station"("marginDb", "id");

-- CreateIndex
CREATE INDEX "Station_cover_idx" ON "Station" USING GIN ("cover" jsonb_path_ops);

-- CreateIndex
CREATE INDEX "StationAssessment_basis_idx" ON "StationAssessment"("basis");

-- CreateIndex
CREATE INDEX "StationGrant_organisationId_stationId_idx" ON "StationGrant"("organisationId", "stationId");

-- AddForeignKey
ALTER TABLE "StationAssessment" ADD CONSTRAINT "StationAssessment_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StationRevision" ADD CONSTRAINT "StationRevision_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StationGrant" ADD CONSTRAINT "StationGrant_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "StationCoverLoss" ADD CONSTRAINT "StationCoverLoss_stationId_fkey" FOREIGN KEY ("stationId") REFERENCES "Station"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Beyond what Prisma models

CREATE UNIQUE INDEX "Station_one_per_name_and_frequency" ON "Station" ("organisationId", "nameKey", "frequencyMHz")
  WHERE "retiredAt" IS NULL;

CREATE INDEX "Station_pending" ON "Station" ("organisationId", "updatedAt" DESC, latitude, longitude)
  WHERE verdict IS NULL AND "retiredAt" IS NULL;
