import {
  type Check,
  counted,
  equal,
  type Exact,
  isFinite,
  listed,
  say,
  solveRecurrence,
  type Worked,
} from '#engine';
import { type Fields, largestFirst, type Problem, type Row, type Rows } from './problem.js';
import { fewestCoins, totalOf, waysAt } from './recurrence.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { rows, fields } = solveRecurrence(fewestCoins(problem));
  const { count, chosen } = fields;
  if (problem.amount === 0)
    return {
      optimum: count,
      steps: [],
      fields,
      notes: ['The amount 0 needs no coins.'],
      figures: [],
    };
  const greedy = largestFirst(problem);
  const taken = `Largest-first takes ${listed(greedy.used.map(String))}`;
  const outcome = equal(greedy.count, count)
    ? 'which here is the fewest'
    : 'which is more than needed';
  return {
    optimum: count,
    steps: rows.map((cells, row) => ({ cells, why: explain(problem, rows, row, cells.fewest) })),
    fields,
    notes: [
      isFinite(count)
        ? say`The last entry, ${count}, is the fewest coins. Walk back from it: take a coin that leaves an amount whose entry is 1 less. That takes ${listed(chosen)}.`
        : `The last entry is ∞, so these coins cannot make ${problem.amount}.`,
      greedy.rest > 0
        ? `${taken}, and is left with ${greedy.rest}, which no coin fits.`
        : `${taken}. That is ${counted(greedy.used.length, 'coin')}, ${outcome}.`,
    ],
    figures: [],
  };
}

function explain(problem: Problem, rows: Rows, row: number, fewest: Exact): string {
  const ways = waysAt(problem, { row, rows });
  if (ways.length === 0) return `Every coin is larger than ${row + 1}, so it cannot be paid: ∞.`;
  const tried = ways.map((way) => say`${way.text()} = ${way.value}`).join('; ');
  const outcome = isFinite(fewest)
    ? say`The smallest result is ${fewest}.`
    : `So ${row + 1} cannot be paid.`;
  return `Try each coin that fits, and add 1 to the entry for what it leaves. Here ${tried}. ${outcome}`;
}

export function verify(
  { coins, amount }: Problem,
  { steps, fields, optimum }: Worked<Row, Fields>,
): Check[] {
  // A breadth-first search from 0 meets each amount first with the fewest coins.
  const depths = new Map([[0, 0]]);
  for (const [total, depth] of depths) {
    for (const coin of coins) {
      if (total + coin <= amount && !depths.has(total + coin)) depths.set(total + coin, depth + 1);
    }
  }
  const is = (entry: Exact | undefined, count: number | undefined): boolean =>
    !!entry && (isFinite(entry) ? entry.valueOf() === count : count === undefined);
  const { chosen = [], count, greedyCount } = fields;
  const [rest, quotients] = coins.reduce(
    ([left, used], coin) => [left % coin, used + Math.floor(left / coin)],
    [amount, 0],
  );
  return [
    {
      name: 'table',
      claim: 'Each entry is the depth at which a breadth-first search from 0 meets its amount.',
      holds:
        steps.length === amount &&
        steps.every(({ cells }, row) => is(cells.fewest, depths.get(row + 1))) &&
        [count, optimum].every((one) => is(one, depths.get(amount))),
    },
    {
      name: 'chosen',
      claim: 'The chosen coins make the amount with the fewest coins, if any do.',
      holds:
        chosen.length === (depths.get(amount) ?? 0) &&
        totalOf(chosen) === (depths.has(amount) ? amount : 0),
    },
    {
      name: 'greedy',
      claim: 'Dividing by each coin in turn, largest first, gives the count of largest-first.',
      holds: is(greedyCount, rest === 0 ? quotients : undefined),
    },
  ];
}
