import type { ProblemSet, SetProblem } from '#platform';

type Options = 'marking' | 'carriedCredit';

/** How a problem is marked: as its set is, unless it has been regraded alone in another way. */
export function markingOf(
  set: Pick<ProblemSet, Options>,
  problem: Pick<SetProblem, Options> | undefined,
): Pick<ProblemSet, Options> {
  return {
    marking: problem?.marking ?? set.marking,
    carriedCredit: problem?.carriedCredit ?? set.carriedCredit,
  };
}
