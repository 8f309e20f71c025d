import { invalid, invalidAt } from '#platform';
import { readyMadeSets } from '#problems';
import type { NewProblem, NewSet } from './problem-set.schemas.js';

/** The title and problems of a new set: its own, or those of the ready-made set that it names. */
export function titleAndProblemsOf(given: NewSet): {
  title: string;
  problems: readonly NewProblem[];
} {
  const { readyMade, title, problems } = given;
  if (readyMade === undefined) {
    if (title !== undefined && problems) return { title, problems };
    const missing = (['title', 'problems'] as const).filter((key) => given[key] === undefined);
    const message = 'This is required, unless "readyMade" is given.';
    throw invalid(missing.map((path) => ({ path, code: 'invalid', message })));
  }
  if (problems) throw invalidAt('problems', 'Give "problems" or "readyMade", not both.');

  const source = readyMadeSets.find((set) => [set.id, set.title].includes(readyMade));
  if (!source) {
    throw invalidAt('readyMade', 'There is no such set. See GET /api/v1/ready-made-sets.');
  }
  return { title: title ?? source.title, problems: source.problems };
}
