// Runs of a heuristic, worked out from the sheet's words with none of the kind's code.
import { permutations, subsets, total } from '../../common/brute-force.fixture.js';

const allSubsets = (items) =>
  [...Array(items.length + 1).keys()].flatMap((size) => subsets(items, size));
const named = (things) =>
  things.map((thing, index) => ({ ...thing, name: 'ABCDEFGHIJKLMNOP'[index] }));

const rulesOf = (kind, heuristics) => heuristics.map((heuristic) => ({ kind, heuristic }));
export const RUNS = [
  ...rulesOf('activity-selection', [
    'shortest-first',
    'earliest-start',
    'least-idle',
    'latest-start',
    'fewest-conflicts',
  ]),
  ...['fractional-knapsack', 'knapsack-01'].flatMap((kind) =>
    rulesOf(kind, ['highest-value', 'lightest', 'best-ratio']),
  ),
];

const KEYS = {
  'shortest-first': ({ start, finish }) => finish - start,
  'earliest-start': ({ start }) => start,
  'least-idle': ({ start }) => start,
  'latest-start': ({ start }) => -start,
  'highest-value': ({ value }) => -value,
  lightest: ({ weight }) => weight,
  'best-ratio': ({ weight, value }) => -value / weight,
};

function clash({ touching }, a, b) {
  const isBefore = (x, y) => (touching === 'clash' ? x.finish < y.start : x.finish <= y.start);
  return a !== b && !isBefore(a, b) && !isBefore(b, a);
}

export const thingsOf = (problem) => named(problem.activities ?? problem.items);

export function sortedByRule(problem) {
  const key = KEYS[problem.heuristic] ?? (() => 0);
  return thingsOf(problem).sort((a, b) => key(a) - key(b));
}

/** The answer of someone who goes in this order. `decide` may overrule whether each is taken. */
export function runInOrder(problem, order, decide = (fits) => fits) {
  if (problem.activities) {
    const taken = [];
    const rows = order.flatMap((activity) => {
      const take = decide(!taken.some((other) => clash(problem, activity, other)));
      const left = order.filter(
        (one) => !taken.some((other) => one === other || clash(problem, one, other)),
      );
      const conflicts = left.filter((other) => clash(problem, activity, other)).length;
      if (take) taken.push(activity);
      if (problem.heuristic !== 'fewest-conflicts') return { activity: activity.name, take };
      return take ? { activity: activity.name, conflicts } : [];
    });
    return { rows, fields: { count: taken.length, optimal: taken.length >= optimumOf(problem) } };
  }
  const isFractional = problem.kind === 'fractional-knapsack';
  let [room, value] = [problem.capacity, 0];
  const rows = [];
  for (const { name, weight, value: worth } of order) {
    if (isFractional && room <= 0) break;
    const taken = isFractional ? Math.min(weight, room) : decide(weight <= room) ? weight : 0;
    [room, value] = [room - taken, value + (worth * taken) / weight];
    const choice = isFractional ? { taken } : { take: taken > 0 };
    rows.push({ item: name, ...choice, capacityLeft: room, value: value.toFixed(2) });
  }
  return { rows, fields: { value: value.toFixed(2), optimal: value > optimumOf(problem) - 1e-9 } };
}

const optima = new WeakMap();

export function optimumOf(problem): number {
  if (!optima.has(problem)) optima.set(problem, bruteForce(problem));
  return optima.get(problem);
}

function bruteForce(problem): number {
  const { activities, items, capacity } = problem;
  if (activities) {
    const most = ([first, ...rest]) =>
      first
        ? Math.max(most(rest), 1 + most(rest.filter((other) => !clash(problem, first, other))))
        : 0;
    return most(activities);
  }
  const loads = allSubsets(items).map((load) => {
    const room = capacity - total(load.map(({ weight }) => weight));
    const parts =
      problem.kind === 'knapsack-01' ? [] : items.filter((item) => !load.includes(item));
    const part = Math.max(
      0,
      ...parts.map(({ weight, value }) => value * Math.min(1, room / weight)),
    );
    return room < 0 ? 0 : total(load.map(({ value }) => value)) + part;
  });
  return Math.max(...loads);
}

/** Every order, and whether the rule allows it. */
export function everyOrder(problem): { order: object[]; isLegal: boolean }[] {
  const key = KEYS[problem.heuristic];
  const keepsToRule = (order) => {
    const { rows } = runInOrder(problem, order);
    return rows.every((row, place) => {
      if (key) return order.slice(place).every((other) => key(order[place]) <= key(other));
      const taken = order.filter(({ name }) =>
        rows.slice(0, place).some(({ activity }) => activity === name),
      );
      const left = order.filter((a) => !taken.some((b) => a === b || clash(problem, a, b)));
      return left.every((a) => left.filter((b) => clash(problem, a, b)).length >= row.conflicts);
    });
  };
  return permutations(thingsOf(problem)).map((order) => ({ order, isLegal: keepsToRule(order) }));
}

const ACTIVITIES = [[0, 4], [3, 5], [4, 9], [10, 13], [2, 8], [11, 18]].map(([start, finish]) => ({ start, finish })); // prettier-ignore
const ITEMS = [[4, 8], [1, 1], [5, 20], [2, 10], [3, 9]].map(([weight, value]) => ({ weight, value })); // prettier-ignore

/** For the oracle of each kind that has runs: a case for each of their codes. */
export function casesOfRuns(kind: string) {
  const isOfActivities = kind === 'activity-selection';
  const problem = isOfActivities
    ? { kind, heuristic: 'shortest-first', activities: ACTIVITIES }
    : { kind, heuristic: 'lightest', items: ITEMS, capacity: 12 };
  const order = sortedByRule(problem);
  const right = runInOrder(problem, order);
  const last = right.rows.at(-1);
  const withLast = (cells) => ({ ...right, rows: right.rows.with(-1, { ...last, ...cells }) });
  const withFields = (cells) => ({ ...right, fields: { ...right.fields, ...cells } });
  const answers = {
    'not-next': runInOrder(problem, [order[1], order[0], ...order.slice(2)]),
    'other-rule': runInOrder(problem, thingsOf(problem)),
    'wrong-choice': withLast('take' in last ? { take: !last.take } : { taken: 1 }),
    'misnamed-row': withLast({ [isOfActivities ? 'activity' : 'item']: order[0].name }),
    'wrong-total': withFields(isOfActivities ? { count: 1 } : { value: 1 }),
    'wrong-verdict': withFields({ optimal: !right.fields.optimal }),
  };
  // Each row and each of the two fields is a unit.
  const unit = 1 / (right.rows.length + 2);
  const cell = unit / Object.keys(last).length;
  const losses = {
    'not-next': [unit, cell],
    'other-rule': [
      { 'activity-selection': 0.5, 'fractional-knapsack': 0.6, 'knapsack-01': 4 / 7 }[kind],
      2 * cell,
    ],
    'wrong-choice': [unit, cell],
    'misnamed-row': [cell, cell],
    'wrong-total': [unit, unit],
    'wrong-verdict': [unit, unit],
  };
  return Object.entries(answers).map(([code, answer]) => {
    const [score, byCells] = losses[code].map((loss) => 1 - loss);
    return { code, problem, answer, score, byCells };
  });
}
