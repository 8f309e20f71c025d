import {
  about,
  type FormOf,
  integer,
  type SheetText,
  sameValues,
  say,
  sorted,
  sum,
  isZero,
} from '#engine';
import { hintsFor } from '../../common/numbers.js';
import { treeFigure } from '../../common/tree.js';
import { weightsFigure } from '../../common/weights.js';
import type { Fields, Problem, Row } from './problem.js';
import { MOST_SWAPS } from './state.js';

const NEEDS_SWAP = { oneOf: ['swap'], because: 'does not say which of many swaps was made' };

export function form({ weights, symbols, height, startCost }: Problem): FormOf<Row, Fields> {
  const most = sum(weights).mul(height);
  const hints = hintsFor(weights, most);
  return {
    columns: [
      {
        key: 'swap',
        label: 'Swap',
        phrase: 'its two symbols',
        type: 'names',
        aliases: ['swapped', 'exchange', 'exchanged', 'symbols', 'pair', 'leaves', 'move'],
        length: 2,
        choices: symbols,
      },
      {
        key: 'saving',
        label: 'Saving',
        needs: NEEDS_SWAP,
        type: 'number',
        aliases: ['savings', 'saved', 'saves', 'gain', 'decrease', 'reduction', 'difference'],
        hints: { ...hints, least: most.neg() },
      },
      {
        key: 'cost',
        label: 'Cost after',
        phrase: 'the cost of the tree after it',
        needs: NEEDS_SWAP,
        type: 'number',
        aliases: ['new cost', 'tree cost', 'cost after swap', 'total', 'total cost', 'B(T)'],
        hints,
      },
    ],
    fields: [
      {
        key: 'contractedCost',
        label: 'Contracted cost',
        phrase: 'the cost of the contracted tree',
        type: 'number',
        aliases: ['contracted', 'contraction', 'cost after contraction', 'reduced cost'],
        hints,
      },
    ],
    start: { cost: startCost },
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { tree, symbols, weights, startCost } = problem;
  return {
    prompt: say`This code tree costs ${startCost}. Do the exchange step from the proof that Huffman's algorithm is optimal.`,
    steps: [
      'Find the two lightest symbols, and a pair of sibling leaves at the deepest level.',
      'Swap leaves until the two lightest symbols are that pair. You need at most two swaps.',
      'For each swap write one row: its two symbols, what it saves, and the cost of the tree after it.',
      about(
        'contractedCost',
        'Replace that pair by one leaf that weighs as much as both together. Give the cost of this contracted tree.',
      ),
    ],
    conventions: [
      `The cost of a tree is the sum of weight × depth over its leaves. The root has depth 0.${weights.some(isZero) ? ' A weight of 0 counts like any other.' : ''}`,
      'Each swap moves one of the two lightest symbols into the pair. For the second swap, use the tree as it is after the first swap.',
      'A saving is the cost before the swap minus the cost after it. It may be 0, but no swap may raise the cost.',
      'If you have a choice of symbols or of pairs, choose as you like. It does not matter which symbol moves first, or which place in the pair it gets.',
      'If a symbol is already in the pair, you may leave its row empty. You may also swap it with itself or its sibling.',
    ],
    example: example(problem),
    figures: [weightsFigure(problem), treeFigure('The tree', tree, symbols, weights)],
    rows: MOST_SWAPS,
  };
}

function example({ weights }: Problem): SheetText<Row>['example'] {
  const from = (p: number): number[] => [p, 4, 8, 11];
  const p = sameValues(from(3).map(integer), sorted(weights)) ? 2 : 3;
  const cost = p + 4 * 2 + (8 + 11) * 3;
  const saving = (8 - p) * (3 - 1);
  return {
    given: `Row 1 for the tree [P, [Q, [R, S]]] with weights P = ${p}, Q = 4, R = 8 and S = 11, which costs ${cost}`,
    row: { swap: ['P', 'R'], saving: integer(saving), cost: integer(cost - saving) },
  };
}
