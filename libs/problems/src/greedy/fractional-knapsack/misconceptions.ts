import { add, compare, equal, isZero, type Misconception, sum, ZERO } from '#engine';
import { type Item, worth } from '../../common/items.js';
import { asListed } from '../../common/listed-ties.js';
import { type Order, SortedQueue } from '../../common/sorted-queue.js';
import type { Row } from './problem.js';
import { mostThatFits, type PickStep, type RatedItem, rowsLeft, type State } from './state.js';

type Rule = Misconception<State, RatedItem, Row>;

const BY_RATIO = 'Go by value ÷ weight, highest first.';
const PARTS = 'You may take part of an item, and get that part of its value.';

export function misconceptions(start: State, listed: readonly Item[]): Rule[] {
  const inOrder = (code: string, description: string, order: Order<RatedItem>): Rule => ({
    code,
    description,
    hint: BY_RATIO,
    replaces: ['not-best-ratio', 'skipped-for-whole'],
    // Passing over an item counts once, so three rows leave an order little room to go wrong twice.
    showsOnce: rowsLeft(start) <= 3,
    start: { ...start, queue: SortedQueue.of(start.queue.items, order) },
  });
  const lowestRatio: Order<RatedItem> = (a, b) => compare(a.ratio, b.ratio);

  // These go wrong only at the item to split.
  const noParts = (code: string, description: string, rule: Partial<Rule>): Rule => ({
    code,
    description,
    hint: PARTS,
    showsOnce: true,
    ...rule,
  });
  const wholeOrNone = {
    taken: ({ state, move }: PickStep) => (fits(state, move) ? move.weight : ZERO),
  };

  return [
    inOrder('highest-value-first', 'always take the most valuable item', (a, b) =>
      compare(b.value, a.value),
    ),
    inOrder('lightest-first', 'always take the lightest item', (a, b) =>
      compare(a.weight, b.weight),
    ),
    inOrder('heaviest-first', 'always take the heaviest item', (a, b) =>
      compare(b.weight, a.weight),
    ),
    inOrder('listed-order', 'take the items in the order given', asListed(listed)),
    // These two pick the same items, so the ratios that the student wrote tell them apart.
    {
      ...inOrder('lowest-ratio-first', 'always take the lowest ratio', lowestRatio),
      cells: { ratio: ({ move }) => move.ratio },
    },
    {
      ...inOrder('inverted-ratio', 'rank the items by weight ÷ value', lowestRatio),
      replaces: [],
      cells: { ratio: ({ move }) => (isZero(move.ratio) ? ZERO : move.ratio.inverse()) },
    },
    noParts('stopped-before-fraction', 'stop at the first item that does not fit whole', {
      choose: (state, earlier, row) => {
        if (compare(sum(earlier.map((item) => item.weight)), start.room) >= 0) return [];
        // The item that is left out may have a row, which takes nothing.
        return state.queue.due().filter((item) => row !== undefined || fits(state, item));
      },
      cells: wholeOrNone,
    }),
    noParts('skipped-for-whole', 'pass over every item that does not fit whole', {
      replaces: ['stopped-before-fraction'],
      choose: (state, _earlier, row) => {
        const best = state.queue.items.find((item) => fits(state, item));
        return state.queue.items.filter((item) =>
          fits(state, item) ? equal(item.ratio, best?.ratio ?? ZERO) : item.name === row?.item,
        );
      },
      cells: wholeOrNone,
    }),
    noParts('over-capacity', 'take every item whole, even the one that does not fit', {
      cells: { taken: ({ move }) => move.weight },
    }),
    noParts('whole-value-for-part', 'count the whole value for part of an item', {
      cells: {
        taken: ({ state, move }) => mostThatFits(state, move),
        value: ({ state, move }) => add(state.value.written, move.value),
      },
    }),
    {
      code: 'value-not-accumulated',
      description: "write each row's own value as the running value",
      hint: 'The running value adds up all that you have taken so far.',
      cells: { value: ({ move, left }) => worth(move, left.taken) },
    },
  ];
}

function fits(state: State, item: RatedItem): boolean {
  return compare(mostThatFits(state, item), item.weight) === 0;
}
