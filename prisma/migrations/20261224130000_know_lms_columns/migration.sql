ALTER TYPE "lti_stop" ADD VALUE 'grades_gone';

CREATE TYPE "lti_difference" AS ENUM ('changed', 'emptied', 'missing', 'rescaled', 'late');

ALTER TABLE "lti_contexts"
  ADD COLUMN "search_at" TIMESTAMP(3),
  ADD COLUMN "left_out_set_ids" UUID[] DEFAULT ARRAY[]::UUID[],
  ADD COLUMN "ended_at" TIMESTAMP(3);

CREATE INDEX "lti_contexts_search_at_idx" ON "lti_contexts"("search_at");

ALTER TABLE "lti_assignments"
  ADD COLUMN "column_label" TEXT,
  ADD COLUMN "column_maximum" DOUBLE PRECISION,
  ADD COLUMN "column_resource_id" TEXT,
  ADD COLUMN "column_link_id" TEXT,
  ADD COLUMN "column_due_at" TIMESTAMP(3),
  ADD COLUMN "column_read_at" TIMESTAMP(3),
  ADD COLUMN "needs_column" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "is_off" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "accepted_warnings" TEXT[] DEFAULT ARRAY[]::TEXT[],
  ADD COLUMN "send_failures" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "retry_at" TIMESTAMP(3);

ALTER TABLE "lti_scores"
  DROP COLUMN "is_repaired",
  ADD COLUMN "sent_set_id" UUID,
  ADD COLUMN "sent_maximum" DOUBLE PRECISION,
  ADD COLUMN "tried_shares" DOUBLE PRECISION[] DEFAULT ARRAY[]::DOUBLE PRECISION[],
  ADD COLUMN "reported_at" TIMESTAMP(3),
  ADD COLUMN "lms_points" DOUBLE PRECISION,
  ADD COLUMN "lms_possible" DOUBLE PRECISION,
  ADD COLUMN "difference" "lti_difference",
  ADD COLUMN "is_kept" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "may_overwrite" BOOLEAN NOT NULL DEFAULT false;

-- Until now, a column's scores were forgotten when its set changed, so all are of its current set.
UPDATE "lti_scores" s SET "sent_set_id" = a."set_id", "reported_at" = s."submitted_at",
  "difference" = CASE WHEN s."status" = 'differs' THEN 'changed'::"lti_difference" END
FROM "lti_assignments" a WHERE a."id" = s."assignment_id";

-- Any time in the past has each linked course's columns read at the next start.
UPDATE "lti_contexts" SET "search_at" = "launched_at";
