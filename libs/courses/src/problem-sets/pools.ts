import { createHmac } from 'node:crypto';
import * as z from 'zod';
import { type InputIssue, type SetProblem, lineSchema, numeric } from '#platform';

export const poolSchema = z
  .strictObject({
    name: lineSchema(50),
    pick: numeric(z.int().min(1).max(100)),
  })
  .describe('Each student gets `pick` of the problems whose pool has this name');
export type Pool = z.output<typeof poolSchema>;

export type PoolColumns = Pick<SetProblem, 'pool' | 'poolPick'>;

/** The `pool` member of a problem in the API, which is left out for a problem in none. */
export function poolOf({ pool, poolPick }: PoolColumns): { pool?: Pool } {
  return pool === null || poolPick === null ? {} : { pool: { name: pool, pick: poolPick } };
}

/** A pool's problems must agree, so that every student can earn the same points. */
export function poolIssues(problems: readonly { pool?: Pool; points: number }[]): InputIssue[] {
  return problems.flatMap(({ pool, points }, index) => {
    if (!pool) return [];
    const { name, pick } = pool;
    const members = problems.filter((other) => other.pool?.name === name);
    const issue = (key: string, message: string): InputIssue[] => [
      { path: `problems.${index}.${key}`, code: 'invalid', message },
    ];
    if (points !== members[0]?.points) {
      return issue('points', `All problems of pool ${name} must be worth the same points.`);
    }
    if (pick !== members[0].pool?.pick) {
      return issue('pool.pick', `All problems of pool ${name} must have the same "pick".`);
    }
    if (pick > members.length && members[0] === problems[index]) {
      return issue('pool.pick', `Pool ${name} cannot give ${pick}: it has only ${members.length}.`);
    }
    return [];
  });
}

/** As many problems as each student gets. Those of a pool stand for any of that pool. */
export function oneStudentsShare<Problem extends PoolColumns>(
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
export function problemsFor<Problem extends PoolColumns & { position: number }>(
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

/** The problems of which every student with variants has at least one. */
export function firstDrawOf<Problem extends PoolColumns>(problems: readonly Problem[]): Problem[] {
  const pool = problems[0]?.pool ?? null;
  return pool === null ? problems.slice(0, 1) : problems.filter((other) => other.pool === pool);
}
