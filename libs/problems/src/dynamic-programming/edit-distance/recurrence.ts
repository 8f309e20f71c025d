import {
  add,
  at,
  equal,
  type Exact,
  integer,
  min,
  type Mistake,
  mistake,
  type Recurrence,
  say,
  times,
  type Way,
  type WrongFormula,
  ZERO,
} from '#engine';
import {
  above,
  columnName,
  isLastEntry,
  isMatch,
  lastEntry,
  leftOf,
  type Place,
  placeIn,
  type Row,
  type Rows,
  stringTable,
  waysBackFrom,
} from '../strings/table.js';
import { costOf, type Pair, pairsOf, writeAlignment } from './alignment.js';
import { codes } from './codes.js';
import { type Fields, type Problem, problemOf } from './problem.js';

const plus = (entry: Exact, cost: number): Exact =>
  cost === 0 ? entry : add(entry, integer(cost));

function diagonalCost(problem: Problem, place: Place): number {
  return isMatch(problem, place) ? 0 : problem.substituteCost;
}

/** The cheapest way into an entry. A wrong rule may give the diagonal another cost, or none. */
function cheapest(problem: Problem, place: Place, diagonal = diagonalCost(problem, place)): Exact {
  const deleting = plus(above(problem, place, place.index), problem.deleteCost);
  if (place.index === 0) return deleting;
  const withGap = min(deleting, plus(leftOf(place), problem.insertCost));
  if (diagonal === Infinity) return withGap;
  return min(withGap, plus(above(problem, place, place.index - 1), diagonal));
}

export function waysAt(problem: Problem, place: Place): Way[] {
  const { row, index } = place;
  const [ofX, ofY] = [at(problem.x, row), problem.y[index - 1]];
  const way = (edit: string, from: Way['from'][number], entry: Exact, cost: number): Way => ({
    value: plus(entry, cost),
    from: [from],
    text: () => say`${edit}: ${entry} + ${cost}`,
  });
  const deleting = way(
    `delete ${ofX}`,
    { row: row - 1, index },
    above(problem, place, index),
    problem.deleteCost,
  );
  if (ofY === undefined) return [deleting];
  return [
    way(
      ofX === ofY ? `keep ${ofX}` : `replace ${ofX} with ${ofY}`,
      { row: row - 1, index: index - 1 },
      above(problem, place, index - 1),
      diagonalCost(problem, place),
    ),
    deleting,
    way(`insert ${ofY}`, { row, index: index - 1 }, leftOf(place), problem.insertCost),
  ];
}

export function distances(problem: Problem): Recurrence<Row, Fields> {
  const { x, y } = problem;
  const formula = {
    value: (place: Place) => cheapest(problem, place),
    ways: (place: Place) => waysAt(problem, place),
  };
  const stepsBack = (rows: Rows, row: number, index: number): Way['from'] =>
    row < 0
      ? [{ row, index: index - 1 }]
      : waysBackFrom(formula, placeIn(rows, row, index)).flatMap(({ from }) => from);

  const traceBack = (rows: Rows): Pair[] => {
    const pairs: Pair[] = [];
    for (let [row, index] = [x.length - 1, y.length]; row >= 0 || index > 0;) {
      const to = at(stepsBack(rows, row, index), 0);
      pairs.push([to.row < row ? x[row] : undefined, to.index < index ? y[index - 1] : undefined]);
      ({ row, index } = to);
    }
    return pairs.reverse();
  };

  const isTracedBack = (pairs: readonly Pair[], rows: Rows): boolean => {
    let [row, index] = [-1, 0];
    return pairs.every(([ofX, ofY]) => {
      const before = { row, index };
      if (ofX !== undefined) row++;
      if (ofY !== undefined) index++;
      return stepsBack(rows, row, index).some(
        (to) => to.row === before.row && to.index === before.index,
      );
    });
  };

  return {
    ...stringTable(
      problem,
      {
        ...formula,
        choices: (place) => waysAt(problem, place).map(({ value }) => value),
        mistake: (entry, _value, place) => wrongEntry(problem, entry, place),
      },
      // Far from the diagonal the entries only count up, whatever the letters are.
      (_entry, place) => equal(cheapest(problem, place, 0), cheapest(problem, place, Infinity)),
    ),
    fields: {
      distance: {
        value: ({ state }) => lastEntry(problem, state.rows),
        accepts: (written, _value, { state }) => isLastEntry(problem, written, state),
        mistake: (written) =>
          mistake(
            'wrong-distance',
            () => say`${written} is not the edit distance, and does not follow from your table.`,
          ),
      },
      alignment: {
        value: ({ state }) => writeAlignment(traceBack(state.rows)),
        accepts: (written, _value, { state }) =>
          isLastEntry(problem, integer(costOf(problem, pairsOf(written))), state) ||
          isTracedBack(pairsOf(written), state.rows),
        mistake: (written) =>
          mistake(
            'alignment-not-optimal',
            () =>
              `This alignment costs ${costOf(problem, pairsOf(written))}, and there is a cheaper one.`,
          ),
      },
    },
    codes,
    misconceptions: () => misconceptions(problem),
    overlooked: (place) => above(problem, place, place.index),
  };
}

function wrongEntry(problem: Problem, entry: Exact, place: Place): Mistake {
  return mistake('wrong-entry', () => {
    const [column, letter] = [columnName(problem, place.index), at(problem.x, place.row)];
    if (place.index === 0) {
      return say`In ${column}, ${entry} is not the entry above plus the cost of deleting ${letter}.`;
    }
    const [letters, edit] = isMatch(problem, place)
      ? ['match', 'keeping']
      : ['differ', 'replacing'];
    return say`In ${column} the letters ${letters}, and ${entry} is not the cheapest of ${edit} (from the diagonal), deleting (from above) and inserting (from the left).`;
  });
}

function misconceptions(problem: Problem): WrongFormula<Row>[] {
  const { x, y, insertCost, deleteCost, substituteCost } = problem;
  const zeros = { ...problem, start: times(y.length + 1, () => ZERO) };
  const borders =
    'Against an empty prefix, every letter must be inserted or deleted, and each has its cost.';
  const rules: Omit<WrongFormula<Row>, 'column'>[] = [
    {
      code: 'zero-borders',
      description: 'start from a row and a column of zeros',
      hint: borders,
      value: (place) => (place.index === 0 ? ZERO : cheapest(zeros, place)),
    },
    {
      code: 'match-charged',
      description: 'pay for a substitution even where the letters match',
      hint: 'Keeping a letter that matches costs nothing.',
      value: (place) => cheapest(problem, place, substituteCost),
    },
    {
      code: 'no-diagonal',
      description: 'look only at the entry above and the entry to the left',
      hint: 'The diagonal entry is the third way in: it keeps or replaces a letter.',
      value: (place) => cheapest(problem, place, Infinity),
    },
    ...(['above', 'to the left'] as const).map((side, way) => ({
      code: 'one-way-missed',
      description: `never look at the entry ${side}`,
      hint: 'There are three ways in: from the diagonal, from above and from the left.',
      value: (place: Place) => {
        if (place.index === 0) return cheapest(problem, place);
        const gap =
          way === 0
            ? plus(leftOf(place), insertCost)
            : plus(above(problem, place, place.index), deleteCost);
        return min(gap, plus(above(problem, place, place.index - 1), diagonalCost(problem, place)));
      },
    })),
    {
      code: 'smallest-on-match',
      description: 'copy the smallest of the three neighbours where the letters match',
      hint: 'Only the diagonal is free at a match. Deleting and inserting still have their cost.',
      value: (place) =>
        place.index > 0 && isMatch(problem, place)
          ? [
              above(problem, place, place.index),
              above(problem, place, place.index - 1),
              leftOf(place),
            ].reduce(min)
          : cheapest(problem, place),
    },
    {
      code: 'zero-borders',
      description: 'write 0 in the column for the empty prefix',
      hint: borders,
      value: (place) => (place.index === 0 ? ZERO : cheapest(problem, place)),
    },
  ];
  // Books that do not count a substitution as one edit count it as a deletion and an insertion.
  const otherCost = substituteCost === 1 ? insertCost + deleteCost : 1;
  rules.push({
    code: 'other-substitution-cost',
    description: `let a substitution cost ${otherCost}, as some books do`,
    hint: `Here a substitution costs ${substituteCost}.`,
    value: (place) => cheapest(problem, place, isMatch(problem, place) ? 0 : otherCost),
  });
  rules.push({
    code: 'mismatch-free',
    description: 'copy the diagonal entry even where the letters differ',
    hint: `Replacing a letter costs ${substituteCost}.`,
    value: (place) => cheapest(problem, place, 0),
  });
  if (insertCost !== deleteCost) {
    const swapped = problemOf(x, y, {
      insertCost: deleteCost,
      deleteCost: insertCost,
      substituteCost,
    });
    rules.push({
      code: 'costs-swapped',
      description: 'turn y into x',
      hint: 'Here x is turned into y: a step down deletes a letter of x, and a step to the right inserts a letter of y.',
      value: (place) => cheapest(swapped, place),
    });
  }
  return rules.map((rule) => ({ ...rule, column: 'best', replaces: ['wrong-entry'] }));
}
