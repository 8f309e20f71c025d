ALTER TABLE "extensions"
  ADD COLUMN "lms_due_at" TIMESTAMP(3),
  ADD COLUMN "lms_closes_at" TIMESTAMP(3),
  ADD COLUMN "is_lms_refused" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "lti_contexts" ADD COLUMN "follows_dates" BOOLEAN NOT NULL DEFAULT false;
