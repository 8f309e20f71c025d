import { type Issue, UnreadableAnswer } from '#engine';
import { checkFileLength, limitsOf } from '#intake';
import type { Work } from '#platform';
import { openProblem } from '#problems';

interface StatedFile {
  problem: string;
  bytes: number;
}

/** Why a file of this length cannot be an answer to the problem, if it cannot. */
export const CHECK_LENGTH: Work<StatedFile, readonly Issue[] | undefined> = {
  module: import.meta.url,
  run: checkLength,
};

export function checkLength({ problem, bytes }: StatedFile): readonly Issue[] | undefined {
  try {
    checkFileLength(bytes, limitsOf(openProblem(JSON.parse(problem))));
  } catch (error) {
    // A problem that no longer opens is our fault, so its answer is read and kept all the same.
    if (error instanceof UnreadableAnswer) return error.issues;
  }
  return undefined;
}

/** The most bytes that a file may have as an answer to the problem. */
export const LARGEST_FILE: Work<string, number> = { module: import.meta.url, run: largestFile };

export function largestFile(problem: string): number {
  return limitsOf(openProblem(JSON.parse(problem))).fileBytes;
}
