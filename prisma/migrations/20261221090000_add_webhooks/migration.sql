-- CreateEnum
CREATE TYPE "webhook_stop" AS ENUM ('instructor', 'gone', 'failing');

-- CreateEnum
CREATE TYPE "delivery_status" AS ENUM ('pending', 'delivered', 'failed');

-- CreateTable
CREATE TABLE "secret_key_check" (
    "id" INTEGER NOT NULL,
    "fingerprint" TEXT NOT NULL,

    CONSTRAINT "secret_key_check_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_endpoints" (
    "id" UUID NOT NULL,
    "course_id" UUID NOT NULL,
    "url" TEXT NOT NULL,
    "events" TEXT[],
    "secret" TEXT NOT NULL,
    "previous_secret" TEXT,
    "previous_until" TIMESTAMP(3),
    "disabled_by" "webhook_stop",
    "failures" INTEGER NOT NULL DEFAULT 0,
    "failing_since" TIMESTAMP(3),
    "strain" INTEGER NOT NULL DEFAULT 0,
    "paused_until" TIMESTAMP(3),
    "problem" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhook_endpoints_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_deliveries" (
    "id" UUID NOT NULL,
    "endpoint_id" UUID NOT NULL,
    "type" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "status" "delivery_status" NOT NULL DEFAULT 'pending',
    "tries" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMP(3) NOT NULL,
    "attempts" TEXT NOT NULL DEFAULT '[]',
    "created_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "webhook_inboxes" (
    "course_id" UUID NOT NULL,
    "secret" TEXT NOT NULL,
    "previous_secret" TEXT,
    "previous_until" TIMESTAMP(3),
    "rejected_at" TIMESTAMP(3),
    "rejection" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "webhook_inboxes_pkey" PRIMARY KEY ("course_id")
);

-- CreateTable
CREATE TABLE "webhook_receipts" (
    "id" UUID NOT NULL,
    "course_id" UUID NOT NULL,
    "message_id" TEXT NOT NULL,
    "type" TEXT,
    "result" TEXT,
    "summary" TEXT NOT NULL,
    "received_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "webhook_receipts_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "webhook_endpoints_course_id_idx" ON "webhook_endpoints"("course_id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_endpoint_id_id_idx" ON "webhook_deliveries"("endpoint_id", "id");

-- CreateIndex
CREATE INDEX "webhook_deliveries_endpoint_id_status_due_at_id_idx" ON "webhook_deliveries"("endpoint_id", "status", "due_at", "id");

-- CreateIndex
CREATE INDEX "webhook_receipts_course_id_id_idx" ON "webhook_receipts"("course_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "webhook_receipts_course_id_message_id_key" ON "webhook_receipts"("course_id", "message_id");

-- AddForeignKey
ALTER TABLE "webhook_endpoints" ADD CONSTRAINT "webhook_endpoints_course_id_fkey" FOREIGN KEY ("course_id") REFERENCES "courses"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_endpoint_id_fkey" FOREIGN KEY ("endpoint_id") REFERENCES "webhook_endpoints"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_inboxes" ADD CONSTRAINT "webhook_inboxes_course_id_fkey" FOREIGN KEY ("course_id") REFERENCES "courses"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "webhook_receipts" ADD CONSTRAINT "webhook_receipts_course_id_fkey" FOREIGN KEY ("course_id") REFERENCES "courses"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Postgres 17 has no UUIDv7. The 12 bits after the version hold the fraction of the millisecond.
CREATE FUNCTION uuid_v7() RETURNS uuid LANGUAGE plpgsql AS $$
DECLARE
  micros bigint := extract(epoch FROM clock_timestamp()) * 1000000;
BEGIN
  RETURN lpad(to_hex(micros / 1000), 12, '0') || '7' || lpad(to_hex(micros % 1000 * 4), 3, '0')
    || right(gen_random_uuid()::text, 17);
END $$;

CREATE FUNCTION iso_time(utc timestamp) RETURNS text LANGUAGE sql STABLE
RETURN to_char(utc, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"');

-- Writes an event to the outbox, once for each endpoint that wants it.
CREATE FUNCTION emit_webhook(of_course uuid, event text, data jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  happened timestamp := date_trunc('milliseconds', clock_timestamp() AT TIME ZONE 'UTC');
BEGIN
  -- The lock passes over an endpoint that is being deleted, whose foreign key would fail the grade.
  INSERT INTO webhook_deliveries (id, endpoint_id, type, body, due_at, created_at)
  SELECT uuid_v7(), id, event,
    jsonb_build_object('type', event, 'timestamp', iso_time(happened),
      'data', data || jsonb_build_object('courseId', of_course))::text,
    happened, happened
  FROM webhook_endpoints WHERE course_id = of_course AND event = ANY(events) FOR KEY SHARE;
END $$;

-- What both grade events say: who, which set, and the points with their version.
CREATE FUNCTION webhook_grade(student members, of_set problem_sets) RETURNS jsonb LANGUAGE plpgsql AS $$
DECLARE
  grade set_grades;
BEGIN
  SELECT * INTO grade FROM set_grades WHERE set_id = of_set.id AND student_id = student.id;
  RETURN jsonb_build_object('problemSetId', of_set.id, 'problemSetTitle', of_set.title,
    'studentId', student.id, 'studentName', student.name, 'email', nullif(student.email, ''),
    'studentNumber', student.student_number, 'login', student.login,
    'points', grade.points, 'possible', grade.possible, 'version', grade.version,
    'submittedAt', iso_time(grade.submitted_at));
END $$;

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

-- Both wait for the commit, by when the set's points include this submission.
CREATE CONSTRAINT TRIGGER submissions_webhook AFTER INSERT ON submissions INITIALLY DEFERRED
FOR EACH ROW WHEN (NEW.score IS NOT NULL) EXECUTE FUNCTION emit_submission_graded();

CREATE CONSTRAINT TRIGGER submissions_late_webhook AFTER UPDATE OF score ON submissions INITIALLY DEFERRED
FOR EACH ROW WHEN (OLD.score IS NULL AND NEW.score IS NOT NULL) EXECUTE FUNCTION emit_submission_graded();

CREATE FUNCTION emit_set_published() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM emit_webhook(NEW.course_id, 'problem_set.published', jsonb_build_object(
    'problemSetId', NEW.id, 'problemSetTitle', NEW.title, 'practice', NEW.is_practice, 'problems', count(*),
    'possible', round(sum(points::numeric * (NOT is_dropped)::int), 2)::float8,
    'opensAt', iso_time(NEW.opens_at), 'dueAt', iso_time(NEW.due_at), 'closesAt', iso_time(NEW.closes_at)))
  FROM set_problems WHERE set_id = NEW.id;
  RETURN NULL;
END $$;

CREATE TRIGGER problem_sets_webhook AFTER UPDATE OF status ON problem_sets
FOR EACH ROW WHEN (NEW.status = 'published' AND OLD.status <> 'published')
EXECUTE FUNCTION emit_set_published();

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
