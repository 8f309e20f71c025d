ALTER TYPE "link_purpose" ADD VALUE 'address';
CREATE TYPE "mail_purpose" AS ENUM ('sign_in', 'invitation', 'reset');
CREATE TYPE "mail_status" AS ENUM ('waiting', 'sent', 'failed');

ALTER TABLE "accounts" ADD COLUMN "campus_sign_in_at" TIMESTAMP(3);
ALTER TABLE "members" ADD COLUMN "links_revoked_at" TIMESTAMP(3);
ALTER TABLE "tokens" ADD COLUMN "proven_email" TEXT, ADD COLUMN "proven_at" TIMESTAMP(3);

-- An invitation that was revoked stays so: campus sign-in must not stand in for it.
UPDATE members m SET links_revoked_at = revoked.at
FROM (
  SELECT subject_id, max(at) AS at FROM audit_entries WHERE action = 'sign_in_links.revoked'
  GROUP BY subject_id
) AS revoked
WHERE revoked.subject_id = m.id;

ALTER TABLE "tokens" DROP CONSTRAINT "tokens_owner_check";
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_owner_check" CHECK (CASE "kind"::text
  WHEN 'administrator' THEN num_nonnulls("member_id", "account_id", "proven_email") = 0
  WHEN 'member' THEN "member_id" IS NOT NULL AND num_nonnulls("account_id", "proven_email") = 0
  WHEN 'account' THEN "account_id" IS NOT NULL AND num_nonnulls("member_id", "proven_email") = 0
  ELSE ("member_id" IS NULL) = (num_nonnulls("account_id", "proven_email") > 0) END);

CREATE TABLE "mails" (
    "id" UUID NOT NULL,
    "purpose" "mail_purpose" NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "member_id" UUID,
    "link_id" UUID,
    "base_url" TEXT NOT NULL,
    "is_bulk" BOOLEAN NOT NULL DEFAULT false,
    "status" "mail_status" NOT NULL DEFAULT 'waiting',
    "problem" TEXT,
    "tries" INTEGER NOT NULL DEFAULT 0,
    "tried_at" TIMESTAMP(3),
    "next_try_at" TIMESTAMP(3),
    "created_at" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "mails_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "link_requests" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "base_url" TEXT NOT NULL,
    "is_answered" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "link_requests_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "members_email_idx" ON "members"(lower("email"));
CREATE INDEX "tokens_proven_email_idx" ON "tokens"("proven_email");
CREATE UNIQUE INDEX "links_id_key" ON "links"("id");
CREATE UNIQUE INDEX "mails_member_id_key" ON "mails"("member_id");
CREATE UNIQUE INDEX "mails_link_id_key" ON "mails"("link_id");
CREATE INDEX "mails_next_try_at_idx" ON "mails"("next_try_at");
CREATE INDEX "mails_tried_at_idx" ON "mails"("tried_at");
CREATE INDEX "link_requests_email_idx" ON "link_requests"("email");

ALTER TABLE "mails" ADD CONSTRAINT "mails_member_id_fkey" FOREIGN KEY ("member_id") REFERENCES "members"("id") ON DELETE CASCADE ON UPDATE CASCADE;
ALTER TABLE "mails" ADD CONSTRAINT "mails_link_id_fkey" FOREIGN KEY ("link_id") REFERENCES "links"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- The students that a proven address stands for. Revoking a student's links shuts out every earlier
-- proof, wherever it came from, and leaves that proof good for their other courses.
CREATE FUNCTION students_at(address text, proven_at timestamp) RETURNS SETOF members
LANGUAGE sql STABLE AS $$
  SELECT m.* FROM members m
  WHERE lower(m.email) = address AND m.role = 'student' AND m.dropped_at IS NULL
    AND (m.links_revoked_at IS NULL OR m.links_revoked_at < proven_at)
    AND NOT (SELECT is_demo FROM courses WHERE id = m.course_id)
$$;
