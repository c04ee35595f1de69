-- CreateEnum
CREATE TYPE "ReportKind" AS ENUM ('INTERFERENCE', 'DEGRADED_SERVICE', 'HARMFUL_COVERAGE');

-- CreateEnum
CREATE TYPE "Severity" AS ENUM ('LOW', 'NORMAL', 'HIGH', 'CRITICAL');

-- CreateEnum
CREATE TYPE "ReportStatus" AS ENUM ('SUBMITTED', 'ACKNOWLEDGED', 'TAKEN_UP', 'INVESTIGATING', 'RESOLUTION_PROPOSED', 'RESOLVED', 'CLOSED', 'WITHDRAWN', 'DUPLICATE');

-- CreateEnum
CREATE TYPE "ReportOutcome" AS ENUM ('SOURCE_ADJUSTED', 'SOURCE_REMOVED', 'ARRANGEMENT_MADE', 'CEASED', 'FAULT_IN_OWN_NETWORK', 'NOTHING_FOUND', 'NOT_HARMFUL', 'INFORMATION_NOT_SUPPLIED', 'REFERRED_ELSEWHERE');

-- CreateEnum
CREATE TYPE "MeasurementUnit" AS ENUM ('DBUVM', 'DBM', 'RSRP');

-- CreateEnum
CREATE TYPE "ReportEventKind" AS ENUM ('FILED', 'ACKNOWLEDGED', 'TAKEN_UP', 'OPERATOR_JOINED', 'MESSAGE', 'MEASUREMENTS_ADDED', 'FILE_ATTACHED', 'DIAGNOSIS_REQUESTED', 'STATION_DISCLOSED', 'ADVICE_REQUESTED', 'ADVICE_GIVEN', 'RESOLUTION_PROPOSED', 'RESOLUTION_REJECTED', 'RESOLUTION_CONFIRMED', 'CLOSED', 'WITHDRAWN', 'REOPENED', 'MARKED_DUPLICATE', 'COUNTER_COMPLAINT_LINKED', 'REMINDED', 'ESCALATED');

-- CreateTable
CREATE TABLE "Report" (
    "id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "reference" TEXT NOT NULL,
    "status" "ReportStatus" NOT NULL,
    "version" INTEGER NOT NULL,
    "side" "Side" NOT NULL,
    "reporterId" UUID NOT NULL,
    "filedById" UUID NOT NULL,
    "suspectedOperatorId" UUID,
    "partyIds" UUID[],
    "kind" "ReportKind" NOT NULL,
    "severity" "Severity" NOT NULL,
    "description" TEXT NOT NULL,
    "observedAt" TIMESTAMPTZ(3) NOT NULL,
    "observedUntil" TIMESTAMPTZ(3),
    "filedAt" TIMESTAMPTZ(3) NOT NULL,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "bearingDeg" DOUBLE PRECISION,
    "technology" "Technology",
    "channelNumber" INTEGER,
    "direction" "Direction",
    "band" "BandId",
    "frequencyMHz" DOUBLE PRECISION,
    "bandwidthMHz" DOUBLE PRECISION,
    "fromMHz" DOUBLE PRECISION,
    "toMHz" DOUBLE PRECISION,
    "code" INTEGER,
    "suspectedNetwork" TEXT,
    "particulars" JSONB NOT NULL,
    "finding" JSONB NOT NULL,
    "awaitingId" UUID,
    "dueOn" DATE,
    "remindedOn" DATE,
    "escalated" BOOLEAN NOT NULL DEFAULT false,
    "adviceRequested" BOOLEAN NOT NULL DEFAULT false,
    "counterpartByMail" BOOLEAN NOT NULL DEFAULT false,
    "statusBeforeProposal" "ReportStatus",
    "proposedResolution" TEXT,
    "acknowledgedAt" TIMESTAMPTZ(3),
    "resolvedAt" TIMESTAMPTZ(3),
    "closedAt" TIMESTAMPTZ(3),
    "outcome" "ReportOutcome",
    "actionTaken" TEXT,
    "duplicateOfId" UUID,
    "counterComplaintIds" UUID[],
    "disclosedStationIds" UUID[],

    CONSTRAINT "Report_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Measurement" (
    "id" UUID NOT NULL,
    "reportId" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "measuredAt" TIMESTAMPTZ(3) NOT NULL,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "value" DOUBLE PRECISION NOT NULL,
    "unit" "MeasurementUnit" NOT NULL,
    "antennaGainDbi" DOUBLE PRECISION,
    "cableLossDb" DOUBLE PRECISION,
    "fieldDbuvm" DOUBLE PRECISION,

    CONSTRAINT "Measurement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ReportEvent" (
    "id" UUID NOT NULL,
    "reportId" UUID NOT NULL,
    "kind" "ReportEventKind" NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "organisationId" UUID,
    "userId" UUID,
    "onBehalfOfId" UUID,
    "internal" BOOLEAN NOT NULL DEFAULT false,
    "summary" TEXT NOT NULL,
    "text" TEXT,
    "fileId" UUID,
    "relatedReportId" UUID,

    CONSTRAINT "ReportEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Diagnosis" (
    "id" UUID NOT NULL,
    "reportId" UUID NOT NULL,
    "ranAt" TIMESTAMPTZ(3) NOT NULL,
    "inputs" JSONB NOT NULL,
    "suspects" JSONB NOT NULL,

    CONSTRAINT "Diagnosis_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Report_number_key" ON "Report"("number");

-- CreateIndex
CREATE UNIQUE INDEX "Report_reference_key" ON "Report"("reference");

-- CreateIndex
CREATE INDEX "Report_partyIds_idx" ON "Report" USING GIN ("partyIds");

-- CreateIndex
CREATE INDEX "Report_status_band_idx" ON "Report"("status", "band");

-- CreateIndex
CREATE INDEX "Report_awaitingId_idx" ON "Report"("awaitingId");

-- CreateIndex
CREATE INDEX "Report_dueOn_idx" ON "Report"("dueOn");

-- CreateIndex
CREATE INDEX "Report_observedAt_idx" ON "Report"("observedAt");

-- CreateIndex
CREATE INDEX "Measurement_reportId_id_idx" ON "Measurement"("reportId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "ReportEvent_fileId_key" ON "ReportEvent"("fileId");

-- CreateIndex
CREATE INDEX "ReportEvent_reportId_id_idx" ON "ReportEvent"("reportId", "id");

-- CreateIndex
CREATE INDEX "Diagnosis_reportId_id_idx" ON "Diagnosis"("reportId", "id");

-- AddForeignKey
ALTER TABLE "Report" ADD CONSTRAINT "Report_duplicateOfId_fkey" FOREIGN KEY ("duplicateOfId") REFERENCES "Report"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Measurement" ADD CONSTRAINT "Measurement_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "Report"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReportEvent" ADD CONSTRAINT "ReportEvent_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "Report"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Diagnosis" ADD CONSTRAINT "Diagnosis_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "Report"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Beyond what Prisma models

CREATE INDEX "Report_description_search" ON "Report" USING gin (to_tsvector('english', description));

CREATE INDEX "ReportEvent_text_search" ON "ReportEvent" USING gin (to_tsvector('english', text));
