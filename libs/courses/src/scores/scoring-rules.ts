// The rules that turn a student's graded answers into their score for a problem. Submitting,
// recounting and previewing a regrade all build their SQL from these, so they cannot disagree.
// The SQL function `settle_grades` (prisma/sql/grades.sql) then adds the scores up to points.
//
// Each `…Sql` function takes SQL expressions, such as 's.score', and returns SQL text. Pass them
// only constants of the program, never a user's input.
import { roundTo } from '#engine';
import { type Terms, creditAt } from '../terms/terms.js';

const SCORE_PLACES = 4;

/**
 * The share of its score that an answer earns: its late credit, times the credit of its attempt,
 * times what help has left. `attemptsUsed` and `helpCost` count what came before it.
 */
export function creditFor(
  terms: Terms,
  time: Date,
  attemptsUsed: number,
  helpCost: number,
): number {
  const { attemptCredit } = terms;
  const ofAttempt = attemptCredit[attemptsUsed] ?? attemptCredit.at(-1) ?? 1;
  return roundTo(12, creditAt(terms, time) * ofAttempt * (1 - helpCost));
}

/** What an answer earns: a score of 0.8333 with a late credit of 0.5 earns 0.4167. */
export function scoreAfterCreditSql(score: string, credit: string): string {
  return `round(${score}::numeric * ${credit}::numeric, ${SCORE_PLACES})::float8`;
}

/**
 * The same figure, for showing one submission; no stored score comes from it. The trigger for the
 * `submission.graded` webhook shows it too. test/e2e/scoring-rules.spec.ts checks that all agree.
 */
export function scoreAfterCredit(score: number, credit: number): number {
  return roundTo(SCORE_PLACES, score * credit);
}

/** When an answer earned its score: on arrival, or null if it came too late to earn any credit. */
export function earnedAtSql(receivedAt: string, credit: string): string {
  return `CASE WHEN ${credit} > 0 THEN ${receivedAt} END`;
}

/**
 * An ORDER BY list that puts the answer that counts first. The rows need the columns `earned` and
 * `earned_at`, from the two rules above, and `scoring` must give 'best' or 'last'.
 *
 * - An answer that came too late for any credit never displaces one that came in time.
 * - With 'best', the highest score counts, and of equal scores the earliest.
 * - With 'last', the latest answer counts, and of two in the same millisecond the higher.
 *
 * The order depends on nothing else, so comparing a new answer with the winner so far gives the
 * same result as sorting all the answers.
 */
export function bestOrLastOrderSql(scoring: string): string {
  return `earned_at IS NULL, CASE WHEN ${scoring} = 'last' THEN earned_at END DESC,
    earned DESC, earned_at`;
}

/**
 * The id of the variant that an answer counts for, given the row of the variant that it answers. In
 * a graded set that is the student's current variant of the problem, so that attempts and scores
 * run on across new numbers. In a practice set each variant stands alone.
 */
export function countsForVariantSql(answered: string, isPractice: boolean): string {
  if (isPractice) return `${answered}.id`;
  return `CASE WHEN ${answered}.is_replaced THEN (
    SELECT id FROM variants WHERE student_id = ${answered}.student_id
      AND set_problem_id = ${answered}.set_problem_id AND NOT is_replaced
  ) ELSE ${answered}.id END`;
}

/** The score that counts: an override by staff if there is one, and otherwise what was earned. */
export function countedScoreSql(override: string, earned: string): string {
  return `COALESCE(${override}, ${earned})`;
}
