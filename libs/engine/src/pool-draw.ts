import { createHmac } from 'node:crypto';

interface PoolProblem {
  pool: string | null;
  poolPick: number | null;
}

/** As many problems as each student gets. Those of a pool stand for any of that pool. */
export function oneStudentsShare<Problem extends PoolProblem>(
  problems: readonly Problem[],
): Problem[] {
  const counts = new Map<string, number>();
  return problems.filter(({ pool, poolPick }) => {
    if (pool === null) return true;
    const count = (counts.get(pool) ?? 0) + 1;
    counts.set(pool, count);
    return count <= (poolPick ?? 0);
  });
}

/**
 * The problems that this student gets, in the set's order. The draw is an HMAC under the set's
 * secret, so it is the same whenever it is made, and nobody can foresee it.
 */
export function problemsFor<Problem extends PoolProblem & { position: number }>(
  { secret, problems }: { secret: string; problems: readonly Problem[] },
  studentId: string,
): Problem[] {
  const lotOf = ({ pool, position }: Problem): string =>
    pool === null
      ? ''
      : createHmac('sha256', secret).update(`pool\n${position}\n${studentId}`).digest('hex');
  const shuffled = problems
    .map((problem) => ({ problem, lot: lotOf(problem) }))
    .sort((a, b) => Number(a.lot > b.lot) - Number(a.lot < b.lot))
    .map(({ problem }) => problem);
  const drawn = new Set(oneStudentsShare(shuffled));
  return problems.filter((problem) => drawn.has(problem));
}
