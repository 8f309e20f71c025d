ALTER TABLE "problem_sets" ADD COLUMN "is_paper_only" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN "is_released" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "submissions" ADD COLUMN "entered_by" TEXT;

-- The scores of a paper-only set are held back until staff release it.
CREATE TRIGGER problem_sets_release_lti AFTER UPDATE ON problem_sets FOR EACH ROW
WHEN (OLD.is_paper_only AND NOT OLD.is_released AND (NEW.is_released OR NOT NEW.is_paper_only))
EXECUTE FUNCTION note_lti_grades_of_set();
