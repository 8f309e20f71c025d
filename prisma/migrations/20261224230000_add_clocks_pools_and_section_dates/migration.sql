ALTER TABLE "problem_sets"
  ADD COLUMN "time_limit_minutes" INTEGER,
  ADD COLUMN "reveal_when_time_is_up" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "longest_extra_minutes" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "attempt_credit" TEXT NOT NULL DEFAULT '[]',
  ADD COLUMN "section_dates" TEXT NOT NULL DEFAULT '[]';

ALTER TABLE "set_problems" ADD COLUMN "pool" TEXT, ADD COLUMN "pool_pick" INTEGER;

ALTER TABLE "extensions"
  ADD COLUMN "section_opens_at" TIMESTAMP(3),
  ADD COLUMN "section_due_at" TIMESTAMP(3),
  ADD COLUMN "section_closes_at" TIMESTAMP(3),
  ADD COLUMN "started_at" TIMESTAMP(3),
  ADD COLUMN "extra_minutes" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "reopened_until" TIMESTAMP(3);

ALTER TABLE "drafts" ADD COLUMN "hand_in_at" TIMESTAMP(3);
CREATE INDEX "drafts_hand_in_at_idx" ON "drafts"("hand_in_at");

ALTER TABLE "submissions"
  ADD COLUMN "is_automatic" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "is_given_back" BOOLEAN NOT NULL DEFAULT false;

CREATE OR REPLACE FUNCTION emit_set_published() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM emit_webhook(NEW.course_id, 'problem_set.published', jsonb_build_object(
    'problemSetId', NEW.id, 'problemSetTitle', NEW.title, 'practice', NEW.is_practice, 'problems', count(*),
    'possible', round(sum(points::numeric * (NOT is_dropped)::int), 2)::float8,
    'opensAt', iso_time(NEW.opens_at), 'dueAt', iso_time(NEW.due_at), 'closesAt', iso_time(NEW.closes_at)))
  -- Of a pool, only as many problems count as each student gets.
  FROM (
    SELECT points, is_dropped, pool_pick, row_number() OVER (PARTITION BY pool) AS place
    FROM set_problems WHERE set_id = NEW.id
  ) problems WHERE pool_pick IS NULL OR place <= pool_pick;
  RETURN NULL;
END $$;

-- A change to the clock or to the dates of sections can release scores that are held back from the LMS.
CREATE TRIGGER problem_sets_lti_class_end AFTER UPDATE ON problem_sets FOR EACH ROW
WHEN (NEW.feedback = 'none'
  AND (NEW.time_limit_minutes, NEW.reveal_when_time_is_up, NEW.longest_extra_minutes, NEW.section_dates)
  IS DISTINCT FROM (OLD.time_limit_minutes, OLD.reveal_when_time_is_up, OLD.longest_extra_minutes, OLD.section_dates))
EXECUTE FUNCTION note_lti_grades_of_set();
