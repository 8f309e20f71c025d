import {
  add,
  at,
  type Check,
  compare,
  equal,
  type Exact,
  listed,
  max,
  say,
  solveRecurrence,
  sum,
  type Worked,
  ZERO,
} from '#engine';
import { clashes, findClash } from '../../common/activities.js';
import type { Fields, Problem, Row } from './problem.js';
import { bestValues, Choices, whyP } from './recurrence.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { rows, fields } = solveRecurrence(bestValues(problem));
  const choices = new Choices(problem);
  const explain = (left: Required<Row>, row: number): string => {
    const [leaving, taking] = choices.ways({ row, rows, left });
    const order = compare(taking.value, leaving.value);
    const outcome = order === 0 ? 'They tie' : `${order > 0 ? 'Taking' : 'Leaving'} it is better`;
    return say`${whyP(problem, row, left.p.valueOf())}. Either ${leaving.text()}, or ${taking.text()} = ${taking.value}. ${outcome}, so OPT(${row + 1}) = ${left.opt}.`;
  };
  return {
    optimum: fields.value,
    steps: rows.map((cells, row) => ({ cells, why: explain(cells, row) })),
    fields,
    notes: [
      say`The last entry, ${fields.value}, is the greatest value. Walk up from it: where OPT(j) is more than OPT(j − 1), take activity j and go to row p(j). Otherwise go up one row. That takes ${listed(fields.chosen)}.`,
    ],
    figures: [],
  };
}

export function verify(
  { order, touching }: Problem,
  { steps, fields, optimum }: Worked<Row, Fields>,
): Check[] {
  // The best schedule that ends with each activity, by trying every activity before it.
  const endings: Exact[] = [];
  let best = ZERO;
  const isTableRight = order.every((activity, row) => {
    let [before, last] = [ZERO, 0];
    endings.forEach((ending, earlier) => {
      if (!clashes(at(order, earlier), activity, touching))
        [before, last] = [max(before, ending), earlier + 1];
    });
    endings.push(add(before, activity.value));
    best = max(best, at(endings, row));
    const { p, opt } = steps[row]?.cells ?? {};
    return p?.valueOf() === last && !!opt && equal(opt, best);
  });
  const names = new Set(fields.chosen);
  const chosen = order.filter(({ name }) => names.has(name));
  return [
    {
      name: 'table',
      claim:
        'Each OPT(j) is the best of the schedules that end with one of the first j activities, from all pairs that do not clash.',
      holds: isTableRight && [fields.value, optimum].every((one) => one?.equals(best)),
    },
    {
      name: 'chosen',
      claim: 'The chosen activities do not clash, and have the greatest value.',
      holds: !findClash(chosen, touching) && equal(sum(chosen.map(({ value }) => value)), best),
    },
  ];
}
