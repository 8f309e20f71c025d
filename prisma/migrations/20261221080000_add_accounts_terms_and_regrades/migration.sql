-- CreateEnum
CREATE TYPE "account_role" AS ENUM ('assistant', 'instructor', 'administrator');

-- CreateEnum
CREATE TYPE "link_purpose" AS ENUM ('setup', 'invitation', 'reset', 'student');

-- CreateEnum
CREATE TYPE "scoring" AS ENUM ('best', 'last');

-- CreateEnum
CREATE TYPE "regrade_status" AS ENUM ('previewing', 'ready', 'applying', 'applied', 'discarded', 'failed');

-- AlterEnum
ALTER TYPE "token_kind" ADD VALUE 'account';
ALTER TYPE "token_kind" ADD VALUE 'session';

-- DropIndex
DROP INDEX "variants_student_id_set_problem_id_key";

-- AlterTable
ALTER TABLE "courses" ADD COLUMN     "is_demo" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "members" ADD COLUMN     "account_id" UUID,
ADD COLUMN     "canvas_id" TEXT,
ADD COLUMN     "dropped_at" TIMESTAMP(3),
ADD COLUMN     "login" TEXT,
ADD COLUMN     "section" TEXT,
ADD COLUMN     "student_number" TEXT;

-- AlterTable
ALTER TABLE "tokens" ADD COLUMN     "account_id" UUID,
ADD COLUMN     "id" UUID NOT NULL DEFAULT gen_random_uuid(),
ADD COLUMN     "name" TEXT;

-- AlterTable
ALTER TABLE "audit_entries" ADD COLUMN     "actor_name" TEXT NOT NULL DEFAULT 'Administrator',
ADD COLUMN     "details" TEXT,
ALTER COLUMN "course_id" DROP NOT NULL;

-- AlterTable
ALTER TABLE "problem_sets" ADD COLUMN     "closes_at" TIMESTAMP(3),
ADD COLUMN     "is_practice" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "is_seen" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "late_credit" TEXT NOT NULL DEFAULT '[]',
ADD COLUMN     "opens_at" TIMESTAMP(3),
ADD COLUMN     "scoring" "scoring" NOT NULL DEFAULT 'best',
ADD COLUMN     "solutions_at" TIMESTAMP(3);

-- AlterTable
ALTER TABLE "set_problems" ADD COLUMN     "is_dropped" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "variants" ADD COLUMN     "earned" DOUBLE PRECISION,
ADD COLUMN     "earned_at" TIMESTAMP(3),
ADD COLUMN     "is_replaced" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "override" DOUBLE PRECISION,
ADD COLUMN     "override_reason" TEXT,
ADD COLUMN     "round" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "solution_seen_at" TIMESTAMP(3),
ADD COLUMN     "terms_revision" INTEGER NOT NULL DEFAULT 0;

-- AlterTable
ALTER TABLE "submissions" ADD COLUMN     "credit" DOUBLE PRECISION NOT NULL DEFAULT 1,
ADD COLUMN     "score" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "accounts" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "role" "account_role" NOT NULL,
    "password_hash" TEXT,
    "disabled_at" TIMESTAMP(3),
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "accounts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "links" (
    "hash" TEXT NOT NULL,
    "purpose" "link_purpose" NOT NULL,
    "member_id" UUID,
    "account_id" UUID,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expires_at" TIMESTAMP(3),

    CONSTRAINT "links_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "password_throttles" (
    "key" TEXT NOT NULL,
    "tries" INTEGER NOT NULL,
    "next_try_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "password_throttles_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "extensions" (
    "set_id" UUID NOT NULL,
    "student_id" UUID NOT NULL,
    "due_at" TIMESTAMP(3),
    "closes_at" TIMESTAMP(3),
    "extra_attempts" INTEGER NOT NULL,
    "reason" TEXT,

    CONSTRAINT "extensions_pkey" PRIMARY KEY ("set_id","student_id")
);

-- CreateTable
CREATE TABLE "drafts" (
    "variant_id" UUID NOT NULL,
    "answer" TEXT NOT NULL,
    "saved_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "drafts_pkey" PRIMARY KEY ("variant_id")
);

-- CreateTable
CREATE TABLE "set_grades" (
    "set_id" UUID NOT NULL,
    "student_id" UUID NOT NULL,
    "points" DOUBLE PRECISION,
    "possible" DOUBLE PRECISION NOT NULL,
    "version" INTEGER NOT NULL,
    "submitted_at" TIMESTAMP(3),

    CONSTRAINT "set_grades_pkey" PRIMARY KEY ("set_id","student_id")
);

-- CreateTable
CREATE TABLE "regrades" (
    "id" UUID NOT NULL,
    "set_id" UUID NOT NULL,
    "status" "regrade_status" NOT NULL DEFAULT 'previewing',
    "carried_credit" DOUBLE PRECISION NOT NULL,
    "never_lower" BOOLEAN,
    "done_through" UUID,
    "total" INTEGER NOT NULL,
    "marked" INTEGER NOT NULL DEFAULT 0,
    "changed" INTEGER NOT NULL DEFAULT 0,
    "skipped" INTEGER NOT NULL DEFAULT 0,
    "failure" TEXT,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "applied_at" TIMESTAMP(3),

    CONSTRAINT "regrades_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "regrade_moves" (
    "regrade_id" UUID NOT NULL,
    "student_id" UUID NOT NULL,
    "before" DOUBLE PRECISION NOT NULL,
    "after" DOUBLE PRECISION NOT NULL,
    "after_never_lower" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "regrade_moves_pkey" PRIMARY KEY ("regrade_id","student_id")
);

-- CreateTable
CREATE TABLE "past_grades" (
    "submission_id" UUID NOT NULL,
    "regrade_id" UUID NOT NULL,
    "grade" TEXT NOT NULL,
    "score" DOUBLE PRECISION NOT NULL,
    "grader_version" INTEGER,
    "replaced_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "past_grades_pkey" PRIMARY KEY ("submission_id","regrade_id")
);

-- CreateTable
CREATE TABLE "reviews" (
    "id" UUID NOT NULL,
    "submission_id" UUID NOT NULL,
    "message" TEXT NOT NULL,
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "answer" TEXT,
    "answered_by" TEXT,
    "answered_at" TIMESTAMP(3),

    CONSTRAINT "reviews_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "accounts_email_key" ON "accounts"("email");

-- CreateIndex
CREATE INDEX "links_member_id_idx" ON "links"("member_id");

-- CreateIndex
CREATE INDEX "links_account_id_idx" ON "links"("account_id");

-- CreateIndex
CREATE INDEX "password_throttles_next_try_at_idx" ON "password_throttles"("next_try_at");

-- CreateIndex
CREATE INDEX "regrades_set_id_id_idx" ON "regrades"("set_id", "id");

-- CreateIndex
CREATE INDEX "regrades_status_idx" ON "regrades"("status");

-- CreateIndex
CREATE INDEX "reviews_submission_id_idx" ON "reviews"("submission_id");

-- CreateIndex
CREATE UNIQUE INDEX "members_account_id_course_id_key" ON "members"("account_id", "course_id");

-- CreateIndex
CREATE UNIQUE INDEX "tokens_id_key" ON "tokens"("id");

-- CreateIndex
CREATE INDEX "tokens_account_id_idx" ON "tokens"("account_id");

-- CreateIndex
CREATE UNIQUE INDEX "variants_student_id_set_problem_id_round_key" ON "variants"("student_id", "set_problem_id", "round");

-- AddForeignKey
ALTER TABLE "members" ADD CONSTRAINT "members_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "links" ADD CONSTRAINT "links_member_id_fkey" FOREIGN KEY ("member_id") REFERENCES "members"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "links" ADD CONSTRAINT "links_account_id_fkey" FOREIGN KEY ("account_id") REFERENCES "accounts"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "extensions" ADD CONSTRAINT "extensions_set_id_fkey" FOREIGN KEY ("set_id") REFERENCES "problem_sets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "extensions" ADD CONSTRAINT "extensions_student_id_fkey" FOREIGN KEY ("student_id") REFERENCES "members"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "drafts" ADD CONSTRAINT "drafts_variant_id_fkey" FOREIGN KEY ("variant_id") REFERENCES "variants"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "set_grades" ADD CONSTRAINT "set_grades_set_id_fkey" FOREIGN KEY ("set_id") REFERENCES "problem_sets"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "set_grades" ADD CONSTRAINT "set_grades_student_id_fkey" FOREIGN KEY ("student_id") REFERENCES "members"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "regrades" ADD CONSTRAINT "regrades_set_id_fkey" FOREIGN KEY ("set_id") REFERENCES "problem_sets"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "regrade_moves" ADD CONSTRAINT "regrade_moves_regrade_id_fkey" FOREIGN KEY ("regrade_id") REFERENCES "regrades"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "regrade_moves" ADD CONSTRAINT "regrade_moves_student_id_fkey" FOREIGN KEY ("student_id") REFERENCES "members"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "past_grades" ADD CONSTRAINT "past_grades_submission_id_fkey" FOREIGN KEY ("submission_id") REFERENCES "submissions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "past_grades" ADD CONSTRAINT "past_grades_regrade_id_fkey" FOREIGN KEY ("regrade_id") REFERENCES "regrades"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "reviews" ADD CONSTRAINT "reviews_submission_id_fkey" FOREIGN KEY ("submission_id") REFERENCES "submissions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Rows that are already there.
ALTER TABLE "tokens" ALTER COLUMN "id" DROP DEFAULT;
ALTER TABLE "audit_entries" ALTER COLUMN "actor_name" DROP DEFAULT;
UPDATE audit_entries a SET actor_name = m.name FROM members m WHERE m.id = a.actor_id;
UPDATE problem_sets SET is_seen = true WHERE status = 'published';
-- A grade starts with its score. Reading it as JSON would fail on one that quotes a NUL.
UPDATE submissions SET score = substring(grade FROM '^\{"score":([^,]+)')::float8 WHERE grade IS NOT NULL;
UPDATE variants v SET earned = score, earned_at = (
  SELECT received_at FROM submissions WHERE variant_id = v.id AND grade IS NOT NULL
  ORDER BY score DESC, received_at LIMIT 1
) WHERE score IS NOT NULL;

-- Rules that schema.prisma cannot express.
DROP INDEX "members_course_id_email_key";
CREATE UNIQUE INDEX "members_course_id_email_key" ON "members"("course_id", lower("email")) WHERE "email" <> '';
CREATE UNIQUE INDEX "courses_one_demo_key" ON "courses"("is_demo") WHERE "is_demo";
CREATE INDEX "submissions_unscored_idx" ON "submissions"("variant_id") WHERE "attempt" = 0;
CREATE UNIQUE INDEX "reviews_open_key" ON "reviews"("submission_id") WHERE "answered_at" IS NULL;
ALTER TABLE "tokens" DROP CONSTRAINT "tokens_member_check";
-- As text, because an enum's new values cannot be used in the transaction that adds them.
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_owner_check" CHECK (CASE "kind"::text
  WHEN 'administrator' THEN num_nonnulls("member_id", "account_id") = 0
  WHEN 'member' THEN "member_id" IS NOT NULL AND "account_id" IS NULL
  WHEN 'account' THEN "member_id" IS NULL AND "account_id" IS NOT NULL
  ELSE num_nonnulls("member_id", "account_id") = 1 END);
ALTER TABLE "submissions" ADD CONSTRAINT "submissions_score_check" CHECK (("score" IS NULL) = ("grade" IS NULL));

-- Each answer updates its variant. With room on the same page, that touches no index.
ALTER TABLE "variants" SET (fillfactor = 75);

-- Adds these students' scores up. It is a function so that storing an answer stays one statement.
CREATE FUNCTION settle_grades(of_set uuid, students uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM problem_sets WHERE id = of_set AND NOT is_practice;
  IF NOT FOUND THEN RETURN; END IF;

  -- Locks each row first. The next statement then sees a simultaneous answer to another problem.
  INSERT INTO set_grades (set_id, student_id, possible, version)
  SELECT of_set, student, 0, 0 FROM unnest(students) student ORDER BY student
  ON CONFLICT (set_id, student_id) DO UPDATE SET version = set_grades.version WHERE false;

  -- Every row conflicts, and so is found by its key. An UPDATE's join may read the whole class.
  INSERT INTO set_grades AS g (set_id, student_id, version, submitted_at, points, possible)
  SELECT of_set, v.student_id, 0, max(v.earned_at),
    round(sum(p.points::numeric * v.score::numeric * (NOT p.is_dropped)::int), 2)::float8,
    round(sum(p.points::numeric * (NOT p.is_dropped)::int), 2)::float8
  FROM set_problems p JOIN variants v ON v.set_problem_id = p.id
  WHERE p.set_id = of_set AND v.student_id = ANY(students)
  GROUP BY v.student_id
  ON CONFLICT (set_id, student_id) DO UPDATE
  SET points = excluded.points, possible = excluded.possible, submitted_at = excluded.submitted_at,
    version = g.version + ((g.points, g.possible) IS DISTINCT FROM (excluded.points, excluded.possible))::int
  WHERE num_nonnulls(g.points, excluded.points) > 0 AND (g.points, g.possible, g.submitted_at)
    IS DISTINCT FROM (excluded.points, excluded.possible, excluded.submitted_at);
END $$;

-- Planning these small statements afresh would take longer than running them.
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

SELECT settle_grades(p.set_id, array_agg(DISTINCT v.student_id))
FROM variants v JOIN set_problems p ON p.id = v.set_problem_id
WHERE v.score IS NOT NULL GROUP BY p.set_id;
