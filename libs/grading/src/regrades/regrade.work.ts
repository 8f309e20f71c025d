import type { MarkingOptions } from '#engine';
import type { Work } from '#platform';
import { gradeSubmission } from '../submissions/grade.work.js';

export interface StoredAnswer {
  problem: string;
  body: Uint8Array;
  grade: string | null;
  score: number | null;
}

export interface Regraded {
  graderVersion: number;
  /** Absent if the marks and the score are the stored ones. The grade is JSON. */
  change?: { grade: string; score: number; fingerprint: string };
}

interface AnswersToRegrade extends Required<MarkingOptions> {
  answers: readonly StoredAnswer[];
}

export const REGRADE: Work<AnswersToRegrade, (Regraded | undefined)[]> = {
  module: import.meta.url,
  run: regradeAnswers,
};

/** Marks stored answers again from their bytes. One that cannot be marked gives undefined. */
export async function regradeAnswers({
  answers,
  marking,
  carriedCredit,
}: AnswersToRegrade): Promise<(Regraded | undefined)[]> {
  const results: (Regraded | undefined)[] = [];
  for (const { problem, body, ...stored } of answers) {
    const result = await gradeSubmission({ problem, body, isNew: false, marking, carriedCredit });
    if (result.outcome !== 'graded') {
      results.push(undefined);
      continue;
    }
    const { graderVersion, fingerprint } = result;
    const change = { grade: JSON.stringify(result.grade), score: result.grade.score, fingerprint };
    const isSame = change.score === stored.score && change.grade === stored.grade;
    results.push(isSame ? { graderVersion } : { graderVersion, change });
  }
  return results;
}
