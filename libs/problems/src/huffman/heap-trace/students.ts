// The tables that wrong rules and simulated students lead to.
import {
  add,
  at,
  equal,
  integer,
  type Random,
  sameValues,
  sorted,
  type Student,
  type Work,
  type WrongRule,
} from '#engine';
import {
  type ChildRule,
  childrenOf,
  type Heap,
  heapified,
  restingPlaces,
  risen,
  smallerChildren,
  sunk,
} from './heap.js';
import { type Merge, type Method, someMerges } from './merge.js';
import type { Fields, Problem, Row } from './problem.js';
import { canReach } from './reach.js';

/** A way to make one merge. With neither member, it is the right way. */
interface Variation {
  children?: ChildRule;
  array?: (merge: Merge, method: Method, before: Heap) => Heap;
}

interface Misconception extends Variation, Omit<WrongRule<Row, Fields>, 'work' | 'explains'> {
  /** In a heap of fewer weights, the rule goes wrong too seldom to be told from a lapse. */
  fewest?: number;
}

const SMALLER_CHILD = 'A sift down compares the two children first, and goes to the smaller.';

const MISCONCEPTIONS: Misconception[] = [
  {
    code: 'sum-not-sifted',
    description: 'never sift the sum',
    hint: 'The sum must be sifted to its place like any other entry.',
    array: ({ moves, sum }, method) =>
      method === 'insert' ? [...at(moves, 1).after, sum] : at(moves, 0).after.with(0, sum),
  },
  {
    code: 'heap-rebuilt',
    fewest: 6,
    description: 'close the gaps in the array, append the sum and build the heap again',
    hint: 'Each removal moves the last entry to the root, and sifts only that entry.',
    array: ({ removed: [, second], sum }, _method, before) => {
      const rest = before.slice(1);
      const place = rest.findIndex((weight) => equal(weight, second));
      return heapified([...rest.toSpliced(place, 1), sum]);
    },
  },
  {
    code: 'sorted-list',
    description: 'keep the weights in sorted order',
    hint: 'A heap is not sorted: an entry moves only when a sift passes it.',
    array: ({ after }) => sorted(after),
  },
  {
    code: 'left-child',
    description: 'always sift down to the left child',
    hint: SMALLER_CHILD,
    children: (array, place) => childrenOf(array, place).slice(0, 1),
  },
  {
    code: 'larger-child',
    description: 'always sift down to the larger child',
    hint: SMALLER_CHILD,
    children: (array, place) => {
      const smaller = smallerChildren(array, place);
      const larger = childrenOf(array, place).filter((child) => !smaller.includes(child));
      return larger.length > 0 ? larger : smaller;
    },
  },
  {
    code: 'sift-stopped-early',
    fewest: 9,
    description: 'sift down by one level only',
    hint: 'A sift down goes on for as long as the entry has a smaller child.',
    children: (array, place) => (place === 0 ? smallerChildren(array, place) : []),
  },
  {
    code: 'children-moved-up',
    fewest: 9,
    description: 'fill the root by moving smaller children up, and close the gap that is left',
    hint: 'Each removal moves the last entry to the root, and sifts only that entry.',
    array: ({ sum }, method, before) => {
      const once = withChildrenMovedUp(before);
      if (method === 'insert') return risen(withChildrenMovedUp(once), sum).after;
      const sift = { array: once, value: sum };
      const [end = 0] = restingPlaces(sift, smallerChildren);
      return sunk(sift, end);
    },
  },
];

function withChildrenMovedUp(heap: Heap, gap = 0): Heap {
  const [child] = smallerChildren(heap, gap);
  return child === undefined
    ? heap.toSpliced(gap, 1)
    : withChildrenMovedUp(heap.with(gap, at(heap, child)), child);
}

/** Up to this size a sorted list may differ from the heap in one row only. */
const SMALL_HEAP = 5;

export function wrongRules(problem: Problem): WrongRule<Row, Fields>[] {
  const { start, method } = problem;
  const isSmall = start.length <= SMALL_HEAP;
  return MISCONCEPTIONS.filter(({ fewest = 0 }) => start.length >= fewest).map((rule) => ({
    ...rule,
    showsOnce: isSmall && rule.code === 'sorted-list',
    work: (random) => work(problem, () => rule, random),
    explains: ({ rows }) =>
      rows.length === start.length - 1 &&
      rows.every(({ cells: { heap = [] } }, index) => {
        const before = rows[index - 1]?.cells.heap ?? start;
        return rowsAfter(before, method, rule).some((row) => sameValues(row.heap, heap));
      }),
  }));
}

export function simulate(
  problem: Problem,
  student: Student,
  random: Random,
): Work<Row, Fields> | undefined {
  const { start, method } = problem;
  if (student === 'knows-it') return work(problem, () => ({}), random);
  if (student === 'guesses') {
    return work(problem, () => ({ array: ({ after }) => heapified(random.shuffled(after)) }));
  }
  const miscopy: Variation = {
    array: ({ after }) => after.with(-1, add(at(after, -1), integer(random.between(1, 2)))),
  };
  for (const place of random.distinct(start.length - 1, 0, start.length - 2)) {
    for (const lapse of student === 'one-slip' ? [miscopy] : random.shuffled(MISCONCEPTIONS)) {
      const table = work(problem, (row) => (row === place ? lapse : {}), random);
      const before = table.rows[place - 1]?.heap ?? start;
      if (!canReach(before, at(table.rows, place).heap, method)) return table;
    }
  }
  return undefined;
}

function rowsAfter(heap: Heap, method: Method, { children, array }: Variation): Required<Row>[] {
  return someMerges(heap, method, children).map((merge) => ({
    removed: sorted(merge.removed),
    heap: array?.(merge, method, heap) ?? merge.after,
  }));
}

function work(
  { start, method }: Problem,
  variationAt: (row: number) => Variation,
  random?: Random,
): Work<Required<Row>, Fields> {
  const rows: Required<Row>[] = [];
  for (let heap = start; heap.length > 1; heap = at(rows, -1).heap) {
    const choices = rowsAfter(heap, method, variationAt(rows.length));
    rows.push(random ? random.pick(choices) : at(choices, 0));
  }
  const removals = integer(method === 'insert' ? 2 * rows.length : rows.length);
  return { rows, fields: { removals, inserts: integer(rows.length) } };
}
