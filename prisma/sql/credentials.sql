-- Ends sessions, tokens, links, codes and tickets, in the transaction that takes away what they rest
-- on. Each has a holder (member_id or account_id), and in `sources` the ids of any other rows that it
-- rests on. docs/security.md states the rules for users.
--
-- This file is for reading; only migrations change the database. To change anything here, add a
-- migration and make the same edit in this file. README.md in this folder has the steps.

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
