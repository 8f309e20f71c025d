import {
  at,
  counted,
  equal,
  isZero,
  mistake,
  type Position,
  type Recurrence,
  say,
  subtract,
  type Way,
} from '#engine';
import { codes } from './codes.js';
import { fieldFormulas } from './fields.js';
import { misconceptions } from './misconceptions.js';
import type { Problem } from './problem.js';
import {
  above,
  bestEntry,
  type Fields,
  type Load,
  type Row,
  taking,
  type WholeItem,
} from './table.js';

export function bestValues(problem: Problem): Recurrence<Row, Fields> {
  const { items, limit } = problem;
  return {
    keys: items.map((item) => item.name),
    keyColumn: 'item',
    cells: {
      best: {
        value: (place) => bestEntry(place, at(items, place.row)),
        choices: (place) => {
          const item = at(items, place.row);
          const leaving = above(place, place.index);
          return place.index < item.width ? [leaving] : [leaving, taking(place, item)];
        },
        ways: (place) => waysAt(place, at(items, place.row)),
        mistake: (entry, _value, { row, index }) =>
          mistake('wrong-entry', () => {
            const { name, width } = at(items, row);
            return index < width
              ? say`${name} does not fit at capacity ${index}, so your ${entry} there should be the entry above it.`
              : say`At capacity ${index}, ${entry} is not right. Work out the value without ${name} and the value with it, and write the larger one.`;
          }),
        list: {
          length: () => limit + 1,
          wrongLength: (count) =>
            mistake(
              'wrong-length',
              () =>
                `This row has ${counted(count, 'entry', 'entries')}. It needs one for each capacity from 0 to ${limit}.`,
            ),
          isCopy: (entry, place) => equal(entry, above(place, place.index)),
          isMiscopied: (place) => isMiscopied(place, at(items, place.row)),
          mayOmitFirst: true,
        },
      },
    },
    fields: fieldFormulas(problem),
    codes,
    misconceptions: () => misconceptions(problem),
    // People write the capacities over the columns, and then the row of zeros.
    headings: [
      ({ best = [] }) =>
        best.length >= Math.max(limit, 1) &&
        best.every((entry, index) => entry.equals(limit + 1 - best.length + index)),
      ({ best }) => best?.every(isZero) ?? false,
    ],
    overlooked: (place) => above(place, place.index),
    skipped: {
      verdict: 'missing',
      code: 'skipped-step',
      message: 'The row for this item is missing.',
    },
  };
}

function waysAt(place: Position<Row>, item: WholeItem): Way[] {
  const { row, index } = place;
  const { name, width, value } = item;
  const leaving = {
    value: above(place, index),
    from: [{ row: row - 1, index }],
    text: () => (index < width ? `${name} does not fit, so copy the entry above` : `leave ${name}`),
  };
  if (index < width) return [leaving];
  const from = [{ row: row - 1, index: index - width }];
  const text = (): string => say`take ${name}: ${above(place, index - width)} + ${value}`;
  return [leaving, { value: taking(place, item), from, text }];
}

/** Whether the row is right for an item of another value, or of a weight that is off by one. */
function isMiscopied(place: Position<Row>, { width, value }: Load): boolean {
  const { best } = place.left;
  const last = best.findLastIndex((entry, capacity) => !equal(entry, above(place, capacity)));
  if (last < 0) return true;
  const others = [
    { width: width + 1, value },
    { width: Math.max(width - 1, 0), value },
    { width, value: subtract(at(best, last), above(place, last - width)) },
  ];
  return others.some((other) =>
    best.every((entry, index) => equal(entry, bestEntry({ ...place, index }, other))),
  );
}
