import {
  about,
  type Figure,
  format,
  type FormOf,
  integer,
  type SheetText,
  quote,
  at,
} from '#engine';
import { hintsFor } from '../../common/numbers.js';
import { weightsFigure } from '../../common/weights.js';
import type { Fields, Problem, Row } from './problem.js';

export function form({ symbols, weights, totalWeight, tree }: Problem): FormOf<Row, Fields> {
  const hints = hintsFor(weights, totalWeight.mul(tree.length));
  return {
    columns: [
      {
        key: 'symbol',
        label: 'Symbol',
        type: 'name',
        choices: symbols,
        given: true,
        aliases: ['leaf', 'character', 'char', 'letter', 'name', 'node'],
      },
      {
        key: 'depth',
        label: 'Depth',
        type: 'number',
        aliases: ['d', 'level', 'length', 'path length', 'code length', 'edges'],
        hints: hintsFor([], integer(tree.length)),
      },
      {
        key: 'product',
        label: 'Weight × depth',
        type: 'number',
        aliases: [
          'leaf cost',
          'frequency × depth',
          'frequency × length',
          'freq × depth',
          'weight × length',
          'weight x depth',
          'depth × weight',
          'depth x weight',
          'wd',
          'w x d',
          'weighted depth',
          'contribution',
        ],
        hints,
      },
    ],
    fields: [
      {
        key: 'cost',
        label: 'Cost',
        phrase: 'the cost of this tree',
        type: 'number',
        aliases: [
          'total',
          'total cost',
          'tree cost',
          'sum',
          'WPL',
          'WEPL',
          'weighted path length',
          'weighted external path length',
        ],
        hints,
      },
      {
        key: 'optimal',
        label: 'Optimal',
        phrase: 'yes or no for whether this tree is optimal',
        type: 'boolean',
        aliases: ['is optimal', 'is it optimal', 'is the tree optimal', 'optimal tree'],
      },
    ],
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { symbols, k, text } = problem;
  const source = text === undefined ? '' : `The weights count the characters of ${quote(text)}. `;
  return {
    prompt: `${source}Find the cost of this tree.`,
    steps: [
      'For each leaf write its depth and its weight × depth.',
      'Then give the cost of the tree, and say whether the tree is optimal.',
    ],
    conventions: [
      'Depth counts edges: the root has depth 0, and its children have depth 1.',
      about(
        ['cost', 'optimal', 'optimum'],
        'The cost is the sum of weight × depth over the leaves: a total, not an average.',
      ),
      about(
        'optimal',
        `The tree is optimal if no tree with these leaves and at most ${k} children per node costs less. Answer yes or no.`,
      ),
      about(
        'optimum',
        `The least cost is the cost of the best tree with these leaves and at most ${k} children per node.`,
      ),
    ],
    example: {
      given: 'A leaf s1 of weight 7 in another tree, 3 edges below the root',
      row: { symbol: 's1', depth: integer(3), product: integer(21) },
    },
    figures: [weightsFigure(problem), givenTree(problem)],
    rows: symbols.length,
    given: symbols.map((symbol, index) => ({ row: index + 1, cells: { symbol } })),
  };
}

/** The inner nodes stay bare: their weights add up to the cost. */
function givenTree({ tree, symbols, weights }: Problem): Figure {
  const nodes = tree.map(({ leaf, children }) => ({
    ...(leaf !== undefined && { symbol: at(symbols, leaf), weight: format(at(weights, leaf)) }),
    children: [...children],
  }));
  return { type: 'tree', title: 'The tree', nodes };
}
