-- CreateEnum
CREATE TYPE "ArrangementVersionState" AS ENUM ('DRAFT', 'PROPOSED', 'ACCEPTED', 'APPROVED', 'REJECTED', 'WITHDRAWN', 'SUPERSEDED');

-- CreateEnum
CREATE TYPE "ArrangementEventKind" AS ENUM ('PROPOSED', 'ACCEPTED', 'APPROVED', 'REJECTED', 'WITHDRAWN', 'DOCUMENT_ATTACHED', 'NOTICE_GIVEN', 'STARTED', 'EXPIRY_ANNOUNCED', 'EXPIRED', 'TERMINATED', 'LICENCES_CHANGED');

-- CreateTable
CREATE TABLE "Arrangement" (
    "id" UUID NOT NULL,
    "authorId" UUID NOT NULL,
    "partyIds" UUID[],
    "revision" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "terminatesOn" DATE,
    "expiryAnnouncedFor" DATE,
    "announcedStatus" TEXT,
    "stage" "ArrangementVersionState" NOT NULL,
    "currentNumber" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "frequencyRanges" JSONB NOT NULL,
    "bands" "BandId"[] DEFAULT ARRAY[]::"BandId"[],
    "startsOn" DATE NOT NULL,
    "endsOn" DATE,
    "awaitedIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "licenceWarnings" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "reviewOn" DATE,

    CONSTRAINT "Arrangement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ArrangementVersion" (
    "arrangementId" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "state" "ArrangementVersionState" NOT NULL,
    "proposerId" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "frequencyRanges" JSONB NOT NULL,
    "technologies" "Technology"[],
    "stationIds" UUID[],
    "area" JSONB,
    "areaBounds" DOUBLE PRECISION[],
    "borderLimitDbuvm" DOUBLE PRECISION,
    "innerLimitDbuvm" DOUBLE PRECISION,
    "waivesTenKmRule" BOOLEAN NOT NULL,
    "shares" JSONB NOT NULL,
    "validFrom" DATE NOT NULL,
    "validTo" DATE,
    "noticeDays" INTEGER NOT NULL,
    "text" TEXT,
    "acceptedByIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "approvedByIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "holdings" JSONB NOT NULL,
    "startsOn" DATE,
    "endsOn" DATE,

    CONSTRAINT "ArrangementVersion_pkey" PRIMARY KEY ("arrangementId","number")
);

-- CreateTable
CREATE TABLE "ArrangementEvent" (
    "id" UUID NOT NULL,
    "arrangementId" UUID NOT NULL,
    "versionNumber" INTEGER NOT NULL,
    "kind" "ArrangementEventKind" NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "organisationId" UUID,
    "recordedById" UUID,
    "userId" UUID,
    "note" TEXT,
    "fileId" UUID,

    CONSTRAINT "ArrangementEvent_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Arrangement_stage_startsOn_endsOn_idx" ON "Arrangement"("stage", "startsOn", "endsOn");

-- CreateIndex
CREATE INDEX "Arrangement_partyIds_idx" ON "Arrangement" USING GIN ("partyIds");

-- CreateIndex
CREATE INDEX "Arrangement_awaitedIds_idx" ON "Arrangement" USING GIN ("awaitedIds");

-- CreateIndex
CREATE INDEX "Arrangement_title_id_idx" ON "Arrangement"("title", "id");

-- CreateIndex
CREATE INDEX "Arrangement_updatedAt_id_idx" ON "Arrangement"("updatedAt", "id");

-- CreateIndex
CREATE INDEX "Arrangement_reviewOn_idx" ON "Arrangement"("reviewOn");

-- CreateIndex
CREATE INDEX "ArrangementEvent_arrangementId_id_idx" ON "ArrangementEvent"("arrangementId", "id");

-- AddForeignKey
ALTER TABLE "ArrangementVersion" ADD CONSTRAINT "ArrangementVersion_arrangementId_fkey" FOREIGN KEY ("arrangementId") REFERENCES "Arrangement"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ArrangementEvent" ADD CONSTRAINT "ArrangementEvent_arrangementId_fkey" FOREIGN KEY ("arrangementId") REFERENCES "Arrangement"("id") ON DELETE CASCADE ON UPDATE CASCADE;
