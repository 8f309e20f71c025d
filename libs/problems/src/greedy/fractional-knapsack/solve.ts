import {
  add,
  type Check,
  equal,
  isZero,
  listed,
  say,
  solveTrace,
  type Worked,
  ZERO,
} from '#engine';
import { byRatio, compareRatios, isWeightless, type Item, worth } from '../../common/items.js';
import { checkOptimalLoad } from '../../common/load-checks.js';
import { namesOf } from '../../common/names.js';
import type { Fields, Problem, Row } from './problem.js';
import { knapsackTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { steps, end } = solveTrace(knapsackTrace(problem), ({ move, row }) => explain(move, row));
  const value = end.value.written;
  const worthless = byRatio(end.unranked);
  const leftOut = end.queue.items;
  return {
    optimum: value,
    // Only an item of weight 0 has a row in which no weight is taken, and it has no ratio.
    steps: steps.map(({ cells, why }) => ({
      cells: isZero(cells.taken ?? ZERO) ? { ...cells, ratio: undefined } : cells,
      why,
    })),
    fields: { value },
    notes: [
      ...(leftOut.length > 0 ? [`No room is left for ${listed(namesOf(leftOut), 'or')}.`] : []),
      ...(worthless.length > 0 ? [`Taking ${listed(namesOf(worthless))} would add no value.`] : []),
      say`No load is worth more than ${value}: nothing left outside has a higher value per weight than anything inside, so no exchange can gain.`,
    ],
    figures: [],
  };
}

function explain(item: Item, { ratio, taken, capacityLeft, value }: Required<Row>): string {
  const { name, weight } = item;
  if (isWeightless(item)) {
    return say`${name} weighs nothing, so take it: its value of ${item.value} brings the total to ${value}.`;
  }
  const pick = say`No item left has a higher ratio than ${name}: ${item.value} ÷ ${weight} = ${ratio}.`;
  return !equal(taken, weight)
    ? say`${pick} Only ${taken} of its weight of ${weight} fits. That fills the knapsack and adds ${taken} × ${ratio} = ${worth(item, taken)}, for a total of ${value}.`
    : say`${pick} It fits whole, leaving room for ${capacityLeft}, and adds ${item.value}, for a total of ${value}.`;
}

export function verify(problem: Problem, worked: Worked<Row, Fields>): Check[] {
  const rows = worked.steps.map((step) => step.cells);
  const taken = new Map(rows.map((row) => [row.item, row.taken]));
  const load = problem.items.map(({ name }) => taken.get(name) ?? ZERO);
  const value = worked.fields.value ?? ZERO;
  return [
    ...checkOptimalLoad(problem, load, value),
    {
      name: 'table',
      claim: 'Ratios never rise, each row follows from the one above, and the last has the value.',
      holds:
        taken.size === rows.length &&
        isConsistent(problem, rows) &&
        equal(rows.at(-1)?.value ?? ZERO, value) &&
        equal(worked.optimum ?? ZERO, value),
    },
  ];
}

function isConsistent({ items, capacity }: Problem, rows: readonly Row[]): boolean {
  const itemNamed = new Map<unknown, Item>(items.map((item) => [item.name, item]));
  return rows.every(({ item: name, ratio, taken = ZERO, capacityLeft = ZERO, value }, index) => {
    const item = itemNamed.get(name);
    if (!item || !value) return false;
    const above = rows[index - 1];
    return (
      compareRatios(itemNamed.get(above?.item) ?? item, item) >= 0 &&
      (ratio ? equal(ratio.mul(item.weight), item.value) : isZero(item.weight)) &&
      equal(add(capacityLeft, taken), above?.capacityLeft ?? capacity) &&
      equal(value.sub(above?.value ?? ZERO), ratio ? ratio.mul(taken) : item.value)
    );
  });
}
