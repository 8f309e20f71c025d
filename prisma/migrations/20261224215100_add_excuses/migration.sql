ALTER TABLE "set_grades" ADD COLUMN "is_excused" BOOLEAN NOT NULL DEFAULT false;

-- An excused student has no points, whatever they hand in, so webhooks and the LMS hear of nothing
-- until the excuse is taken back.
CREATE FUNCTION clear_excused_grade() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.points := NULL;
  NEW.submitted_at := NULL;
  IF OLD.is_excused THEN NEW.version := OLD.version; END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER set_grades_excused BEFORE UPDATE ON set_grades
FOR EACH ROW WHEN (NEW.is_excused) EXECUTE FUNCTION clear_excused_grade();

CREATE OR REPLACE FUNCTION webhook_grade(student members, of_set problem_sets) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  grade set_grades;
BEGIN
  SELECT * INTO grade FROM set_grades WHERE set_id = of_set.id AND student_id = student.id;
  RETURN jsonb_build_object('problemSetId', of_set.id, 'problemSetTitle', of_set.title,
    'studentId', student.id, 'studentName', student.name, 'email', nullif(student.email, ''),
    'studentNumber', student.student_number, 'login', student.login,
    'points', grade.points, 'possible', grade.possible, 'version', grade.version,
    'submittedAt', iso_time(grade.submitted_at), 'excused', COALESCE(grade.is_excused, false));
END $$;
