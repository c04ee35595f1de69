-- CreateEnum
CREATE TYPE "CoordinationState" AS ENUM ('SUBMITTED', 'RETURNED', 'NOTIFIED', 'REQUESTED', 'AWAITING_DATA', 'VOID', 'OVERDUE', 'REMINDED', 'CONSENT_DEEMABLE', 'TESTING', 'REFUSED', 'AGREED', 'USE_OVERDUE', 'USE_REMINDED', 'IN_USE', 'LAPSED', 'WITHDRAWN', 'SUPERSEDED', 'DELETED');

-- CreateEnum
CREATE TYPE "CoordinationAnswer" AS ENUM ('AGREED', 'AGREED_ON_CONDITIONS', 'SUBJECT_TO_TESTS', 'REFUSED');

-- CreateTable
CREATE TABLE "CoordinationRequest" (
    "id" UUID NOT NULL,
    "reference" TEXT NOT NULL,
    "side" "Side" NOT NULL,
    "licenseeId" UUID,
    "version" INTEGER NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "CoordinationRequest_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CoordinationItem" (
    "id" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "stationId" UUID,
    "reference" TEXT NOT NULL,
    "referenceKey" TEXT NOT NULL,
    "modifiesId" UUID,
    "state" "CoordinationState" NOT NULL,
    "statusCode" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "parameters" JSONB NOT NULL,
    "assessment" JSONB NOT NULL,
    "record" JSONB NOT NULL,
    "warnings" TEXT[],
    "needsAgreement" BOOLEAN NOT NULL,
    "sentOn" DATE,
    "dueOn" DATE,
    "queryDueOn" DATE,
    "reminderFileId" UUID,
    "reminderSentAt" TIMESTAMPTZ(3),
    "answer" "CoordinationAnswer",
    "answeredOn" DATE,
    "recordedById" UUID,
    "deemed" BOOLEAN NOT NULL DEFAULT false,
    "remarks" TEXT,
    "maxEirpDbm" DOUBLE PRECISION,
    "maxAntennaHeightM" DOUBLE PRECISION,
    "inUseOn" DATE,
    "endedOn" DATE,

    CONSTRAINT "CoordinationItem_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CoordinationEvent" (
    "id" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "action" TEXT NOT NULL,
    "shared" BOOLEAN NOT NULL,
    "actorId" UUID,
    "userId" UUID,
    "onBehalfOfId" UUID,
    "references" TEXT[],
    "message" TEXT,
    "fileId" UUID,
    "evidenceFileId" UUID,

    CONSTRAINT "CoordinationEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CoordinationConsultation" (
    "id" UUID NOT NULL,
    "requestId" UUID NOT NULL,
    "askedById" UUID NOT NULL,
    "operatorId" UUID NOT NULL,
    "askedAt" TIMESTAMPTZ(3) NOT NULL,
    "question" TEXT NOT NULL,
    "carriers" JSONB NOT NULL,
    "replyBy" DATE,
    "reply" TEXT,
    "objects" BOOLEAN,
    "repliedAt" TIMESTAMPTZ(3),

    CONSTRAINT "CoordinationConsultation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CoordinationCounter" (
    "name" TEXT NOT NULL,
    "value" INTEGER NOT NULL,

    CONSTRAINT "CoordinationCounter_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "MouReview" (
    "id" UUID NOT NULL,
    "requestedById" UUID NOT NULL,
    "requestedAt" TIMESTAMPTZ(3) NOT NULL,
    "subject" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "closedAt" TIMESTAMPTZ(3),
    "outcome" TEXT,

    CONSTRAINT "MouReview_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MouNotice" (
    "id" UUID NOT NULL,
    "givenById" UUID NOT NULL,
    "enteredById" UUID NOT NULL,
    "givenOn" DATE NOT NULL,
    "effectiveOn" DATE NOT NULL,
    "reason" TEXT,
    "evidenceFileId" UUID,
    "takenBackAt" TIMESTAMPTZ(3),

    CONSTRAINT "MouNotice_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "CoordinationRequest_reference_key" ON "CoordinationRequest"("reference");

-- CreateIndex
CREATE INDEX "CoordinationRequest_licenseeId_id_idx" ON "CoordinationRequest"("licenseeId", "id");

-- CreateIndex
CREATE INDEX "CoordinationItem_requestId_id_idx" ON "CoordinationItem"("requestId", "id");

-- CreateIndex
CREATE INDEX "CoordinationItem_stationId_id_idx" ON "CoordinationItem"("stationId", "id");

-- CreateIndex
CREATE INDEX "CoordinationItem_referenceKey_idx" ON "CoordinationItem"("referenceKey");

-- CreateIndex
CREATE INDEX "CoordinationItem_state_dueOn_idx" ON "CoordinationItem"("state", "dueOn");

-- CreateIndex
CREATE INDEX "CoordinationEvent_requestId_id_idx" ON "CoordinationEvent"("requestId", "id");

-- CreateIndex
CREATE INDEX "CoordinationConsultation_requestId_id_idx" ON "CoordinationConsultation"("requestId", "id");

-- CreateIndex
CREATE INDEX "CoordinationConsultation_operatorId_id_idx" ON "CoordinationConsultation"("operatorId", "id");

-- AddForeignKey
ALTER TABLE "CoordinationItem" ADD CONSTRAINT "CoordinationItem_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "CoordinationRequest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CoordinationEvent" ADD CONSTRAINT "CoordinationEvent_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "CoordinationRequest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CoordinationConsultation" ADD CONSTRAINT "CoordinationConsultation_requestId_fkey" FOREIGN KEY ("requestId") REFERENCES "CoordinationRequest"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
