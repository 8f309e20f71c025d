import {
  about,
  equal,
  format,
  type FormOf,
  integer,
  type SheetText,
  sameValues,
  sum,
} from '#engine';
import { heapFigure } from '../../common/heap-figure.js';
import { hintsFor } from '../../common/numbers.js';
import { weightsFigure } from '../../common/weights.js';
import { mergeOnce } from './merge.js';
import type { Fields, Problem, Row } from './problem.js';

const FROM_SIZE = { oneOf: ['heap'], because: 'follows from the number of weights alone' };

export function form({ start, method }: Problem): FormOf<Row, Fields> {
  const whole = sum(start);
  const hints = hintsFor(start, whole);
  const countHints = hintsFor([], integer(2 * start.length));
  return {
    columns: [
      {
        key: 'removed',
        label: 'Removed',
        phrase: 'the two weights that leave the heap',
        needs: { oneOf: ['heap'], because: 'can be written without using the heap' },
        type: 'numbers',
        aliases: [
          'extract',
          'pop',
          'remove',
          'minima',
          'two minima',
          'extracted',
          'popped',
          'taken',
          'picked',
          'pair',
          'merged',
        ],
        length: 2,
        summands: true,
        hints: { ...hints, fits: (values) => values.length === 2 },
      },
      {
        key: 'heap',
        label: 'Heap',
        before: 'Heap before the merge',
        phrase: 'the array once the sum is in its place',
        type: 'numbers',
        aliases: ['array', 'heap array', 'heap after', 'min-heap', 'queue', 'H', 'Q', 'weights'],
        ordered: true,
        keepsSum: true,
        hints: {
          ...hints,
          fits: (values, rowsBefore) =>
            values.length === start.length - rowsBefore - 1 || equal(sum(values), whole),
        },
      },
    ],
    fields: [
      {
        key: 'removals',
        label: 'Removals',
        phrase: 'the number of removals in the whole run',
        needs: FROM_SIZE,
        type: 'number',
        aliases: ['removes', 'extractions', 'extract-min', 'delete-min', 'deletions', 'pops'],
        hints: countHints,
      },
      {
        key: 'inserts',
        label: method === 'insert' ? 'Inserts' : 'Replacements',
        phrase: `the number of ${WORDING[method].counted} in the whole run`,
        needs: FROM_SIZE,
        type: 'number',
        aliases:
          method === 'insert'
            ? ['insertions', 'insert', 'pushes']
            : ['replaces', 'replace-min', 'insertions'],
        hints: countHints,
      },
    ],
    start: { heap: start },
  };
}

const WORDING = {
  insert: {
    merge: 'remove the minimum twice and insert the sum of the two',
    counted: 'inserts',
    putBack:
      'To insert, append the weight and sift it up: it changes places with its parent while the parent is larger.',
    counting: 'The heap is already built, so count only the operations of the merges.',
  },
  replace: {
    merge: 'remove the minimum, then replace the new minimum by the sum of the two',
    counted: 'replacements',
    putBack:
      'To replace the minimum, write the sum over the root and sift it down. List the replaced weight as removed too.',
    counting:
      'The heap is already built, so count only the operations of the merges. A replacement does not count as a removal.',
  },
};

export function page(problem: Problem): SheetText<Row> {
  const { start, method, weights, text } = problem;
  const { merge, counted, putBack, counting } = WORDING[method];
  const isBuiltHere = text !== undefined || !sameValues(start, weights);
  return {
    prompt: "Run Huffman's algorithm on this binary min-heap.",
    steps: [
      `Do one merge: ${merge}.`,
      'Repeat until one weight is left.',
      'For each merge write one row: the two weights that leave the heap, and the array after their sum is in its place.',
      `Then give the number of removals and the number of ${counted} in the whole run.`,
    ],
    conventions: [
      about(
        'heap',
        'Write the array in level order. The root is in position 1, and the children of position i are in 2i and 2i + 1.',
      ),
      'To remove the minimum, move the last entry to the root and sift it down: it changes places with its smaller child while that child is smaller than it.',
      putBack,
      'If two children are equal, use either one. When a sift meets an equal weight, it may stop or go on.',
      about('removed', 'The two removed weights may be in either order.'),
      about(['removals', 'inserts'], counting),
      about('optimum', 'For the total cost, add up the sums of all the merges.'),
    ],
    example: example(problem),
    figures: [
      ...(isBuiltHere ? [weightsFigure(problem)] : []),
      heapFigure('The starting heap', start.map(format)),
    ],
    rows: start.length - 1,
  };
}

function example({ start, method }: Problem): SheetText<Row>['example'] {
  const usual = [3, 9, 4, 12, 10].map(integer);
  const heap = sameValues(usual, start) ? [2, 11, 6, 15, 13].map(integer) : usual;
  const { removed, after } = mergeOnce(heap, method);
  return {
    given: `Row 1 for the heap ${heap.map(format).join(' ')}`,
    row: { removed, heap: after },
  };
}
