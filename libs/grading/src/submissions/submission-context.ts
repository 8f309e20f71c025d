import type { NewNumbersState, Terms } from '#courses';
import type { Marking, Scoring } from '#platform';

/** Everything needed to decide whether an incoming answer is accepted, and what it earns. */
export interface SubmissionContext extends NewNumbersState {
  setId: string;
  setProblemId: string;
  studentId: string;
  problem: string;
  lastSubmissionId: string | null;
  lastAnswer: string | null;
  solutionSeenAt: Date | null;
  isArchived: boolean;
  answerableUntil: Date | null;
  terms: Terms;
  termsRevision: number;
  helpCost: number;
  /** Of the student's answers and grades for this problem, over all its variants. */
  storedBytes: number;
  scoring: Scoring;
  marking: Marking;
  carriedCredit: number;
  /** The submission already stored under the incoming answer's idempotency key, if any. */
  submissionIdOfKey: string | null;
  /** An earlier submission with exactly the same bytes, which the grader failed on. */
  unscoredId: string | null;
}
