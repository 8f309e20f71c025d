-- Writes webhook events to the outbox, webhook_deliveries. Triggers do this in the transaction of
-- the change itself, so an event exists exactly if its change was committed. A worker sends it
-- later.
--
-- This file is for reading; only migrations change the database. To change anything here, add a
-- migration and make the same edit in this file. README.md in this folder has the steps.

-- Makes an id that sorts by time, which Postgres 17 cannot do itself. The 12 bits after the version
-- hold the fraction of the millisecond, so that events of one millisecond keep their order.
CREATE FUNCTION uuid_v7() RETURNS uuid LANGUAGE plpgsql AS $$
DECLARE
  micros bigint := extract(epoch FROM clock_timestamp()) * 1000000;
BEGIN
  RETURN lpad(to_hex(micros / 1000), 12, '0') || '7' || lpad(to_hex(micros % 1000 * 4), 3, '0')
    || right(gen_random_uuid()::text, 17);
END $$;

-- Formats a UTC time as the API does, such as 2027-03-01T22:59:00.000Z.
CREATE FUNCTION iso_time(utc timestamp) RETURNS text LANGUAGE sql STABLE
RETURN to_char(utc, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"');

-- Writes an event to the outbox, once for each endpoint of the course that subscribes to it.
CREATE FUNCTION emit_webhook(of_course uuid, event text, data jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  happened timestamp := date_trunc('milliseconds', clock_timestamp() AT TIME ZONE 'UTC');
BEGIN
  -- FOR KEY SHARE waits for an endpoint that is being deleted, and then skips it. Without it the
  -- foreign key would fail, and roll back the grade that caused the event.
  INSERT INTO webhook_deliveries (id, endpoint_id, type, body, due_at, created_at)
  SELECT uuid_v7(), id, event,
    jsonb_build_object('type', event, 'timestamp', iso_time(happened),
      'data', data || jsonb_build_object('courseId', of_course))::text,
    happened, happened
  FROM webhook_endpoints WHERE course_id = of_course AND event = ANY(events) FOR KEY SHARE;
END $$;

-- The fields that grade.changed and submission.graded share: the student, the set, and the
-- student's points with their version.
CREATE FUNCTION webhook_grade(student members, of_set problem_sets) RETURNS jsonb LANGUAGE plpgsql AS $$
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

-- grade.changed: a student's points, the points possible, or whether they are excused, have changed.
CREATE FUNCTION emit_grade_changed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM emit_webhook(s.course_id, 'grade.changed', webhook_grade(m, s))
  FROM problem_sets s, members m
  WHERE s.id = NEW.set_id AND m.id = NEW.student_id
    AND EXISTS (SELECT FROM webhook_endpoints WHERE course_id = s.course_id);
  RETURN NULL;
END $$;

CREATE TRIGGER set_grades_webhook AFTER UPDATE ON set_grades
FOR EACH ROW WHEN (NEW.version <> OLD.version) EXECUTE FUNCTION emit_grade_changed();

-- submission.graded: an answer has got its first grade. Most courses have no endpoint, so that is
-- checked first. `score` repeats the rule `scoreAfterCredit` of scoring-rules.ts, which a trigger
-- cannot call; test/e2e/scoring-rules.spec.ts checks that the two agree.
CREATE FUNCTION emit_submission_graded() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM variants v JOIN members m ON m.id = v.student_id
  JOIN webhook_endpoints e ON e.course_id = m.course_id WHERE v.id = NEW.variant_id LIMIT 1;
  IF NOT FOUND THEN RETURN NULL; END IF;

  PERFORM emit_webhook(s.course_id, 'submission.graded', webhook_grade(m, s) || jsonb_build_object(
    'submissionId', NEW.id, 'variantId', v.id, 'position', p.position, 'attempt', NEW.attempt,
    'score', round(NEW.score::numeric * NEW.credit::numeric, 4)::float8, 'credit', NEW.credit,
    'practice', s.is_practice, 'receivedAt', iso_time(NEW.received_at)))
  FROM variants v JOIN members m ON m.id = v.student_id
  JOIN set_problems p ON p.id = v.set_problem_id JOIN problem_sets s ON s.id = p.set_id
  WHERE v.id = NEW.variant_id;
  RETURN NULL;
END $$;

-- Both triggers are deferred until the commit, when the set's points include this submission. The
-- first is for an answer that is graded as it arrives.
CREATE CONSTRAINT TRIGGER submissions_webhook AFTER INSERT ON submissions INITIALLY DEFERRED
FOR EACH ROW WHEN (NEW.score IS NOT NULL) EXECUTE FUNCTION emit_submission_graded();

-- The second is for an answer that was stored unscored, because the grader failed, and is graded
-- later.
CREATE CONSTRAINT TRIGGER submissions_late_webhook AFTER UPDATE OF score ON submissions INITIALLY DEFERRED
FOR EACH ROW WHEN (OLD.score IS NULL AND NEW.score IS NOT NULL) EXECUTE FUNCTION emit_submission_graded();

-- problem_set.published: all variants are stored, and students can see the set.
CREATE FUNCTION emit_set_published() RETURNS trigger LANGUAGE plpgsql AS $$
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

CREATE TRIGGER problem_sets_webhook AFTER UPDATE OF status ON problem_sets
FOR EACH ROW WHEN (NEW.status = 'published' AND OLD.status <> 'published')
EXECUTE FUNCTION emit_set_published();

-- regrade.completed: a regrade has been applied to every student.
CREATE FUNCTION emit_regrade_completed() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM emit_webhook(course_id, 'regrade.completed', jsonb_build_object(
    'regradeId', NEW.id, 'problemSetId', id, 'problemSetTitle', title, 'neverLower', NEW.never_lower,
    'marked', NEW.marked, 'changed', NEW.changed, 'skipped', NEW.skipped))
  FROM problem_sets WHERE id = NEW.set_id;
  RETURN NULL;
END $$;

CREATE TRIGGER regrades_webhook AFTER UPDATE OF status ON regrades
FOR EACH ROW WHEN (NEW.status = 'applied' AND OLD.status <> 'applied')
EXECUTE FUNCTION emit_regrade_completed();
