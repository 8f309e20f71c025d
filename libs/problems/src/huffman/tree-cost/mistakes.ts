import {
  add,
  at,
  compare,
  equal,
  type Exact,
  type Mistake,
  mistake,
  say,
  sum,
  type Table,
} from '#engine';
import { diagnoseCost } from '../../common/cost-mistakes.js';
import type { Problem, Row } from './problem.js';

/** `own` is what the student's table adds up to. */
export function costMistake(problem: Problem, table: Table<Row>, cost: Exact, own: Exact): Mistake {
  const { totalWeight } = problem;
  const { code, message } =
    diagnoseCost(cost, {
      totalWeight,
      costs: [problem.cost, own],
      totalLength: sum(table.rows.map((row) => row.depth)),
      length: 'depth',
    }) ?? {};
  if (code && message) return mistake(code, () => message);
  if (equal(cost, add(problem.cost, totalWeight))) {
    return mistake(
      'depth-from-one',
      () => say`${cost} counts every weight once too often, as if the root had depth 1.`,
    );
  }
  const terms = table.written.every((row) => row.product)
    ? 'your products'
    : 'weight × depth over the leaves of this tree';
  return mistake('wrong-cost', () => say`${cost} is not the sum of ${terms}.`);
}

export function verdictMistake(problem: Problem, saysOptimal: boolean): Mistake {
  if (saysOptimal) return mistake('not-optimal', () => describeSaving(problem));
  return mistake(
    'is-optimal',
    () =>
      `No tree with at most ${problem.k} children per node costs less. Several different trees can share the least cost.`,
  );
}

/** A sentence on why a tree that is not optimal can be bettered. */
export function describeSaving({ weights, symbols, depths }: Problem): string {
  // Within a level the heaviest goes first, so a leaf out of order follows one from a level above.
  const topDown = [...weights.keys()].sort(
    (a, b) => at(depths, a) - at(depths, b) || compare(at(weights, b), at(weights, a)),
  );
  for (let place = 1; place < topDown.length; place++) {
    const [high, low] = [at(topDown, place - 1), at(topDown, place)];
    const [light, heavy] = [at(weights, high), at(weights, low)];
    if (compare(light, heavy) >= 0) continue;
    return say`${at(symbols, low)} (${heavy}) lies deeper than the lighter ${at(symbols, high)} (${light}), so exchanging the two lowers the cost.`;
  }
  return 'No exchange of two leaves helps, but a tree of another shape costs less.';
}
