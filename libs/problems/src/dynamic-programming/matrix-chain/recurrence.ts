import {
  at,
  counted,
  type EntryFormula,
  type EntryList,
  equal,
  type Exact,
  integer,
  mistake,
  type Position,
  type Recurrence,
  say,
  times,
} from '#engine';
import { costOfBracketing, multiplicationsOf, writeBracketing } from './bracketing.js';
import {
  type Chain,
  chainAt,
  chainName,
  costOf,
  leastCost,
  matrixName,
  placeOf,
  type Rows,
  type Split,
  splitsOf,
} from './chain.js';
import { codes } from './codes.js';
import { misconceptions, readsPartAsBefore, wrongCost } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';

export function lengthNames({ size }: Problem): string[] {
  return times(size - 1, (row) => String(row + 2));
}

/** The two parts, and then their product: "150 + 0 + 5 × 3 × 12". */
export function working({ left, right, factors }: Split): string {
  return say`${left} + ${right} + ${factors.join(' × ')}`;
}

export function leastCosts(problem: Problem): Recurrence<Row, Fields> {
  const { size } = problem;
  const splitsAt = (place: Position<Row>): Split[] => splitsOf(problem, place.rows, chainAt(place));
  const list: Omit<EntryList<Row>, 'isCopy'> = {
    length: (row) => size - 1 - row,
    wrongLength: (count, row) =>
      mistake(
        'wrong-length',
        () =>
          `This row has ${counted(count, 'entry', 'entries')}. It needs ${size - 1 - row}, one for each chain of ${row + 2} matrices.`,
      ),
  };
  const costs: EntryFormula<Row> = {
    value: (place) => leastCost(splitsAt(place)),
    choices: (place) => splitsAt(place).map(({ cost }) => cost),
    ways: (place) => {
      const { first, last } = chainAt(place);
      return splitsAt(place).map((split) => ({
        value: split.cost,
        from: [placeOf({ first, last: split.after }), placeOf({ first: split.after + 1, last })],
        text: () => `split after ${matrixName(split.after)}: ${working(split)}`,
      }));
    },
    alsoFollows: (entry, place) => readsPartAsBefore(problem, entry, place),
    mistake: (entry, _value, place) => wrongCost(problem, entry, chainAt(place), splitsAt(place)),
    list: { ...list, isCopy: () => false },
  };
  const goodAt = (place: Position<Row>): Exact[] =>
    splitsGiving(splitsAt(place), at(place.left.costs, place.index)).map((k) => integer(k + 1));
  const isGood = (entry: Exact, place: Position<Row>): boolean =>
    goodAt(place).some((good) => equal(good, entry));
  const splits: EntryFormula<Row> = {
    value: (place) => at(goodAt(place), 0),
    choices: (place) => [
      at(goodAt(place), 0),
      ...splitsAt(place)
        .map(({ after }) => integer(after + 1))
        .filter((entry) => !isGood(entry, place)),
    ],
    alsoRight: isGood,
    alsoFollows: isGood,
    mistake: (entry, _value, place) =>
      mistake(
        'wrong-split',
        () => say`For ${chainName(chainAt(place))}, k = ${entry} is not the cheapest split.`,
      ),
    // Two matrices can be split in one way only.
    list: { ...list, isCopy: (_entry, { row }) => row === 0 },
  };
  return {
    keys: lengthNames(problem),
    keyColumn: 'length',
    cells: { costs, splits },
    fields: fieldFormulas(problem),
    codes,
    misconceptions: () => misconceptions(problem),
    // Many people start with the single matrices, which cost nothing.
    headings: [({ costs: entries }) => entries?.every((entry) => entry.equals(0)) ?? false],
  };
}

/** The splits that give an entry, or the cheapest if it is miscalculated. */
function splitsGiving(splits: readonly Split[], entry: Exact): number[] {
  const cost = splits.some((split) => equal(split.cost, entry)) ? entry : leastCost(splits);
  return splits.filter((split) => equal(split.cost, cost)).map(({ after }) => after);
}

function fieldFormulas(problem: Problem): Recurrence<Row, Fields>['fields'] {
  const { size } = problem;
  /** Where a table says that a chain may be split. Its own split comes first, if it is one. */
  const splitsIn = (rows: Rows, chain: Chain): number[] => {
    const { first, last } = chain;
    const own = at(at(rows, placeOf(chain).row).splits, first).valueOf() - 1;
    const giving = splitsGiving(splitsOf(problem, rows, chain), costOf(rows, first, last));
    return Number.isInteger(own) && own >= first && own < last ? [own, ...giving] : giving;
  };
  return {
    cost: {
      value: ({ state }) => costOf(state.rows, 0, size - 1),
      mistake: (written) =>
        mistake(
          'wrong-cost',
          () => say`${written} is not the least cost, and does not follow from your table.`,
        ),
    },
    bracketing: {
      value: ({ state }) => writeBracketing(size, (chain) => at(splitsIn(state.rows, chain), 0)),
      accepts: (written, _value, { state }) =>
        multiplicationsOf(problem, written).every((multiplication) =>
          splitsIn(state.rows, multiplication).includes(multiplication.after),
        ),
      mistake: (written) =>
        mistake(
          'bracketing-not-optimal',
          () =>
            say`${written} costs ${costOfBracketing(problem, written)}, and another bracketing is cheaper.`,
        ),
    },
  };
}
