import {
  type Grade,
  type MarkingOptions,
  UnreadableAnswer,
  answerFingerprint,
  gradeAnswer,
} from '#engine';
import { readAnswerFile } from '#intake';
import { readDocument, reasonOf } from '#platform';
import { openProblem } from '#problems';

export interface Graded {
  outcome: 'graded';
  grade: Grade;
  fingerprint: string;
  graderVersion: number;
}

/** The sender's to mend. */
export interface Unreadable {
  outcome: 'unreadable';
  error: UnreadableAnswer;
  fingerprint?: undefined;
}

/** Ours to mend. It has a fingerprint if reading succeeded. */
export interface Faulted {
  outcome: 'faulted';
  fault: string;
  fingerprint?: string;
  graderVersion?: number;
}

export type Assessment = Graded | Unreadable | Faulted;

/** Reads and marks an answer to a stored problem. Never throws, so that no answer is dropped. */
export async function assess(
  problem: string,
  body: Uint8Array,
  options: MarkingOptions,
): Promise<Assessment> {
  let graderVersion: number | undefined;
  let fingerprint: string | undefined;
  try {
    const task = openProblem(readDocument(problem));
    graderVersion = task.graderVersion;
    const answer = await readAnswerFile(task, body);
    fingerprint = answerFingerprint(answer);
    const grade = gradeAnswer(task, answer, options);
    if (!(grade.score >= 0 && grade.score <= 1)) throw new Error(`The score was ${grade.score}.`);
    return { outcome: 'graded', grade, fingerprint, graderVersion };
  } catch (error) {
    // Not any InputError: a stored problem that no longer opens is not the student's doing.
    if (error instanceof UnreadableAnswer) return { outcome: 'unreadable', error };
    return { outcome: 'faulted', fault: reasonOf(error), fingerprint, graderVersion };
  }
}
