interface Pooled {
  pool?: { name: string; pick: number };
}

/**
 * The problems that one student might get. Each value of `turn` takes the next ones of each pool,
 * so that samples differ.
 */
export function shareOf<Problem extends Pooled>(problems: readonly Problem[], turn = 0): Problem[] {
  return problems.filter((problem) => {
    const { pool } = problem;
    if (!pool) return true;
    const members = problems.filter((other) => other.pool?.name === pool.name);
    const first = (turn * pool.pick) % members.length;
    return (members.indexOf(problem) - first + members.length) % members.length < pool.pick;
  });
}

/** As in "Pool A: 2 of 4". */
export function describePool(
  { name, pick }: { name: string; pick: number | string },
  problems: readonly { pool?: { name: string } }[],
): string {
  return `Pool ${name}: ${pick} of ${problems.filter(({ pool }) => pool?.name === name).length}`;
}
