import {
  add,
  at,
  type Check,
  compare,
  counted,
  equal,
  type Exact,
  integer,
  say,
  solveRecurrence,
  times,
  type Worked,
  ZERO,
} from '#engine';
import { costOfBracketing, writeBracketing } from './bracketing.js';
import { chainAt, chainName, matrixName, type Rows, splitsOf } from './chain.js';
import type { Fields, Problem, Row } from './problem.js';
import { leastCosts, working } from './recurrence.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { rows, fields } = solveRecurrence(leastCosts(problem));
  const { cost, bracketing } = fields;
  const inOrder = costOfBracketing(
    problem,
    writeBracketing(problem.size, ({ last }) => last - 1),
  );
  return {
    optimum: cost,
    steps: rows.map((cells, row) => ({ cells, why: explain(problem, rows, row) })),
    fields,
    notes: [
      problem.size === 1
        ? 'With one matrix there is nothing to multiply, so the cost is 0.'
        : say`The last entry, ${cost}, is the least cost. Split the whole chain where that entry is cheapest, and then each part in the same way. That gives ${bracketing}.`,
      ...(equal(inOrder, cost)
        ? []
        : [say`From left to right, the product would cost ${inOrder}.`]),
    ],
    figures: [],
  };
}

function explain(problem: Problem, rows: Rows, row: number): string {
  const { costs, splits } = at(rows, row);
  const entries = costs.map((cost, index) => {
    const chain = chainAt({ row, index });
    const best = at(splitsOf(problem, rows, chain), at(splits, index).valueOf() - 1 - index);
    return row === 0
      ? say`${chainName(chain)} = ${best.factors.join(' × ')} = ${cost}.`
      : say`For ${chainName(chain)}, split after ${matrixName(best.after)}: ${working(best)} = ${cost}.`;
  });
  const opening =
    row === 0
      ? 'Two matrices can be multiplied in one way only.'
      : `Each chain has ${counted(row + 1, 'split')}. Keep the cheapest.`;
  return [opening, ...entries].join(' ');
}

/** An entry is the least cost if some bracketing has it, and no split of its chain is cheaper. */
export function verify(problem: Problem, { steps, fields, optimum }: Worked<Row, Fields>): Check[] {
  const { dimensions, size } = problem;
  const entry = (key: 'costs' | 'splits', first: number, last: number): Exact =>
    steps[last - first - 1]?.cells[key]?.[first] ?? ZERO;
  /** Multiplies the shapes of the matrices, as the splits say. */
  const multiplied = (first: number, last: number): { shape: number[]; count: number } => {
    if (first >= last) return { shape: dimensions.slice(first, first + 2), count: 0 };
    const after = Math.min(entry('splits', first, last).valueOf() - 1, last - 1);
    const [left, right] = [multiplied(first, after), multiplied(Math.max(after, first) + 1, last)];
    const [height, width] = [at(left.shape, 0), at(right.shape, 1)];
    return {
      shape: [height, width],
      count: left.count + right.count + height * at(left.shape, 1) * width,
    };
  };
  const chains = times(size, (first) =>
    times(size - first - 1, (more) => [first, first + more + 1] as const),
  ).flat();
  const isUnbeaten = ([first, last]: readonly [number, number]): boolean =>
    times(last - first, (offset) => first + offset).every((after) => {
      const count = at(dimensions, first) * at(dimensions, after + 1) * at(dimensions, last + 1);
      const parts = add(entry('costs', first, after), entry('costs', after + 1, last));
      return compare(entry('costs', first, last), add(parts, integer(count))) <= 0;
    });
  const least = entry('costs', 0, size - 1);
  return [
    {
      name: 'reached',
      claim: 'Multiplying each chain as its splits say takes as many multiplications as its entry.',
      holds: chains.every(([first, last]) =>
        equal(entry('costs', first, last), integer(multiplied(first, last).count)),
      ),
    },
    {
      name: 'unbeaten',
      claim: 'No split of a chain is cheaper than its entry, so no bracketing is.',
      holds: chains.every(isUnbeaten),
    },
    {
      name: 'bracketing',
      claim: 'The bracketing has the least cost.',
      holds: [fields.cost, optimum, costOfBracketing(problem, fields.bracketing ?? '')].every(
        (cost) => cost && equal(cost, least),
      ),
    },
  ];
}
