import { type Caller, isStudent } from '#accounts';
import type { ProblemSet } from '#platform';
import type { TermsView } from '../terms/terms-view.js';

/** Instructions may say much about the problems, so a student gets them only once the set opens. */
export function instructionsFor(
  caller: Caller,
  { instructions }: Pick<ProblemSet, 'instructions'>,
  { phase }: Pick<TermsView, 'phase'>,
): string | null {
  return isStudent(caller) && phase === 'not-open' ? null : instructions;
}
