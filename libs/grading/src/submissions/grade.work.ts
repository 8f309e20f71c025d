import {
  type Grade,
  type Issue,
  type MarkingOptions,
  UnreadableAnswer,
  answerFingerprint,
  gradeAnswer,
} from '#engine';
import { isSmallAnswer, limitsOf, type PassedOver, readAnswerFile } from '#intake';
import type { FreeInput, Work } from '#platform';
import { openProblem } from '#problems';

/** The answer was read and marked. */
export interface GradedAnswer {
  outcome: 'graded';
  grade: Grade;
  fingerprint: string;
  graderVersion: number;
  passedOver?: PassedOver[];
}

/**
 * The answer could not be read. It is sent back for the student to correct, and costs no attempt.
 */
export interface Unreadable {
  outcome: 'unreadable';
  issues: readonly Issue[];
  fingerprint?: undefined;
}

/**
 * The grader failed, which is our fault and not the student's. There is a fingerprint if the
 * failure came after the answer was read.
 */
export interface GraderFault {
  outcome: 'faulted';
  fault: string;
  fingerprint?: string;
  graderVersion?: number;
}

export type GradingResult = GradedAnswer | Unreadable | GraderFault;

export interface AnswerToGrade extends Required<MarkingOptions> {
  problem: string;
  body: Uint8Array;
  /** A new answer is held to the limits of its sheet. A stored one was accepted once, and is not. */
  isNew: boolean;
}

export const GRADE: Work<AnswerToGrade, GradingResult> = {
  module: import.meta.url,
  run: gradeSubmission,
  isSmall: isSmallAnswer,
};

/** Reads and marks an answer to a stored problem. */
export async function gradeSubmission(
  given: AnswerToGrade,
  freeInput?: FreeInput,
): Promise<GradingResult> {
  const { problem, body, isNew, marking, carriedCredit } = given;
  let graderVersion: number | undefined;
  let fingerprint: string | undefined;
  try {
    const task = openProblem(JSON.parse(problem));
    graderVersion = task.graderVersion;
    const limits = isNew ? limitsOf(task) : undefined;
    const answer = await readAnswerFile(task, body, limits, freeInput, { isStored: !isNew });
    freeInput?.();
    fingerprint = answerFingerprint(answer);
    const grade = gradeAnswer(task, answer, { marking, carriedCredit });
    if (!(grade.score >= 0 && grade.score <= 1)) throw new Error(`The score was ${grade.score}.`);
    const { passedOver } = answer;
    return {
      outcome: 'graded',
      grade,
      fingerprint,
      graderVersion,
      ...(passedOver && { passedOver }),
    };
  } catch (error) {
    // Only UnreadableAnswer is the student's to correct. Any other InputError means that the stored
    // problem no longer opens, which is our fault.
    if (error instanceof UnreadableAnswer) return { outcome: 'unreadable', issues: error.issues };
    const fault = error instanceof Error ? error.message : String(error);
    return { outcome: 'faulted', fault, fingerprint, graderVersion };
  }
}
