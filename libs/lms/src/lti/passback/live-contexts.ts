// The LMS is not called for an archived course. What was due waits until the course is restored.
import { Prisma } from '#platform';

export const IS_LIVE = { course: { archivedAt: null } } satisfies Prisma.LtiContextWhereInput;

/** The same, as a query for the ids. */
export const LIVE_CONTEXTS = Prisma.sql`
  SELECT c.id FROM lti_contexts c JOIN courses ON courses.id = c.course_id WHERE archived_at IS NULL`;
