-- Answers from before this migration are not counted, so that the upgrade shuts nobody out.
ALTER TABLE "variants" ADD COLUMN "stored_bytes" INTEGER NOT NULL DEFAULT 0;
