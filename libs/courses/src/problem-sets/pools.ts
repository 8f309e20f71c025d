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

/** The problems of which every student with variants has at least one. */
export function firstDrawOf<Problem extends PoolColumns>(problems: readonly Problem[]): Problem[] {
  const pool = problems[0]?.pool ?? null;
  return pool === null ? problems.slice(0, 1) : problems.filter((other) => other.pool === pool);
}
