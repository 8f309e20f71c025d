import {
  type Answer,
  at,
  type Check,
  counted,
  equal,
  format,
  integer,
  listed,
  sameValues,
  say,
  sum,
  type Worked,
  ZERO,
} from '#engine';
import { runHuffman } from '../../common/huffman.js';
import { type Heap, isHeap } from './heap.js';
import { type Merge, mergesFrom, type Method, type Move, someMerges } from './merge.js';
import type { Fields, Problem, Row } from './problem.js';
import { canReach } from './reach.js';

/** Longer arrays are left out of the explanations, where they would drown the words. */
const LONGEST_QUOTED = 16;

export function solve({ start, method }: Problem): Worked<Row, Fields> {
  const steps: Worked<Row, Fields>['steps'] = [];
  let cost = ZERO;
  for (const merge of mergesFrom(start, method)) {
    steps.push({
      cells: { removed: merge.removed, heap: merge.after },
      // Reading an answer solves the problem for its numbers alone.
      get why(): string {
        return explain(merge, method);
      },
    });
    cost = sum([cost, merge.sum]);
  }
  const merges = steps.length;
  const removals = method === 'insert' ? 2 * merges : merges;
  const putBack = counted(merges, method === 'insert' ? 'insert' : 'replacement');
  return {
    optimum: cost,
    steps,
    fields: { removals: integer(removals), inserts: integer(merges) },
    notes: [
      `Each merge leaves one weight fewer, so ${start.length} weights take ${counted(merges, 'merge')}: ${counted(removals, 'removal')} and ${putBack}. Each operation follows one path of the heap, so the run takes O(n log n) steps.`,
      say`The sums add up to ${cost}, the cost of an optimal tree.`,
    ],
    figures: [],
  };
}

/** Where equal weights leave a choice, it sifts as the student's arrays show. */
export function solveFrom(problem: Problem, { rows }: Answer<Row, Fields>): Worked<Row, Fields> {
  const { start, method } = problem;
  const steps: Worked<Row, Fields>['steps'] = [];
  for (let heap = start; heap.length > 1;) {
    const own = rows[steps.length]?.cells.heap ?? [];
    const merges = someMerges(heap, method);
    const merge = merges.find(({ after }) => sameValues(after, own)) ?? at(merges, 0);
    const cells = { removed: merge.removed, heap: merge.after };
    steps.push({ cells, why: explain(merge, method) });
    heap = merge.after;
  }
  return { ...solve(problem), steps };
}

function explain({ removed: [first, second], sum, moves }: Merge, method: Method): string {
  const addition = say`${first} + ${second} = ${sum}`;
  const opening = say`Remove ${first}: ${refill(at(moves, 0))}.`;
  const last = at(moves, -1);
  if (method === 'replace') {
    return say`${opening} Replace the new minimum, ${second}, by ${addition}, which ${travel(last, 'down')}.`;
  }
  return say`${opening} Remove ${second}: ${refill(at(moves, 1))}. Append ${addition}, which ${travel(last, 'up')}.`;
}

function refill(move: Move): string {
  const { value, after } = move;
  if (after.length === 0) return 'the heap is empty';
  const quoted = after.length > LONGEST_QUOTED ? '' : `, leaving [${after.map(format).join(' ')}]`;
  return say`the last entry, ${value}, goes to the root and ${travel(move, 'down')}${quoted}`;
}

function travel({ passed }: Move, direction: 'up' | 'down'): string {
  return passed.length === 0 ? 'stays there' : `sifts ${direction} past ${listed(passed)}`;
}

export function verify({ weights, start, method }: Problem, worked: Worked<Row, Fields>): Check[] {
  const rows = worked.steps.map((step) => step.cells);
  const heaps: Heap[] = [start, ...rows.map((row) => row.heap ?? [])];
  const { merges, cost } = runHuffman(weights);
  const { removals = ZERO, inserts = ZERO } = worked.fields;
  const shrinkage = method === 'insert' ? removals.sub(inserts) : removals;
  return [
    {
      name: 'order',
      claim: 'In every array, no parent is larger than its child.',
      holds: heaps.every(isHeap),
    },
    {
      name: 'minima',
      claim: say`The rows remove what Huffman's algorithm merges without a heap, at a cost of ${cost}.`,
      holds:
        rows.length === merges.length &&
        rows.every(({ removed = [] }, row) => sameValues(removed, at(merges, row).picked)) &&
        equal(worked.optimum ?? ZERO, cost),
    },
    {
      name: 'sifts',
      claim: 'Each array differs from the one before only by legal sifts.',
      holds: heaps.slice(1).every((heap, row) => canReach(at(heaps, row), heap, method)),
    },
    {
      name: 'counts',
      claim: 'One sum goes in for each row, and the operations leave one weight.',
      holds: equal(inserts, integer(rows.length)) && equal(shrinkage, integer(weights.length - 1)),
    },
  ];
}
