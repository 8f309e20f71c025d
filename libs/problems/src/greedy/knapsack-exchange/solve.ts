import {
  add,
  at,
  type Check,
  compare,
  equal,
  type Exact,
  format,
  isZero,
  say,
  solveTrace,
  sum,
  type Worked,
  ZERO,
} from '#engine';
import { compareRatios, worth } from '../../common/items.js';
import { checkOptimalLoad } from '../../common/load-checks.js';
import type { Fields, Problem, Row } from './problem.js';
import { exchangeTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, end } = solveTrace(exchangeTrace(problem), ({ state: { load }, move, row }) => {
    const [low, high] = [move.out.ratio, move.in.ratio];
    const limits = say`The load holds ${load.inside(move.out)} of ${row.out} and lacks ${load.outside(move.in)} of ${row.in}`;
    return say`${row.out} has a ratio of ${low}, and ${row.in} of ${high}. ${limits}, so exchange ${row.amount}. That gains ${row.amount} × (${high} − ${low}) = ${row.gain}, for a value of ${row.value}.`;
  });
  const value = end.value.written;
  return {
    optimum: value,
    steps,
    fields: { value },
    notes: [
      'This is one sequence of many: you may exchange any item for one with a higher ratio.',
      say`Now nothing outside has a higher ratio than anything inside, so this is a load that greedy picks. Any other full load can be improved in the same way, so none is worth more than ${value}.`,
    ],
    figures: [
      {
        type: 'table',
        title: 'Weight taken of each item',
        headings: ['Item', 'At the start', 'At the end'],
        rows: problem.items.map(({ name }, i) => [
          name,
          ...[problem.load, end.load].map((load) => format(at(load.amounts, i))),
        ]),
      },
    ],
  };
}

/** Replays the rows on the items themselves, and prices each move by what leaves and enters. */
export function verify(problem: Problem, worked: Worked<Row, Fields>): Check[] {
  const { items } = problem;
  const held = new Map<unknown, { item: (typeof items)[number]; amount: Exact }>(
    items.map((item, index) => [item.name, { item, amount: at(problem.load.amounts, index) }]),
  );
  let value = sum([...held.values()].map(({ item, amount }) => worth(item, amount)));
  const isSound = worked.steps.every(({ cells }) => {
    const { amount = ZERO, gain = ZERO } = cells;
    const [out, into] = [held.get(cells.out), held.get(cells.in)];
    if (!out || !into || compareRatios(into.item, out.item) <= 0) return false;
    out.amount = out.amount.sub(amount);
    into.amount = add(into.amount, amount);
    const slack = [out.amount, into.item.weight.sub(into.amount)];
    value = add(value, gain);
    return (
      compare(amount, ZERO) > 0 &&
      slack.some(isZero) &&
      slack.every((left) => compare(left, ZERO) >= 0) &&
      equal(gain, worth(into.item, amount).sub(worth(out.item, amount))) &&
      equal(cells.value ?? ZERO, value)
    );
  });
  const load = [...held.values()].map(({ amount }) => amount);
  return [
    {
      name: 'exchanges',
      claim: 'Each row moves all that it can to a higher ratio, and gains what it says.',
      holds: isSound && equal(worked.optimum ?? ZERO, value),
    },
    ...checkOptimalLoad(problem, load, worked.fields.value ?? ZERO),
  ];
}
