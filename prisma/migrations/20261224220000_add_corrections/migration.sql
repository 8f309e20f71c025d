CREATE TYPE "correction_status" AS ENUM ('applying', 'applied', 'failed');

CREATE TABLE "corrections" (
  "id" UUID NOT NULL,
  "set_problem_id" UUID NOT NULL,
  "revision" INTEGER NOT NULL,
  "before" TEXT,
  "after" TEXT NOT NULL,
  "words_before" TEXT,
  "changes_kind" BOOLEAN NOT NULL,
  "keeps_scores" BOOLEAN NOT NULL,
  "note" TEXT,
  "mail_base_url" TEXT,
  "status" "correction_status" NOT NULL DEFAULT 'applying',
  "failure" TEXT,
  "total" INTEGER NOT NULL,
  "done" INTEGER NOT NULL DEFAULT 0,
  "mailed" INTEGER NOT NULL DEFAULT 0,
  "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

  CONSTRAINT "corrections_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "corrections_set_problem_id_fkey" FOREIGN KEY ("set_problem_id")
    REFERENCES "set_problems"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE UNIQUE INDEX "corrections_set_problem_id_revision_key" ON "corrections"("set_problem_id", "revision");
CREATE INDEX "corrections_status_idx" ON "corrections"("status");

ALTER TABLE "set_problems"
  ADD COLUMN "revision" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "marking" "marking",
  ADD COLUMN "carried_credit" DOUBLE PRECISION;

ALTER TABLE "variants"
  ADD COLUMN "revision" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "has_notice" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "is_void" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "answerable_until" TIMESTAMP(3);

ALTER TABLE "regrades" ADD COLUMN "position" INTEGER;

ALTER TYPE "mail_purpose" ADD VALUE 'notice';

ALTER TABLE "mails"
  ADD COLUMN "recipient_id" UUID,
  ADD COLUMN "subject" TEXT,
  ADD COLUMN "text" TEXT,
  ADD CONSTRAINT "mails_recipient_id_fkey" FOREIGN KEY ("recipient_id")
    REFERENCES "members"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE INDEX "mails_recipient_id_idx" ON "mails"("recipient_id");
