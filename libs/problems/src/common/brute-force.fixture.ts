/** Every way to choose `count` of the items, by position. */
export function subsets<T>(items: readonly T[], count: number): T[][] {
  if (count === 0) return [[]];
  return items.flatMap((item, index) =>
    subsets(items.slice(index + 1), count - 1).map((rest) => [item, ...rest]),
  );
}

export function permutations<T>(items: readonly T[]): T[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, index) =>
    permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]),
  );
}

export function total(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}

/** The least cost over every order of merges of 2 to k weights. */
export function leastMergeCost(
  weights: number[],
  k = 2,
  known = new Map<string, number>(),
): number {
  if (weights.length === 1) return 0;
  const key = String(weights.toSorted());
  if (!known.has(key)) {
    let least = Infinity;
    for (let size = 2; size <= k; size++) {
      for (const picked of subsets([...weights.keys()], size)) {
        const sum = total(picked.map((index) => weights[index]));
        const rest = weights.filter((_, index) => !picked.includes(index));
        least = Math.min(least, sum + leastMergeCost([...rest, sum], k, known));
      }
    }
    known.set(key, least);
  }
  return known.get(key);
}

/** What `work` gives for every way to answer its calls of `choose`. */
export function everyOutcome<Result>(
  work: (choose: <Item>(items: Item[]) => Item) => Result,
): Result[] {
  const results: Result[] = [];
  const waiting: number[][] = [[]];
  for (const plan of waiting) {
    const made: number[] = [];
    const choose = (items) => {
      const others = made.length < plan.length ? [] : [...items.keys()].slice(1);
      waiting.push(...others.map((index) => [...made, index]));
      made.push(plan[made.length] ?? 0);
      return items[made.at(-1)];
    };
    results.push(work(choose));
  }
  return results;
}
