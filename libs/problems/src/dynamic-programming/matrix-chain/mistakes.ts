import {
  add,
  at,
  equal,
  type Exact,
  isZero,
  min,
  type Mistake,
  mistake,
  type Position,
  say,
  subtract,
  times,
  type WrongFormula,
} from '#engine';
import {
  type Chain,
  chainAt,
  chainName,
  costOf,
  leastCost,
  matrixName,
  placeOf,
  product,
  type Split,
  splitOf,
  splitsOf,
} from './chain.js';
import type { Problem, Row } from './problem.js';

const DIMENSIONS =
  'The last multiplication uses the rows of the left part, the columns of the left part, and the columns of the right part.';
const BOTH_PARTS =
  'A split costs its left part, its right part, and the multiplication of the two.';
const EVERY_SPLIT = 'Try every split of the chain, and keep the cheapest.';

function withFactors({ left, right }: Split, factors: Split['factors']): Exact {
  return add(add(left, right), product(factors));
}

/** The dimensions of the two matrices on either side of a split. */
function besideSplit({ dimensions }: Problem, { after }: Split): Split['factors'] {
  return [at(dimensions, after), at(dimensions, after + 1), at(dimensions, after + 2)];
}

/** Other causes may give the same number, so a message says only what the number is. */
export function wrongCost(
  problem: Problem,
  entry: Exact,
  chain: Chain,
  splits: readonly Split[],
): Mistake {
  const name = chainName(chain);
  const gives = (cost: Exact): boolean => equal(cost, entry);
  const dearer = splits.find(({ cost }) => gives(cost));
  if (dearer) {
    return mistake(
      'not-cheapest',
      () =>
        say`For ${name}, ${entry} is the cost of the split after ${matrixName(dearer.after)}. Another split is cheaper.`,
    );
  }
  const lacksPart = ({ left, right, factors }: Split): boolean =>
    [add(left, product(factors)), add(right, product(factors)), product(factors)].some(gives);
  if (splits.some(lacksPart)) {
    return mistake(
      'part-left-out',
      () => say`For ${name}, ${entry} is what you get without the cost of a part. ${BOTH_PARTS}`,
    );
  }
  const near = problem.dimensions.slice(chain.first, chain.last + 2);
  for (const split of splits) {
    const others = split.factors.flatMap((_factor, place) =>
      near.map((other) => split.factors.with(place, other) as [number, number, number]),
    );
    const factors = [besideSplit(problem, split), ...others].find((three) =>
      gives(withFactors(split, three)),
    );
    if (!factors) continue;
    return mistake(
      'wrong-dimensions',
      () => say`For ${name}, ${entry} is what you get with ${factors.join(' × ')}. ${DIMENSIONS}`,
    );
  }
  return mistake('wrong-entry', () => say`For ${name}, no split of the chain costs ${entry}.`);
}

/**
 * Whether an entry adds the same wrong cost for one of its parts as an earlier entry did. That is one
 * mistake, as when the part was worked out wrongly and its row was not written down.
 */
export function readsPartAsBefore(
  problem: Problem,
  entry: Exact,
  { rows, left, ...place }: Position<Row>,
): boolean {
  const table = [...rows.slice(0, place.row), left];
  const here = chainAt(place);
  const errorOf = (cost: Exact, chain: Chain, after: number): Exact =>
    subtract(cost, splitOf(problem, table, chain, after).cost);
  const isEarlier = (chain: Chain): boolean => {
    const { row, index } = placeOf(chain);
    return row < place.row || (row === place.row && index < place.index);
  };
  const wasOffBy = (error: Exact, { first, last }: Chain): boolean =>
    first < last &&
    // Leaving a part out is a mistake each time.
    !isZero(add(error, costOf(table, first, last))) &&
    times(problem.size, (end) => end).some((end) => {
      if (end >= first && end <= last) return false;
      const [chain, after] =
        end < first ? [{ first: end, last }, first - 1] : [{ first, last: end }, last];
      if (!isEarlier(chain)) return false;
      const cost = costOf(table, chain.first, chain.last);
      return (
        equal(error, errorOf(cost, chain, after)) &&
        !equal(cost, leastCost(splitsOf(problem, table, chain)))
      );
    });
  return times(here.last - here.first, (offset) => here.first + offset).some((after) => {
    const error = errorOf(entry, here, after);
    const parts = [
      { ...here, last: after },
      { ...here, first: after + 1 },
    ];
    return !isZero(error) && parts.some((part) => wasOffBy(error, part));
  });
}

export function misconceptions(problem: Problem): WrongFormula<Row>[] {
  const by =
    (entry: (splits: Split[]) => Exact) =>
    (place: Position<Row>): Exact =>
      entry(splitsOf(problem, place.rows, chainAt(place)));
  const leastOf = (cost: (split: Split) => Exact): WrongFormula<Row>['value'] =>
    by((splits) => splits.map(cost).reduce(min));
  const rules: Omit<WrongFormula<Row>, 'column'>[] = [
    {
      code: 'wrong-dimensions',
      description: 'multiply the dimensions of the two matrices beside the split',
      hint: DIMENSIONS,
      value: leastOf((split) => withFactors(split, besideSplit(problem, split))),
    },
    {
      code: 'part-left-out',
      description: 'leave out the cost of the right part',
      hint: BOTH_PARTS,
      value: leastOf(({ left, factors }) => add(left, product(factors))),
    },
    {
      code: 'end-splits-only',
      description: 'only ever split off the first or the last matrix',
      hint: EVERY_SPLIT,
      replaces: ['not-cheapest'],
      value: by((splits) => leastCost([at(splits, 0), at(splits, -1)])),
    },
    {
      code: 'left-to-right',
      description: 'always multiply from left to right',
      hint: EVERY_SPLIT,
      replaces: ['not-cheapest'],
      value: by((splits) => at(splits, -1).cost),
    },
    {
      code: 'smallest-dimension',
      description: 'always split where the dimension is smallest',
      hint: EVERY_SPLIT,
      replaces: ['not-cheapest'],
      value: by((splits) => splits.reduce((a, b) => (b.factors[1] < a.factors[1] ? b : a)).cost),
    },
  ];
  return rules.map((rule) => ({ ...rule, column: 'costs' }));
}
