import { type Exact, invalidProblem } from '#engine';
import * as z from 'zod';
import { nestedTreeSchema, readTree } from '../../common/nested-tree.js';
import { weighted, weightsShape } from '../../common/weights.js';
import { layoutOf } from './layout.js';

export type Row = { swap?: readonly string[]; saving?: Exact; cost?: Exact };
export type Fields = { contractedCost?: Exact };

export const problemSchema = z
  .strictObject({ ...weightsShape, tree: nestedTreeSchema })
  .transform(({ tree: nested, ...given }) => {
    const symbolsAndWeights = weighted(given);
    const tree = readTree(nested, symbolsAndWeights.symbols);
    const wide = tree.find(({ children }) => children.length > 2);
    if (wide) {
      const reason = `one of its nodes has ${wide.children.length} children`;
      throw invalidProblem('tree', `The argument needs a binary tree, but ${reason}.`);
    }
    const layout = layoutOf(symbolsAndWeights, tree);
    if (layout.targets.length === 0) {
      throw invalidProblem(
        'tree',
        'No two of its deepest leaves are siblings, so there is no pair to move the lightest symbols into.',
      );
    }
    return layout;
  });
export type Problem = z.infer<typeof problemSchema>;
