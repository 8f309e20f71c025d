import { Prisma } from '../generated/client.js';

/**
 * The SQL condition that the submission `s` is unscored and still needs attention. Trying again
 * cannot score a draft that was unreadable when its time ran out, so that waits only until staff
 * override the problem or answer its review, or the student gets more time and answers again.
 */
export const AWAITS_SCORE = Prisma.sql`s.attempt = 0 AND NOT (s.is_automatic AND (
  EXISTS (SELECT FROM reviews WHERE submission_id = s.id AND answered_at IS NOT NULL)
  OR EXISTS (SELECT FROM submissions WHERE variant_id = s.variant_id AND id > s.id)
  OR EXISTS (
    SELECT FROM variants answered JOIN variants own USING (student_id, set_problem_id)
    WHERE answered.id = s.variant_id AND own.override IS NOT NULL)))`;
