-- CreateEnum
CREATE TYPE "lti_stop" AS ENUM ('column_gone', 'course_concluded');

-- CreateEnum
CREATE TYPE "lti_score_status" AS ENUM ('pending', 'held', 'sent', 'differs', 'failed');

-- CreateTable
CREATE TABLE "lti_keys" (
    "id" TEXT NOT NULL,
    "public_key" TEXT NOT NULL,
    "private_key" TEXT NOT NULL,
    "active_at" TIMESTAMP(3) NOT NULL,
    "retires_at" TIMESTAMP(3),

    CONSTRAINT "lti_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lti_platforms" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "client_id" TEXT NOT NULL,
    "authorization_url" TEXT NOT NULL,
    "token_url" TEXT NOT NULL,
    "token_audience" TEXT,
    "key_set_url" TEXT NOT NULL,
    "deployment_ids" TEXT[],
    "learns_deployments" BOOLEAN NOT NULL,
    "reads_our_key_set" BOOLEAN NOT NULL,
    "family" TEXT,
    "is_enabled" BOOLEAN NOT NULL DEFAULT true,
    "caution" TEXT,
    "paused_until" TIMESTAMP(3),
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "lti_platforms_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lti_codes" (
    "hash" TEXT NOT NULL,
    "course_id" UUID,
    "member_id" UUID,
    "expires_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "lti_codes_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "lti_logins" (
    "hash" TEXT NOT NULL,
    "platform_id" UUID NOT NULL,
    "nonce" TEXT NOT NULL,
    "proof_hash" TEXT NOT NULL,
    "request" TEXT NOT NULL,
    "expires_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "lti_logins_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "lti_tickets" (
    "hash" TEXT NOT NULL,
    "platform_id" UUID NOT NULL,
    "launch" TEXT NOT NULL,
    "proof_hash" TEXT,
    "expires_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "lti_tickets_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "lti_contexts" (
    "id" UUID NOT NULL,
    "platform_id" UUID NOT NULL,
    "deployment_id" TEXT NOT NULL,
    "lms_id" TEXT NOT NULL,
    "course_id" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "is_copy" BOOLEAN NOT NULL DEFAULT false,
    "tool_url" TEXT NOT NULL,
    "line_items_url" TEXT,
    "scopes" TEXT[],
    "roster_url" TEXT,
    "launched_at" TIMESTAMP(3) NOT NULL,
    "sync_at" TIMESTAMP(3),
    "synced_at" TIMESTAMP(3),
    "sync_failures" INTEGER NOT NULL DEFAULT 0,
    "sync_note" TEXT,

    CONSTRAINT "lti_contexts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lti_users" (
    "id" UUID NOT NULL,
    "platform_id" UUID NOT NULL,
    "course_id" UUID NOT NULL,
    "sub" TEXT NOT NULL,
    "is_staff" BOOLEAN NOT NULL,
    "role" "role" NOT NULL,
    "person" TEXT NOT NULL,
    "member_id" UUID,
    "lookalike_id" UUID,
    "is_dropped_by_lms" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "lti_users_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lti_enrolments" (
    "id" UUID NOT NULL,
    "context_id" UUID NOT NULL,
    "user_id" UUID NOT NULL,
    "is_active" BOOLEAN NOT NULL DEFAULT true,
    "launched_at" TIMESTAMP(3),

    CONSTRAINT "lti_enrolments_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lti_set_copies" (
    "course_id" UUID NOT NULL,
    "original_id" UUID NOT NULL,
    "set_id" UUID NOT NULL,

    CONSTRAINT "lti_set_copies_pkey" PRIMARY KEY ("course_id","original_id")
);

-- CreateTable
CREATE TABLE "lti_assignments" (
    "id" UUID NOT NULL,
    "context_id" UUID NOT NULL,
    "link_id" TEXT,
    "title" TEXT NOT NULL,
    "named_set_id" UUID,
    "set_id" UUID,
    "line_item_url" TEXT,
    "stop" "lti_stop",
    "check_at" TIMESTAMP(3) NOT NULL,
    "checked_at" TIMESTAMP(3),
    "check_failures" INTEGER NOT NULL DEFAULT 0,
    "check_note" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "lti_assignments_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "lti_scores" (
    "assignment_id" UUID NOT NULL,
    "enrolment_id" UUID NOT NULL,
    "platform_id" UUID NOT NULL,
    "status" "lti_score_status" NOT NULL DEFAULT 'pending',
    "reason" TEXT,
    "version" INTEGER NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMP(3),
    "leased_until" TIMESTAMP(3),
    "stamped_at" TIMESTAMP(3),
    "sent_at" TIMESTAMP(3),
    "sent_shares" DOUBLE PRECISION[] DEFAULT ARRAY[]::DOUBLE PRECISION[],
    "submitted_at" TIMESTAMP(3),
    "is_repaired" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "lti_scores_pkey" PRIMARY KEY ("assignment_id","enrolment_id")
);

-- CreateTable
CREATE TABLE "lti_grade_changes" (
    "id" BIGSERIAL NOT NULL,
    "set_id" UUID NOT NULL,
    "student_id" UUID NOT NULL,

    CONSTRAINT "lti_grade_changes_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "lti_platforms_issuer_client_id_key" ON "lti_platforms"("issuer", "client_id");

-- CreateIndex
CREATE INDEX "lti_logins_expires_at_idx" ON "lti_logins"("expires_at");

-- CreateIndex
CREATE INDEX "lti_tickets_expires_at_idx" ON "lti_tickets"("expires_at");

-- CreateIndex
CREATE INDEX "lti_contexts_course_id_idx" ON "lti_contexts"("course_id");

-- CreateIndex
CREATE INDEX "lti_contexts_sync_at_idx" ON "lti_contexts"("sync_at");

-- CreateIndex
CREATE UNIQUE INDEX "lti_contexts_platform_id_lms_id_deployment_id_key" ON "lti_contexts"("platform_id", "lms_id", "deployment_id");

-- CreateIndex
CREATE INDEX "lti_users_course_id_idx" ON "lti_users"("course_id");

-- CreateIndex
CREATE UNIQUE INDEX "lti_users_platform_id_sub_course_id_is_staff_key" ON "lti_users"("platform_id", "sub", "course_id", "is_staff");

-- CreateIndex
CREATE UNIQUE INDEX "lti_users_member_id_platform_id_key" ON "lti_users"("member_id", "platform_id");

-- CreateIndex
CREATE INDEX "lti_enrolments_context_id_idx" ON "lti_enrolments"("context_id");

-- CreateIndex
CREATE UNIQUE INDEX "lti_enrolments_user_id_context_id_key" ON "lti_enrolments"("user_id", "context_id");

-- CreateIndex
CREATE INDEX "lti_assignments_set_id_idx" ON "lti_assignments"("set_id");

-- CreateIndex
CREATE INDEX "lti_assignments_check_at_idx" ON "lti_assignments"("check_at");

-- CreateIndex
CREATE UNIQUE INDEX "lti_assignments_context_id_link_id_key" ON "lti_assignments"("context_id", "link_id");

-- CreateIndex
CREATE INDEX "lti_scores_enrolment_id_idx" ON "lti_scores"("enrolment_id");

-- CreateIndex
CREATE INDEX "lti_scores_platform_id_due_at_idx" ON "lti_scores"("platform_id", "due_at");

-- AddForeignKey
ALTER TABLE "lti_codes" ADD CONSTRAINT "lti_codes_course_id_fkey" FOREIGN KEY ("course_id") REFERENCES "courses"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_codes" ADD CONSTRAINT "lti_codes_member_id_fkey" FOREIGN KEY ("member_id") REFERENCES "members"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_logins" ADD CONSTRAINT "lti_logins_platform_id_fkey" FOREIGN KEY ("platform_id") REFERENCES "lti_platforms"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_tickets" ADD CONSTRAINT "lti_tickets_platform_id_fkey" FOREIGN KEY ("platform_id") REFERENCES "lti_platforms"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_contexts" ADD CONSTRAINT "lti_contexts_platform_id_fkey" FOREIGN KEY ("platform_id") REFERENCES "lti_platforms"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_contexts" ADD CONSTRAINT "lti_contexts_course_id_fkey" FOREIGN KEY ("course_id") REFERENCES "courses"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_users" ADD CONSTRAINT "lti_users_platform_id_fkey" FOREIGN KEY ("platform_id") REFERENCES "lti_platforms"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_users" ADD CONSTRAINT "lti_users_course_id_fkey" FOREIGN KEY ("course_id") REFERENCES "courses"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_users" ADD CONSTRAINT "lti_users_member_id_fkey" FOREIGN KEY ("member_id") REFERENCES "members"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_users" ADD CONSTRAINT "lti_users_lookalike_id_fkey" FOREIGN KEY ("lookalike_id") REFERENCES "members"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_enrolments" ADD CONSTRAINT "lti_enrolments_context_id_fkey" FOREIGN KEY ("context_id") REFERENCES "lti_contexts"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_enrolments" ADD CONSTRAINT "lti_enrolments_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "lti_users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_set_copies" ADD CONSTRAINT "lti_set_copies_course_id_fkey" FOREIGN KEY ("course_id") REFERENCES "courses"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_set_copies" ADD CONSTRAINT "lti_set_copies_set_id_fkey" FOREIGN KEY ("set_id") REFERENCES "problem_sets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_assignments" ADD CONSTRAINT "lti_assignments_context_id_fkey" FOREIGN KEY ("context_id") REFERENCES "lti_contexts"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_assignments" ADD CONSTRAINT "lti_assignments_set_id_fkey" FOREIGN KEY ("set_id") REFERENCES "problem_sets"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_scores" ADD CONSTRAINT "lti_scores_assignment_id_fkey" FOREIGN KEY ("assignment_id") REFERENCES "lti_assignments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "lti_scores" ADD CONSTRAINT "lti_scores_enrolment_id_fkey" FOREIGN KEY ("enrolment_id") REFERENCES "lti_enrolments"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Which columns get a student's grade for a set. Someone who repeats a course in its copy is
-- graded there alone, and last term's column keeps what it has.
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

-- Notes the grades of a linked course, in the transaction that changes them or their terms.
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

CREATE FUNCTION note_lti_grade_of_row() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM note_lti_grades(COALESCE(NEW.set_id, OLD.set_id), COALESCE(NEW.student_id, OLD.student_id));
  RETURN NULL;
END $$;

CREATE FUNCTION note_lti_grades_of_set() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM note_lti_grades(NEW.id, NULL);
  RETURN NULL;
END $$;

CREATE TRIGGER set_grades_lti AFTER UPDATE ON set_grades
FOR EACH ROW WHEN (NEW.version <> OLD.version) EXECUTE FUNCTION note_lti_grade_of_row();

-- These two can release a score that was held back.
CREATE TRIGGER extensions_lti AFTER INSERT OR UPDATE OR DELETE ON extensions
FOR EACH ROW EXECUTE FUNCTION note_lti_grade_of_row();

CREATE TRIGGER problem_sets_lti AFTER UPDATE ON problem_sets FOR EACH ROW
WHEN (OLD.feedback = 'none' AND (NEW.feedback, NEW.due_at, NEW.closes_at, NEW.solutions_at, NEW.late_credit)
  IS DISTINCT FROM (OLD.feedback, OLD.due_at, OLD.closes_at, OLD.solutions_at, OLD.late_credit))
EXECUTE FUNCTION note_lti_grades_of_set();
