import { api, dataOf } from '../../api/client';
import { type ProblemSet, setParams } from '../queries';
import { isDraft } from '../set-facts';
import { type SetValues, bodyOf, changesFrom, wordsOf } from './set-values';

/** Creates the set, or sends what differs from `saved`. */
export async function saveSet(
  courseId: string,
  set: ProblemSet | undefined,
  saved: SetValues,
  values: SetValues,
): Promise<ProblemSet> {
  if (values.problems.length === 0) throw new Error('Add at least one problem.');
  if (values.problems.some(({ isFixed, problem }) => isFixed && !problem)) {
    throw new Error('Open each problem that is the same for everybody, and check its numbers.');
  }
  if (!set) {
    const params = { path: { courseId } };
    return dataOf(api.POST('/courses/{courseId}/problem-sets', { params, body: bodyOf(values) }));
  }
  const body = changesFrom(bodyOf(saved), bodyOf(values));
  if (!isDraft(set)) {
    // Students hold variants of these problems, so their words are edited in place.
    delete body.problems;
    for (const [index, problem] of values.problems.entries()) {
      const changes = changesFrom(wordsOf(saved.problems[index] ?? {}), wordsOf(problem));
      if (Object.keys(changes).length === 0) continue;
      const position = Number(problem.key);
      const params = { path: { setId: set.id, position } };
      await api
        .PATCH('/problem-sets/{setId}/problems/{position}', { params, body: changes })
        .catch((cause: Error) => {
          throw new Error(`Problem ${position}: ${cause.message}`, { cause });
        });
    }
  }
  return dataOf(api.PATCH('/problem-sets/{setId}', { ...setParams(set.id), body }));
}
