import { type ProblemSet, RequestError } from '#platform';

export function assertGraded({ isPractice, status }: ProblemSet): void {
  if (!isPractice && status === 'published') return;
  throw new RequestError(
    'conflict',
    'not-graded',
    'Only a published set that is not for practice has grades.',
  );
}
