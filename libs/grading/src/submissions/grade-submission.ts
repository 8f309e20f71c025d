import {
  type Grade,
  type MarkingOptions,
  UnreadableAnswer,
  answerFingerprint,
  gradeAnswer,
} from '#engine';
import { readAnswerFile } from '#intake';
import { parseStoredJson, errorMessage } from '#platform';
import { openProblem } from '#problems';

/** The answer was read and marked. */
export interface GradedAnswer {
  outcome: 'graded';
  grade: Grade;
  fingerprint: string;
  graderVersion: number;
}

/**
 * The answer could not be read. It is sent back for the student to correct, and costs no attempt.
 */
export interface Unreadable {
  outcome: 'unreadable';
  error: UnreadableAnswer;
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

/** Reads and marks an answer to a stored problem. Never throws, so that no answer is dropped. */
export async function gradeSubmission(
  problem: string,
  body: Uint8Array,
  { marking, carriedCredit }: Required<MarkingOptions>,
): Promise<GradingResult> {
  let graderVersion: number | undefined;
  let fingerprint: string | undefined;
  try {
    const task = openProblem(parseStoredJson(problem));
    graderVersion = task.graderVersion;
    const answer = await readAnswerFile(task, body);
    fingerprint = answerFingerprint(answer);
    const grade = gradeAnswer(task, answer, { marking, carriedCredit });
    if (!(grade.score >= 0 && grade.score <= 1)) throw new Error(`The score was ${grade.score}.`);
    return { outcome: 'graded', grade, fingerprint, graderVersion };
  } catch (error) {
    // Only UnreadableAnswer is the student's to correct. Any other InputError means that the stored
    // problem no longer opens, which is our fault.
    if (error instanceof UnreadableAnswer) return { outcome: 'unreadable', error };
    return { outcome: 'faulted', fault: errorMessage(error), fingerprint, graderVersion };
  }
}
