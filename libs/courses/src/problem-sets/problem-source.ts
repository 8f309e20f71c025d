import { type Task, invalidProblem } from '#engine';
import { generateProblem, openProblem } from '#problems';
import type { ProblemSource } from './problem-set.schemas.js';

const SMALL_CHARACTERS = 2048;
/** Matches a size, capacity or length of 40 or more. */
const LARGE_SIZE = /"(?:size|capacity|messageLength)":"?(?:[4-9]\d|\d{3})/;

/** Guesses from a problem's JSON, or from that of its options, that it is quick to draw and solve. */
export function isSmallSource(json: string): boolean {
  return json.length <= SMALL_CHARACTERS && !LARGE_SIZE.test(json);
}

/** Opens the fixed problem, or generates one from the kind and options. Throws `InvalidProblem`. */
export function openProblemSource(
  { kind, options, problem }: ProblemSource,
  seed = 'sample',
): Task {
  if (problem) {
    if (options || (kind ?? problem.kind) !== problem.kind) {
      throw invalidProblem('problem', 'A fixed problem stands in place of "kind" and "options".');
    }
    return openProblem(problem);
  }
  if (kind === undefined) throw invalidProblem('kind', 'Give a "kind", or a fixed "problem".');
  return openProblem(generateProblem(kind, seed, options));
}
