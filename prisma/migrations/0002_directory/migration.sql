-- CreateEnum
CREATE TYPE "ContactEntryStatus" AS ENUM ('LISTED', 'WITHDRAWN', 'ERASED');

-- CreateEnum
CREATE TYPE "UserRole" AS ENUM ('MANAGER', 'MEMBER', 'VIEWER');

-- AlterTable
ALTER TABLE "Contact" ADD COLUMN     "area" TEXT,
ADD COLUMN     "confirmedAt" TIMESTAMPTZ(3),
ADD COLUMN     "jobTitle" TEXT,
ADD COLUMN     "private" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "Licence" ADD COLUMN     "predecessorId" UUID,
ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "Organisation" ADD COLUMN     "contactsConfirmedAt" TIMESTAMPTZ(3),
ADD COLUMN     "sharesContacts" BOOLEAN NOT NULL DEFAULT false;

-- CreateTable
CREATE TABLE "ConsentChange" (
    "id" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "given" BOOLEAN NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "userId" UUID,
    "keyId" UUID,

    CONSTRAINT "ConsentChange_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ContactEdition" (
    "id" UUID NOT NULL,
    "side" "Side" NOT NULL,
    "number" INTEGER NOT NULL,
    "note" TEXT,
    "publishedAt" TIMESTAMPTZ(3) NOT NULL,
    "publishedByUserId" UUID,
    "fileIds" UUID[],
    "acknowledgedAt" TIMESTAMPTZ(3),
    "acknowledgementEnteredBy" "Side",
    "acknowledgementUserId" UUID,
    "acknowledgementNote" TEXT,
    "evidenceFileId" UUID,

    CONSTRAINT "ContactEdition_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ContactEditionEntry" (
    "id" UUID NOT NULL,
    "editionId" UUID NOT NULL,
    "contactId" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "organisationName" TEXT NOT NULL,
    "status" "ContactEntryStatus" NOT NULL DEFAULT 'LISTED',
    "kind" "ContactKind" NOT NULL,
    "name" TEXT,
    "jobTitle" TEXT,
    "emails" TEXT[],
    "phones" TEXT[],
    "purposes" "ContactPurpose"[],
    "bands" "BandId"[],
    "area" TEXT,
    "confirmedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ContactEditionEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" UUID NOT NULL,
    "organisationId" UUID NOT NULL,
    "name" TEXT,
    "email" TEXT,
    "role" "UserRole" NOT NULL,
    "invitedAt" TIMESTAMPTZ(3) NOT NULL,
    "lastSignedInAt" TIMESTAMPTZ(3),
    "removedAt" TIMESTAMPTZ(3),

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignIn" (
    "id" UUID NOT NULL,
    "secretHash" TEXT NOT NULL,
    "userId" UUID,
    "keyId" UUID,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignIn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SignInLink" (
    "secretHash" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "next" TEXT,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignInLink_pkey" PRIMARY KEY ("secretHash")
);

-- CreateTable
CREATE TABLE "SignInTally" (
    "subjectHash" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "SignInTally_pkey" PRIMARY KEY ("subjectHash")
);

-- CreateIndex
CREATE INDEX "ConsentChange_organisationId_idx" ON "ConsentChange"("organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "ContactEdition_side_number_key" ON "ContactEdition"("side", "number");

-- CreateIndex
CREATE INDEX "ContactEditionEntry_organisationId_idx" ON "ContactEditionEntry"("organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "ContactEditionEntry_editionId_contactId_key" ON "ContactEditionEntry"("editionId", "contactId");

-- CreateIndex
CREATE INDEX "User_organisationId_idx" ON "User"("organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_organisationId_key" ON "User"("email", "organisationId");

-- CreateIndex
CREATE UNIQUE INDEX "SignIn_secretHash_key" ON "SignIn"("secretHash");

-- AddForeignKey
ALTER TABLE "Licence" ADD CONSTRAINT "Licence_predecessorId_fkey" FOREIGN KEY ("predecessorId") REFERENCES "Licence"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ConsentChange" ADD CONSTRAINT "ConsentChange_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContactEditionEntry" ADD CONSTRAINT "ContactEditionEntry_editionId_fkey" FOREIGN KEY ("editionId") REFERENCES "ContactEdition"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContactEditionEntry" ADD CONSTRAINT "ContactEditionEntry_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "User" ADD CONSTRAINT "User_organisationId_fkey" FOREIGN KEY ("organisationId") REFERENCES "Organisation"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SignIn" ADD CONSTRAINT "SignIn_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SignIn" ADD CONSTRAINT "SignIn_keyId_fkey" FOREIGN KEY ("keyId") REFERENCES "ApiKey"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SignInLink" ADD CONSTRAINT "SignInLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
