CREATE TYPE "help_level" AS ENUM ('none', 'checks', 'hints', 'steps');

ALTER TABLE "problem_sets"
  ADD COLUMN "help" "help_level" NOT NULL DEFAULT 'none',
  ADD COLUMN "help_cost" DOUBLE PRECISION NOT NULL DEFAULT 0;

ALTER TABLE "variants"
  ADD COLUMN "help_count" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "help_cost" DOUBLE PRECISION NOT NULL DEFAULT 0;

ALTER TABLE "submissions" ADD COLUMN "help_cost" DOUBLE PRECISION NOT NULL DEFAULT 0;

CREATE TABLE "help_taken" (
  "id" UUID NOT NULL,
  "variant_id" UUID NOT NULL,
  "type" TEXT NOT NULL,
  "digest" TEXT NOT NULL,
  "row" INTEGER,
  "text" TEXT NOT NULL,
  "cost" DOUBLE PRECISION NOT NULL,
  "taken_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

  CONSTRAINT "help_taken_pkey" PRIMARY KEY ("id"),
  CONSTRAINT "help_taken_variant_id_fkey" FOREIGN KEY ("variant_id")
    REFERENCES "variants"("id") ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE UNIQUE INDEX "help_taken_variant_id_digest_key" ON "help_taken"("variant_id", "digest");
