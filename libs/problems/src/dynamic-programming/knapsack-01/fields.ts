import {
  add,
  at,
  compare,
  equal,
  type Exact,
  isRoundingOf,
  listed,
  type Mistake,
  mistake,
  type Recurrence,
  say,
  sum,
  type Table,
} from '#engine';
import { namesOf } from '../../common/names.js';
import { fractionalValue, runGreedy } from './greedy.js';
import type { Problem } from './problem.js';
import { above, type Fields, type Row, type Rows, totalValue, traceBack } from './table.js';

export function fieldFormulas(problem: Problem): Recurrence<Row, Fields>['fields'] {
  return {
    value: {
      value: ({ state }) => at(at(state.rows, -1).best, -1),
      accepts: (written, _value, { state }) => isLastEntry(written, state),
      mistake: (written) =>
        ifFractional(problem, written) ??
        mistake(
          'wrong-value',
          () => say`${written} is not the optimal value, and does not follow from your table.`,
        ),
    },
    chosen: {
      value: ({ state }) => namesOf(traceBack(problem, state.rows)),
      accepts: (names, _value, { state }) =>
        !whyNoLoad(problem, names) &&
        (isLastEntry(totalValue(itemsNamed(problem, names)), state) ||
          isTracedBack(problem, new Set(names), state.rows)),
      mistake: (names) =>
        whyNoLoad(problem, names) ??
        mistake('chosen-not-optimal', () => {
          const value = totalValue(itemsNamed(problem, names));
          return say`Taking ${listed(names)} is worth ${value}, and a better set fits.`;
        }),
    },
    greedyValue: {
      value: () => totalValue(runGreedy(problem)),
      accepts: (written) => problem.isGreedyValue(written),
      mistake: (written) => greedyMistake(problem, written),
    },
  };
}

/** In a last row of the wrong length, it may also be the last entry that was written. */
function isLastEntry(value: Exact, { rows, written }: Table<Row>): boolean {
  return [rows, written].some((table) => at(table, -1).best?.at(-1)?.equals(value));
}

function itemsNamed({ items }: Problem, names: readonly string[]): Problem['items'] {
  const named = new Set(names);
  return items.filter(({ name }) => named.has(name));
}

function whyNoLoad(problem: Problem, names: readonly string[]): Mistake | undefined {
  const twice = names.find((name, index) => name === names[index + 1]);
  if (twice) return mistake('item-used-twice', () => `${twice} can be taken only once.`);
  const weight = sum(itemsNamed(problem, names).map((item) => item.weight));
  if (compare(weight, problem.capacity) <= 0) return undefined;
  return mistake(
    'chosen-too-heavy',
    () => say`Taking ${listed(names)} weighs ${weight}, and only ${problem.capacity} fits.`,
  );
}

/** Whether walking up a table from its last entry can give these items. A tie may go either way. */
function isTracedBack({ items, limit }: Problem, names: ReadonlySet<string>, rows: Rows): boolean {
  for (let row = items.length - 1, room = limit; row >= 0; row--) {
    const { name, width, value } = at(items, row);
    const entry = at(at(rows, row).best, room);
    const mayLeave = width > room || equal(entry, above({ rows, row }, room));
    const mayTake = !mayLeave || equal(entry, add(above({ rows, row }, room - width), value));
    if (!(names.has(name) ? mayTake : mayLeave)) return false;
    if (names.has(name)) room -= width;
  }
  return true;
}

function greedyMistake(problem: Problem, written: Exact): Mistake {
  if (equal(written, totalValue(runGreedy(problem, 'stop')))) {
    return mistake(
      'greedy-stopped-early',
      () =>
        say`${written} is what greedy has at the first item that does not fit. It skips that one and goes on.`,
    );
  }
  return (
    ifFractional(problem, written) ??
    mistake(
      'wrong-greedy-value',
      () => say`Taking whole items by ratio, highest first, does not give ${written}.`,
    )
  );
}

function ifFractional(problem: Problem, written: Exact): Mistake | undefined {
  if (!isRoundingOf(written, fractionalValue(problem))) return undefined;
  return mistake(
    'fractional-value',
    () =>
      say`${written} is what greedy gets if it may take part of an item. Here items are taken whole.`,
  );
}
