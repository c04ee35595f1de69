-- CreateEnum
CREATE TYPE "OrganisationKind" AS ENUM ('ADMINISTRATION', 'OPERATOR');

-- CreateEnum
CREATE TYPE "ContactKind" AS ENUM ('PERSON', 'SHARED_MAILBOX');

-- CreateEnum
CREATE TYPE "ContactPurpose" AS ENUM ('INTERFERENCE', 'COORDINATION', 'ARRANGEMENTS', 'OUT_OF_HOURS', 'GENERAL');

-- CreateEnum
CREATE TYPE "KeyScope" AS ENUM ('FULL', 'READ_ONLY', 'DASHBOARD');

-- CreateEnum
CREATE TYPE "Side" AS ENUM ('IE', 'UK');

-- CreateEnum
CREATE TYPE "Territory" AS ENUM ('IE', 'NI', 'GB', 'IM');

-- CreateEnum
CREATE TYPE "Technology" AS ENUM ('GSM', 'UMTS', 'LTE', 'NR', 'OTHER');

-- CreateEnum
CREATE TYPE "Direction" AS ENUM ('DOWNLINK', 'UPLINK');

-- CreateEnum
CREATE TYPE "BandId" AS ENUM ('FDD_800', 'FDD_900', 'FDD_1800', 'FDD_2100', 'FDD_2600', 'TDD_2100', 'TDD_2600');

-- CreateEnum
CREATE TYPE "MailState" AS ENUM ('QUEUED', 'RETRYING', 'SENT', 'NOT_SENT', 'FAILED');

-- CreateTable
CREATE TABLE "Organisation" (
    "id" UUID NOT NULL,
    "kind" "OrganisationKind" NOT NULL,
    "side" "Side" NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Organisation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Network" (
    "code" TEXT NOT NULL,
    "organisationId" UUID NOT NULL,

    CONSTRAINT "Network_pkey" PRIMARY KEY ("code")
);

-- CreateTable
CREATE TABLE "Licence" (
    "id" UUID NOT NULL,
    "side" "Side" NOT NULL,
    "territories" "Territory"[],
    "fromMHz" DOUBLE PRECISION NOT NULL,
    "toMHz" DOUBLE PRECISION NOT NULL,
    "validFrom" DATE NOT NULL,
    "validTo" DATE,
    "reference" TEXT,

    CONSTRAINT "Licence_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LicenceHolder" (
    "licenceId" UUID NOT NULL,
    "organisationId" UUID NOT NULL,

    CONSTRAINT "LicenceHolder_pkey" PRIMARY KEY ("licenceId","organisationId")
);

-- CreateTable
CREATE TABLE "Contact" (
    "id" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "kind" "ContactKind" NOT NULL,
    "name" TEXT,
    "emails" TEXT[],
    "phones" TEXT[],
    "purposes" "ContactPurpose"[],
    "bands" "BandId"[],
    "mailFailedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Contact_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiKey" (
    "id" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "scope" "KeyScope" NOT NULL,
    "secretHash" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "revokedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ApiKey_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "action" TEXT NOT NULL,
    "subjectType" TEXT NOT NULL,
    "subjectId" UUID NOT NULL,
    "organisationId" UUID,
    "keyId" UUID,
    "userId" UUID,
    "details" JSONB NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MailDelivery" (
    "id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "threadId" UUID NOT NULL,
    "messageId" TEXT NOT NULL,
    "organisationId" UUID NOT NULL,
    "causedById" UUID,
    "contactId" UUID,
    "purpose" "ContactPurpose",
    "band" "BandId",
    "address" TEXT,
    "replyTo" TEXT,
    "content" JSONB NOT NULL,
    "fileIds" UUID[],
    "confidential" BOOLEAN NOT NULL,
    "state" "MailState" NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "lastError" TEXT,
    "resentAsId" UUID,
    "queuedAt" TIMESTAMPTZ(3) NOT NULL,
    "sentAt" TIMESTAMPTZ(3),

    CONSTRAINT "MailDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "StoredFile" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "mediaType" TEXT NOT NULL,
    "sizeBytes" INTEGER NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "StoredFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "IdempotencyRecord" (
    "organisationId" UUID NOT NULL,
    "operation" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "inputHash" TEXT NOT NULL,
    "resultId" UUID NOT NULL,

    CONSTRAINT "IdempotencyRecord_pkey" PRIMARY KEY ("organisationId","operation","key")
);

-- CreateTable
CREATE TABLE "OnceMark" (
    "key" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "OnceMark_pkey" PRIMARY KEY ("key")
);

-- CreateIndex
CREATE UNIQUE INDEX "Organisation_side_name_key" ON "Organisation"("side", "name");

-- CreateIndex
CREATE INDEX "Network_organisationId_idx" ON "Network"("organisationId");

-- CreateIndex
CREATE INDEX "LicenceHolder_organisationId_idx" ON "LicenceHolder"("organisationId");

-- CreateIndex
CREATE INDEX "Contact_organisationId_idx" ON "Contact"("organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiKey_secretHash_key" ON "ApiKey"("secretHash");

-- CreateIndex
CREATE INDEX "ApiKey_organisationId_idx" ON "ApiKey"("organisationId");

-- CreateIndex
CREATE INDEX "AuditEntry_subjectId_id_idx" ON "AuditEntry"("subjectId", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_organisationId_id_idx" ON "AuditEntry"("organisationId", "id");

-- CreateIndex
CREATE INDEX "MailDelivery_threadId_idx" ON "MailDelivery"("threadId");

-- CreateIndex
CREATE INDEX "MailDelivery_organisationId_id_idx" ON "MailDelivery"("organisationId", "id");

-- CreateIndex
CREATE INDEX "MailDelivery_state_queuedAt_idx" ON "MailDelivery"("state", "queuedAt");

-- AddForeignKey
ALTER TABLE "Network" ADD CONSTRAINT "Network_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LicenceHolder" ADD CONSTRAINT "LicenceHolder_licenceId_fkey" FOREIGN KEY ("licenceId") REFERENCES "Licence"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LicenceHolder" ADD CONSTRAINT "LicenceHolder_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Contact" ADD CONSTRAINT "Contact_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiKey" ADD CONSTRAINT "ApiKey_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Beyond what Prisma models

CREATE UNIQUE INDEX "Organisation_one_administration_per_side" ON "Organisation" (side) WHERE kind = 'ADMINISTRATION';

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEntry"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
