import {
  at,
  compare,
  equal,
  type Exact,
  integer,
  mistake,
  ONE,
  type Recurrence,
  say,
  sum,
  type Table,
  times,
  ZERO,
} from '#engine';
import { runHuffman } from '../../common/huffman.js';
import { codes } from './codes.js';
import { costMistake, verdictMistake } from './mistakes.js';
import type { Fields, Problem, Row } from './problem.js';

export function costTable(problem: Problem): Recurrence<Row, Fields> {
  const { symbols, weights, depths, k } = problem;
  const leastCost = runHuffman(weights, k).cost;
  return {
    keys: symbols,
    keyColumn: 'symbol',
    cells: {
      depth: {
        value: ({ row }) => integer(at(depths, row)),
        choices: () => times(Math.max(...depths), (level) => integer(level + 1)),
        mistake: (depth, _value, { row }) =>
          mistake('wrong-depth', () => {
            const edges = equal(depth, ONE) ? 'edge' : 'edges';
            return say`The path from the root down to ${at(symbols, row)} does not have ${depth} ${edges}.`;
          }),
      },
      product: {
        value: ({ row, left }) => at(weights, row).mul(left.depth),
        mistake: (product, _value, { row, written }) =>
          mistake('wrong-product', () => {
            const factor = written.depth ? say`your depth ${written.depth}` : 'its depth';
            const weight = at(weights, row);
            return say`${at(symbols, row)} weighs ${weight}, and ${product} is not ${weight} times ${factor}.`;
          }),
      },
    },
    fields: {
      cost: {
        value: ({ state }) => costOf(state),
        mistake: (cost, own, { state }) => costMistake(problem, state, cost, own),
      },
      optimal: {
        value: ({ left }) => compare(left.cost, leastCost) <= 0,
        accepts: (written, value, { state, left }) =>
          written === value && mayBeSlipFrom(left.cost, costOf(state)),
        mistake: (optimal) => verdictMistake(problem, optimal),
      },
    },
    codes,
    overlooked: () => ZERO,
    misconceptions: () => [
      {
        code: 'depth-from-one',
        description: 'count the nodes on each path, as if the root had depth 1',
        hint: 'Depth counts edges, so the root has depth 0.',
        showsOnce: true,
        column: 'depth',
        value: ({ row }) => integer(at(depths, row) + 1),
      },
      {
        code: 'depth-one-short',
        description: 'leave out an edge, as if the children of the root had depth 0',
        hint: 'The children of the root have depth 1.',
        showsOnce: true,
        column: 'depth',
        value: ({ row }) => integer(at(depths, row) - 1),
      },
    ],
  };
}

function costOf({ rows }: Table<Row>): Exact {
  return sum(rows.map((row) => row.product));
}

/** Within half of the true sum: a slip in adding, and not a number out of nowhere. */
function mayBeSlipFrom(written: Exact, total: Exact): boolean {
  return compare(written.sub(total).abs().mul(2), total.abs()) <= 0;
}
