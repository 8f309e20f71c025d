-- The students that a proven address stands for. Revoking a student's links shuts out every earlier
-- proof, wherever it came from, and leaves that proof good for their other courses.
CREATE FUNCTION students_at(address text, proven_at timestamp) RETURNS SETOF members
LANGUAGE sql STABLE AS $$
  SELECT m.* FROM members m
  WHERE lower(m.email) = address AND m.role = 'student' AND m.dropped_at IS NULL
    AND (m.links_revoked_at IS NULL OR m.links_revoked_at < proven_at)
    AND NOT (SELECT is_demo FROM courses WHERE id = m.course_id)
$$;
