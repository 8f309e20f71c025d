import {
  add,
  at,
  compare,
  equal,
  type Exact,
  max,
  type Position,
  type WrongFormula,
  ZERO,
} from '#engine';
import { byRatio } from '../../common/items.js';
import { packInOrder } from './greedy.js';
import {
  above,
  bestEntry,
  type Row,
  taking,
  totalValue,
  type WholeItem,
  type WholeKnapsack,
} from './table.js';

/** Running greedy for every entry is slow, and nobody does it for a longer table. */
const MOST_GREEDY_ROWS = 12;

const LEAVE_OR_TAKE = 'Each entry is the better of leaving the item and taking it.';

/** The recurrences that people use in place of the right one. */
export function misconceptions({ items }: WholeKnapsack): WrongFormula<Row>[] {
  const nameAt = ({ row }: Position<Row>): string => at(items, row).name;
  const whereItFits =
    (value: (place: Position<Row>, item: WholeItem, leaving: Exact) => Exact) =>
    (place: Position<Row>): Exact => {
      const [item, leaving] = [at(items, place.row), above(place, place.index)];
      return place.index < item.width ? leaving : value(place, item, leaving);
    };
  const better = (place: Position<Row>): Exact => bestEntry(place, at(items, place.row));

  const packing = (order: (first: WholeItem[]) => WholeItem[]): WrongFormula<Row>['value'] => {
    const orders: WholeItem[][] = [];
    return ({ row, index }) =>
      totalValue(packInOrder((orders[row] ??= order(items.slice(0, row + 1))), index));
  };

  const rules: Omit<WrongFormula<Row>, 'column'>[] = [
    {
      code: 'item-used-twice',
      description: 'take an item more than once',
      hint: 'Each item is there only once.',
      value: whereItFits(({ left, index }, { width, value }, leaving) =>
        max(leaving, add(width > 0 ? at(left.best, index - width) : leaving, value)),
      ),
      message: (first) =>
        `At capacity ${first.index}, this row takes ${nameAt(first)} more than once. Add its value to an entry of the row above, not of the same row.`,
    },
    {
      code: 'always-takes',
      description: 'take the item wherever it fits',
      hint: LEAVE_OR_TAKE,
      value: whereItFits(taking),
      message: (first) =>
        `At capacity ${first.index}, this row takes ${nameAt(first)} although leaving it is better.`,
    },
    {
      code: 'room-left-unused',
      description: 'put nothing beside the item that you take',
      hint: 'The items above can fill the room that it leaves.',
      value: whereItFits((_place, { value }, leaving) => max(leaving, value)),
      message: (first, wrong) => {
        // An entry copied from above shows nothing, unless it recurs in a row that does take the item.
        const takes = first.left.best.map((entry, index) => !equal(entry, above(first, index)));
        const shows = wrong.length > 1 ? takes.includes(true) : takes[first.index];
        if (!shows) return undefined;
        return `At capacity ${first.index}, this row compares the entry above with ${nameAt(first)} alone, with nothing in the room left beside it.`;
      },
    },
    {
      code: 'exact-fit-missed',
      description: 'take an item only where the capacity is more than its weight',
      hint: 'An item also fits a capacity that equals its weight.',
      value: (place) =>
        place.index > at(items, place.row).width ? better(place) : above(place, place.index),
    },
    {
      code: 'zero-if-too-heavy',
      description: 'write 0 wherever the item does not fit',
      hint: 'The items above may still fit there.',
      value: (place) => (place.index < at(items, place.row).width ? ZERO : better(place)),
    },
  ];
  if (items.length <= MOST_GREEDY_ROWS) {
    rules.push(
      {
        code: 'greedy-entries',
        description: 'fill each capacity by value ÷ weight, highest first',
        hint: LEAVE_OR_TAKE,
        value: packing(byRatio),
      },
      {
        code: 'most-valuable-first',
        description: 'fill each capacity with the most valuable items first',
        hint: LEAVE_OR_TAKE,
        value: packing((first) => first.sort((a, b) => compare(b.value, a.value))),
      },
    );
  }
  // A rule with a message has named its rows already.
  return rules.map((rule) => ({
    ...rule,
    column: 'best',
    replaces: rule.message ? [] : ['wrong-entry'],
  }));
}
