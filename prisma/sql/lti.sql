-- Records which grades may have to be sent to an LMS. Triggers add rows to lti_grade_changes in the
-- transaction of the change itself, and a worker turns those rows into scores to send.
--
-- This file is for reading; only migrations change the database. To change anything here, add a
-- migration and make the same edit in this file. README.md in this folder has the steps.

-- Lists the LMS grade columns that get each student's grade for a set. A student who repeats a
-- course in a copy of the LMS course is graded in the copy alone, so that the old column keeps the
-- grade it has.
CREATE VIEW lti_routes AS
SELECT a.id AS assignment_id, e.id AS enrolment_id, c.platform_id, a.set_id, u.member_id AS student_id
FROM lti_assignments a
JOIN lti_contexts c ON c.id = a.context_id
JOIN lti_enrolments e ON e.context_id = c.id AND e.is_active
JOIN lti_users u ON u.id = e.user_id AND NOT u.is_staff
WHERE a.line_item_url IS NOT NULL AND NOT EXISTS (
  SELECT FROM lti_enrolments later JOIN lti_contexts copy ON copy.id = later.context_id
  WHERE later.user_id = u.id AND later.is_active AND copy.is_copy AND copy.id > c.id
);

-- Records that one student's grade for a set needs a look, or every student's if `student` is null.
-- It does nothing for a course that is not linked to an LMS.
CREATE FUNCTION note_lti_grades(of_set uuid, student uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM problem_sets s JOIN lti_contexts c ON c.course_id = s.course_id WHERE s.id = of_set LIMIT 1;
  IF NOT FOUND THEN RETURN; END IF;
  IF student IS NOT NULL THEN
    INSERT INTO lti_grade_changes (set_id, student_id) VALUES (of_set, student);
  ELSE
    INSERT INTO lti_grade_changes (set_id, student_id)
    SELECT set_id, student_id FROM set_grades WHERE set_id = of_set;
  END IF;
END $$;

-- For a trigger on any table with the columns set_id and student_id.
CREATE FUNCTION note_lti_grade_of_row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM note_lti_grades(COALESCE(NEW.set_id, OLD.set_id), COALESCE(NEW.student_id, OLD.student_id));
  RETURN NULL;
END $$;

-- For a trigger on problem_sets.
CREATE FUNCTION note_lti_grades_of_set() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM note_lti_grades(NEW.id, NULL);
  RETURN NULL;
END $$;

-- A student's points, or the points possible, have changed.
CREATE TRIGGER set_grades_lti AFTER UPDATE ON set_grades
FOR EACH ROW WHEN (NEW.version <> OLD.version) EXECUTE FUNCTION note_lti_grade_of_row();

-- With the feedback level `none`, a score is held back from the LMS until the set closes for its
-- student. A change to an extension can move that time, and so release the score.
CREATE TRIGGER extensions_lti AFTER INSERT OR UPDATE OR DELETE ON extensions
FOR EACH ROW EXECUTE FUNCTION note_lti_grade_of_row();

-- A change to the set's feedback level or times can release held scores in the same way.
CREATE TRIGGER problem_sets_lti AFTER UPDATE ON problem_sets FOR EACH ROW
WHEN (OLD.feedback = 'none' AND (NEW.feedback, NEW.due_at, NEW.closes_at, NEW.solutions_at, NEW.late_credit)
  IS DISTINCT FROM (OLD.feedback, OLD.due_at, OLD.closes_at, OLD.solutions_at, OLD.late_credit))
EXECUTE FUNCTION note_lti_grades_of_set();

-- The scores of a paper-only set are held back until staff release it.
CREATE TRIGGER problem_sets_release_lti AFTER UPDATE ON problem_sets FOR EACH ROW
WHEN (OLD.is_paper_only AND NOT OLD.is_released AND (NEW.is_released OR NOT NEW.is_paper_only))
EXECUTE FUNCTION note_lti_grades_of_set();

-- Held scores wait for the whole class, so a change to the clock or to a section can release them.
CREATE TRIGGER problem_sets_lti_class_end AFTER UPDATE ON problem_sets FOR EACH ROW
WHEN (NEW.feedback = 'none'
  AND (NEW.time_limit_minutes, NEW.reveal_when_time_is_up, NEW.longest_extra_minutes, NEW.section_dates)
  IS DISTINCT FROM (OLD.time_limit_minutes, OLD.reveal_when_time_is_up, OLD.longest_extra_minutes, OLD.section_dates))
EXECUTE FUNCTION note_lti_grades_of_set();
