import { createHmac } from 'node:crypto';
import type { Task } from '#engine';
import { type ProblemSet, type SetProblem, readDocument } from '#platform';
import { generateProblem, openProblem } from '#problems';

/**
 * The problem that `holder` (a student's id) gets, avoiding the fingerprints in `taken`.
 * The seed is keyed with the set's secret, so knowing one's own tells nothing of another's.
 */
export function drawTask(
  { secret }: Pick<ProblemSet, 'secret'>,
  { position, kind, options, fixed }: SetProblem,
  holder: string,
  taken: ReadonlySet<string>,
): Task {
  if (fixed !== null) return openProblem(readDocument(fixed));
  const seed = createHmac('sha256', secret).update(`${position}\n${holder}`).digest('hex');
  const settings = readDocument(options ?? '{}');
  // Asking whether a draft is taken means opening it, and the first choice is nearly always free.
  const firstChoice = openProblem(generateProblem(kind, seed, settings));
  if (!taken.has(firstChoice.fingerprint)) return firstChoice;
  const isTaken = (fingerprint: string): boolean => taken.has(fingerprint);
  return openProblem(generateProblem(kind, seed, settings, isTaken));
}
