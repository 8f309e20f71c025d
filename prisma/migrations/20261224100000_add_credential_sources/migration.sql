ALTER TABLE "accounts" ADD COLUMN "is_email_proven" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "tokens" ADD COLUMN "sources" UUID[] NOT NULL DEFAULT '{}';
ALTER TABLE "links" ADD COLUMN "sources" UUID[] NOT NULL DEFAULT '{}',
  ADD COLUMN "proves_email" TEXT,
  ADD COLUMN "id" UUID NOT NULL DEFAULT gen_random_uuid();
ALTER TABLE "links" ALTER COLUMN "id" DROP DEFAULT;
ALTER TABLE "lti_codes" ADD COLUMN "sources" UUID[] NOT NULL DEFAULT '{}';
ALTER TABLE "lti_tickets" ADD COLUMN "sources" UUID[] NOT NULL DEFAULT '{}';
ALTER TABLE "lti_platforms" ADD COLUMN "waiting_deployment_ids" TEXT[] NOT NULL DEFAULT '{}';
ALTER TABLE "lti_users" ADD COLUMN "may_relink" TEXT;
ALTER TABLE "lti_enrolments" ADD COLUMN "role" "role" NOT NULL DEFAULT 'student',
  ADD COLUMN "listed_role" "role";

UPDATE lti_enrolments e SET role = u.role FROM lti_users u WHERE u.id = e.user_id AND u.is_staff;

-- The audit log says who made each credential. An entry without an actor is an administrator's.
CREATE TEMPORARY TABLE issued AS
SELECT a.action, a.subject_id, a.at, a.actor_id,
  m.dropped_at IS NOT NULL OR m.role <> 'instructor' OR c.disabled_at IS NOT NULL AS has_ended,
  array_remove(ARRAY[m.id, m.account_id], NULL) || ARRAY(
    SELECT platform_id FROM lti_users WHERE member_id = m.id AND m.account_id IS NULL) AS sources
FROM audit_entries a LEFT JOIN members m ON m.id = a.actor_id LEFT JOIN accounts c ON c.id = m.account_id
WHERE a.action IN ('token.issued', 'invitation.issued', 'reset_link.issued', 'account.invited');
CREATE INDEX ON issued (subject_id);

-- An address is proven if its account's links came from an administrator, and none from an instructor.
UPDATE accounts a SET is_email_proven = true
WHERE role = 'administrator' OR (
  SELECT bool_and(actor_id IS NULL) FROM issued
  WHERE action <> 'token.issued'
    AND subject_id = ANY (a.id || ARRAY(SELECT id FROM members WHERE account_id = a.id)));

CREATE TEMPORARY TABLE makers AS
SELECT held.hash, maker.*
FROM (
  SELECT t.hash, t.member_id, t.created_at, ARRAY['token.issued']
  FROM tokens t JOIN members m ON m.id = t.member_id WHERE t.kind = 'member' AND m.role <> 'student'
  UNION ALL
  SELECT hash, COALESCE(member_id, account_id), created_at,
    ARRAY['invitation.issued', 'reset_link.issued', 'account.invited']
  FROM links WHERE purpose::text IN ('invitation', 'reset')
) AS held (hash, holder_id, created_at, actions), LATERAL (
  SELECT actor_id, has_ended, sources FROM issued WHERE subject_id = holder_id AND action = ANY (actions)
  ORDER BY abs(extract(epoch FROM at - created_at)) LIMIT 1
) AS maker;

DELETE FROM tokens t USING makers WHERE makers.hash = t.hash AND has_ended;
DELETE FROM links l USING makers WHERE makers.hash = l.hash AND has_ended;
UPDATE tokens t SET sources = makers.sources FROM makers WHERE makers.hash = t.hash;
UPDATE links l SET sources = makers.sources, proves_email = CASE WHEN actor_id IS NULL THEN COALESCE(
  (SELECT lower(email) FROM members WHERE id = l.member_id),
  (SELECT email FROM accounts WHERE id = l.account_id)) END
FROM makers WHERE makers.hash = l.hash;
DROP TABLE issued, makers;

DELETE FROM lti_codes c USING members m
WHERE m.id = c.member_id AND (m.role <> 'instructor' OR m.dropped_at IS NOT NULL);
UPDATE lti_codes c SET sources = array_remove(ARRAY[m.id, m.account_id], NULL)
FROM members m WHERE m.id = c.member_id;
UPDATE lti_tickets SET sources = ARRAY[platform_id];

-- A launch gave a session of at most 7 days, and a link one of 14. Which section it came from was
-- not kept, so it rests on the one that its holder last launched from.
UPDATE tokens t SET sources = COALESCE((
  SELECT ARRAY[u.platform_id, e.id] FROM lti_users u JOIN lti_enrolments e ON e.user_id = u.id
  WHERE u.member_id = t.member_id AND e.launched_at IS NOT NULL
  ORDER BY e.is_active DESC, e.launched_at DESC LIMIT 1), '{}')
WHERE kind::text = 'session' AND member_id IS NOT NULL AND expires_at < created_at + interval '8 days';
DELETE FROM tokens
WHERE kind::text = 'session' AND sources && ARRAY(SELECT id FROM lti_platforms WHERE NOT is_enabled);

DROP INDEX "accounts_email_key";
CREATE INDEX "accounts_email_idx" ON "accounts"("email");
CREATE UNIQUE INDEX "accounts_proven_email_key" ON "accounts"("email") WHERE "is_email_proven";
CREATE INDEX "tokens_sources_idx" ON "tokens" USING GIN ("sources");
CREATE INDEX "links_sources_idx" ON "links" USING GIN ("sources");

CREATE TABLE "demo_samples" (
    "digest" TEXT NOT NULL,
    "drawn_at" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "demo_samples_pkey" PRIMARY KEY ("digest")
);
CREATE INDEX "demo_samples_drawn_at_idx" ON "demo_samples"("drawn_at");

-- Deletes every credential that rests on one of these rows. It repeats until none is left, because a
-- request that held a lock on one of them may have issued another meanwhile.
CREATE FUNCTION end_credentials(ended uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  LOOP
    DELETE FROM links WHERE sources && ended;
    DELETE FROM lti_codes WHERE sources && ended;
    DELETE FROM lti_tickets WHERE sources && ended;
    DELETE FROM tokens WHERE sources && ended;
    EXIT WHEN NOT FOUND;
  END LOOP;
END $$;

-- For a trigger on any table whose rows can be sources.
CREATE FUNCTION end_credentials_of_deleted() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM end_credentials(array_agg(id)) FROM deleted HAVING count(*) > 0;
  RETURN NULL;
END $$;

CREATE TRIGGER accounts_deleted AFTER DELETE ON accounts REFERENCING OLD TABLE AS deleted
FOR EACH STATEMENT EXECUTE FUNCTION end_credentials_of_deleted();
CREATE TRIGGER members_deleted AFTER DELETE ON members REFERENCING OLD TABLE AS deleted
FOR EACH STATEMENT EXECUTE FUNCTION end_credentials_of_deleted();
CREATE TRIGGER tokens_deleted AFTER DELETE ON tokens REFERENCING OLD TABLE AS deleted
FOR EACH STATEMENT EXECUTE FUNCTION end_credentials_of_deleted();
CREATE TRIGGER links_deleted AFTER DELETE ON links REFERENCING OLD TABLE AS deleted
FOR EACH STATEMENT EXECUTE FUNCTION end_credentials_of_deleted();
CREATE TRIGGER lti_platforms_deleted AFTER DELETE ON lti_platforms REFERENCING OLD TABLE AS deleted
FOR EACH STATEMENT EXECUTE FUNCTION end_credentials_of_deleted();
CREATE TRIGGER lti_enrolments_deleted AFTER DELETE ON lti_enrolments REFERENCING OLD TABLE AS deleted
FOR EACH STATEMENT EXECUTE FUNCTION end_credentials_of_deleted();

-- A new password or role ends all that the account holds and has issued. A disabled account keeps
-- its tokens, which are refused until it is enabled again.
CREATE FUNCTION end_credentials_of_account() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  is_renewed boolean := (NEW.password_hash, NEW.role) IS DISTINCT FROM (OLD.password_hash, OLD.role);
  is_disabled boolean := NEW.disabled_at IS NOT NULL;
BEGIN
  IF is_renewed OR is_disabled OR NEW.email <> OLD.email THEN
    DELETE FROM links WHERE account_id = NEW.id;
  END IF;
  IF is_renewed THEN DELETE FROM tokens WHERE account_id = NEW.id; END IF;
  IF is_renewed OR is_disabled THEN PERFORM end_credentials(ARRAY[NEW.id]); END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER accounts_credentials AFTER UPDATE ON accounts
FOR EACH ROW EXECUTE FUNCTION end_credentials_of_account();

-- Takes a member off their account when it no longer stands for them. An unproven account may be
-- held by whoever made its invitation, so it does not rise with an assistant who is promoted.
CREATE FUNCTION leave_account() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF 'student' IN (OLD.role, NEW.role) OR NEW.role > OLD.role
    AND NOT (SELECT is_email_proven FROM accounts WHERE id = OLD.account_id) THEN
    NEW.account_id := NULL;
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER members_account BEFORE UPDATE ON members FOR EACH ROW
WHEN (OLD.account_id IS NOT NULL AND (NEW.role <> OLD.role OR lower(NEW.email) <> lower(OLD.email)))
EXECUTE FUNCTION leave_account();

-- A new role ends all that the member holds and has issued. A dropped member keeps their own tokens
-- and links, which are refused until they are restored.
CREATE FUNCTION end_credentials_of_member() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM links
  WHERE member_id = NEW.id AND (NEW.role <> OLD.role OR proves_email <> lower(NEW.email));
  IF NEW.role <> OLD.role THEN DELETE FROM tokens WHERE member_id = NEW.id; END IF;
  IF NEW.role <> OLD.role OR NEW.dropped_at IS NOT NULL THEN
    PERFORM end_credentials(ARRAY[NEW.id]);
  END IF;
  -- Another course's instructor may hold a reset link for the account that this member has joined,
  -- and it would now let them into this course too.
  IF NEW.account_id IS DISTINCT FROM OLD.account_id THEN
    DELETE FROM links WHERE account_id = NEW.account_id;
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER members_credentials AFTER UPDATE ON members FOR EACH ROW
WHEN ((NEW.role, NEW.dropped_at, NEW.email, NEW.account_id)
  IS DISTINCT FROM (OLD.role, OLD.dropped_at, OLD.email, OLD.account_id))
EXECUTE FUNCTION end_credentials_of_member();

-- An LMS that is turned off ends all that its launches gave. So does a deployment that is taken off
-- its list, for the launches from that deployment.
CREATE FUNCTION end_credentials_of_platform() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NOT NEW.is_enabled THEN PERFORM end_credentials(ARRAY[NEW.id]); END IF;
  PERFORM end_credentials(array_agg(e.id))
  FROM lti_contexts c JOIN lti_enrolments e ON e.context_id = c.id
  WHERE c.platform_id = NEW.id AND c.deployment_id <> ALL (NEW.deployment_ids) HAVING count(*) > 0;
  RETURN NULL;
END $$;

CREATE TRIGGER lti_platforms_credentials AFTER UPDATE ON lti_platforms FOR EACH ROW
WHEN (OLD.is_enabled AND NOT NEW.is_enabled OR NOT NEW.deployment_ids @> OLD.deployment_ids)
EXECUTE FUNCTION end_credentials_of_platform();

CREATE FUNCTION end_credentials_of_enrolment() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM end_credentials(ARRAY[NEW.id]);
  RETURN NULL;
END $$;

-- Someone has left an LMS course, or has another role in it.
CREATE TRIGGER lti_enrolments_credentials AFTER UPDATE ON lti_enrolments FOR EACH ROW
WHEN (OLD.is_active AND NOT NEW.is_active OR NEW.role <> OLD.role)
EXECUTE FUNCTION end_credentials_of_enrolment();
