-- Adds each student's scores up to their points for a set. The score of a single problem is decided
-- in libs/courses/src/scores/scoring-rules.ts.
--
-- This file is for reading; only migrations change the database. To change anything here, add a
-- migration and make the same edit in this file. README.md in this folder has the steps.

-- Recomputes these students' rows of set_grades from the scores of their current variants. Dropped
-- problems count for nothing, and practice sets have no grades. `version` rises only when the points
-- or the points possible change, which is what sends a grade to webhooks and to the LMS.
--
-- It is an SQL function so that storing an answer stays one statement. `recount` calls it too.
CREATE FUNCTION settle_grades(of_set uuid, students uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM problem_sets WHERE id = of_set AND NOT is_practice;
  IF NOT FOUND THEN RETURN; END IF;

  -- Creates or locks each student's row first. If the student answers two problems at once, the
  -- second transaction waits here, and its next statement then sees both scores.
  INSERT INTO set_grades (set_id, student_id, possible, version)
  SELECT of_set, student, 0, 0 FROM unnest(students) student ORDER BY student
  ON CONFLICT (set_id, student_id) DO UPDATE SET version = set_grades.version WHERE false;

  -- This is an update written as an INSERT. Every row exists by now, so Postgres finds each by its
  -- key, whereas the join of an UPDATE might read the whole class.
  INSERT INTO set_grades AS g (set_id, student_id, version, submitted_at, points, possible)
  SELECT of_set, v.student_id, 0, max(v.earned_at),
    round(sum(p.points::numeric * v.score::numeric * (NOT p.is_dropped)::int), 2)::float8,
    round(sum(p.points::numeric * (NOT p.is_dropped)::int), 2)::float8
  FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
  WHERE p.set_id = of_set AND v.student_id = ANY(students) AND NOT v.is_replaced
  GROUP BY v.student_id
  ON CONFLICT (set_id, student_id) DO UPDATE
  SET points = excluded.points, possible = excluded.possible, submitted_at = excluded.submitted_at,
    version = g.version + ((g.points, g.possible) IS DISTINCT FROM (excluded.points, excluded.possible))::int
  WHERE num_nonnulls(g.points, excluded.points) > 0 AND (g.points, g.possible, g.submitted_at)
    IS DISTINCT FROM (excluded.points, excluded.possible, excluded.submitted_at);
END $$;

-- Calls settle_grades for the students whose graded submissions a statement has just inserted. The
-- two settings make Postgres reuse one plan that goes by the indexes, because planning these small
-- statements each time would take longer than running them.
CREATE FUNCTION settle_grades_of_submissions() RETURNS trigger LANGUAGE plpgsql
SET plan_cache_mode = force_generic_plan SET enable_seqscan = off AS $$
BEGIN
  PERFORM settle_grades(p.set_id, array_agg(DISTINCT v.student_id))
  FROM added JOIN variants v ON v.id = added.variant_id JOIN set_problems p ON p.id = v.set_problem_id
  WHERE added.score IS NOT NULL GROUP BY p.set_id ORDER BY p.set_id;
  RETURN NULL;
END $$;

CREATE TRIGGER submissions_settle_grades AFTER INSERT ON submissions REFERENCING NEW TABLE AS added
FOR EACH STATEMENT EXECUTE FUNCTION settle_grades_of_submissions();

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
