CREATE TYPE "marking" AS ENUM ('decisions', 'cells');

-- Everything stored so far was marked by cells, by version 1 of its grader. The defaults fill in
-- those rows, and are then dropped.
ALTER TABLE "problem_sets" ADD COLUMN "marking" "marking" NOT NULL DEFAULT 'cells';
ALTER TABLE "problem_sets" ALTER COLUMN "marking" DROP DEFAULT;
ALTER TABLE "regrades" ADD COLUMN "marking" "marking" NOT NULL DEFAULT 'cells';
ALTER TABLE "regrades" ALTER COLUMN "marking" DROP DEFAULT;
ALTER TABLE "set_problems" ADD COLUMN "first_grader_version" INTEGER NOT NULL DEFAULT 1;
ALTER TABLE "set_problems" ALTER COLUMN "first_grader_version" DROP DEFAULT;

ALTER TABLE "problem_sets" ADD COLUMN "new_numbers_after" INTEGER;
ALTER TABLE "variants" ADD COLUMN "earlier_attempts" INTEGER NOT NULL DEFAULT 0;

-- A graded set can now have replaced variants, which must not add to the points possible.
CREATE OR REPLACE FUNCTION settle_grades(of_set uuid, students uuid[]) RETURNS void LANGUAGE plpgsql AS $$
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
