import { createHmac } from 'node:crypto';
import type { Task } from '#engine';
import { type ProblemSet, type SetProblem, parseStoredJson } from '#platform';
import { generateProblem, openProblem } from '#problems';

/**
 * Generates the problem for `seedName`, such as a student's id, avoiding the fingerprints in
 * `taken`. The seed is an HMAC under the set's secret, so a student cannot work out a classmate's
 * problem.
 */
export function drawTask(
  { secret }: Pick<ProblemSet, 'secret'>,
  { position, kind, options, fixed }: SetProblem,
  seedName: string,
  taken: ReadonlySet<string>,
): Task {
  if (fixed !== null) return openProblem(parseStoredJson(fixed));
  const seed = createHmac('sha256', secret).update(`${position}\n${seedName}`).digest('hex');
  const settings = parseStoredJson(options ?? '{}');
  // With `isTaken`, the generator has to open each candidate to get its fingerprint. The first
  // choice is nearly always free, so it is tried without that cost.
  const firstChoice = openProblem(generateProblem(kind, seed, settings));
  if (!taken.has(firstChoice.fingerprint)) return firstChoice;
  const isTaken = (fingerprint: string): boolean => taken.has(fingerprint);
  return openProblem(generateProblem(kind, seed, settings, isTaken));
}
