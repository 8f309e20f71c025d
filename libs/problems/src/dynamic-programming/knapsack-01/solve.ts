import {
  add,
  at,
  type Check,
  compare,
  equal,
  listed,
  say,
  solveRecurrence,
  type Worked,
  ZERO,
} from '#engine';
import { namesOf } from '../../common/names.js';
import { runGreedy } from './greedy.js';
import type { Problem } from './problem.js';
import { bestValues } from './recurrence.js';
import {
  above,
  type Fields,
  type Load,
  type Row,
  type Rows,
  totalValue,
  type WholeItem,
} from './table.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { rows, fields } = solveRecurrence(bestValues(problem));
  const { value, chosen, greedyValue } = fields;
  const outcome = equal(value, greedyValue)
    ? 'which here is the best'
    : say`which is ${value.sub(greedyValue)} short of the best`;
  return {
    optimum: value,
    steps: rows.map((cells, row) => ({ cells, why: explain(at(problem.items, row), rows, row) })),
    fields,
    notes: [
      say`The last entry, ${value}, is the best value. Walk up from it: where an entry differs from the one above, take that item and move left by its weight. That takes ${listed(chosen)}.`,
      say`By ratio, skipping what does not fit, greedy takes ${listed(namesOf(runGreedy(problem)))} for a value of ${greedyValue}, ${outcome}.`,
    ],
    figures: [],
  };
}

function explain({ name, weight, width, value }: WholeItem, rows: Rows, row: number): string {
  const { best } = at(rows, row);
  if (width >= best.length) {
    return say`${name} weighs ${weight} and never fits, so this row is the same as the one above.`;
  }
  const rule = say`Where ${name} fits, compare two values. One is the entry above. For the other, subtract ${width} from the capacity, find that entry in the row above, and add ${value}.`;
  const last = best.findLastIndex((entry, index) => !equal(entry, above({ rows, row }, index)));
  if (last < 0) return `${rule} Taking ${name} never wins, so the row stays the same.`;
  return say`${rule} At capacity ${last}, taking it gives ${value} + ${above({ rows, row }, last - width)} = ${at(best, last)}, which beats ${above({ rows, row }, last)}.`;
}

export function verify(problem: Problem, { steps, fields, optimum }: Worked<Row, Fields>): Check[] {
  const { items, limit } = problem;
  const { value = ZERO, greedyValue } = fields;
  let front: Load[] = [{ width: 0, value: ZERO }];
  const isTableRight = items.every((item, row) => {
    front = frontWith(front, item, limit);
    const best = steps[row]?.cells.best ?? [];
    let place = 0;
    return (
      best.length === limit + 1 &&
      best.every((entry, capacity) => {
        if (front[place + 1]?.width === capacity) place++;
        return equal(entry, at(front, place).value);
      })
    );
  });
  const names = new Set(fields.chosen);
  const chosen = items.filter(({ name }) => names.has(name));
  return [
    {
      name: 'table',
      claim:
        'Each entry is the value of the best subset that fits, from a list of unbeaten subsets.',
      holds: isTableRight && equal(value, at(front, -1).value) && !!optimum?.equals(value),
    },
    {
      name: 'chosen',
      claim: 'The chosen items fit together and have the best value.',
      holds:
        chosen.reduce((total, { width }) => total + width, 0) <= limit &&
        equal(totalValue(chosen), value),
    },
    {
      name: 'greedy',
      claim:
        'The greedy value comes from taking, ratio by ratio, a subset that nothing more fits beside.',
      holds: greedyValue !== undefined && problem.isGreedyValue(greedyValue),
    },
  ];
}

/** The subsets that no other beats in both weight and value, lightest first. */
function frontWith(front: readonly Load[], item: Load, limit: number): Load[] {
  const taking = front
    .filter(({ width }) => width + item.width <= limit)
    .map(({ width, value }) => ({ width: width + item.width, value: add(value, item.value) }));
  const all = [...front, ...taking].sort((a, b) => a.width - b.width || compare(b.value, a.value));
  const unbeaten: Load[] = [];
  for (const load of all) {
    const last = unbeaten.at(-1);
    if (!last || compare(load.value, last.value) > 0) unbeaten.push(load);
  }
  return unbeaten;
}
