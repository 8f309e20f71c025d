import { AWAITS_SCORE, type Transaction } from '#platform';

/** The ids of a set's answers that wait for a score, oldest first. */
export async function findUnscored(database: Transaction, setId: string): Promise<string[]> {
  const rows = await database.$queryRaw<{ id: string }[]>`
    SELECT s.id FROM submissions s
    JOIN variants v ON v.id = s.variant_id JOIN set_problems p ON p.id = v.set_problem_id
    WHERE p.set_id = ${setId} AND ${AWAITS_SCORE} ORDER BY s.id`;
  return rows.map(({ id }) => id);
}
