import { type Exact, invalidProblem, sum } from '#engine';
import * as z from 'zod';
import { nestedTreeSchema, readTree } from '../../common/nested-tree.js';
import { costAtDepths, leafDepths } from '../../common/tree.js';
import { MAX_ARITY, weighted, weightsShape } from '../../common/weights.js';

export type Row = { symbol?: string; depth?: Exact; product?: Exact };
export type Fields = { cost?: Exact; optimal?: boolean };

export const problemSchema = z
  .strictObject({
    ...weightsShape,
    tree: nestedTreeSchema,
    k: z
      .int()
      .min(2)
      .max(MAX_ARITY)
      .optional()
      .describe('The most children that a rival tree may give a node; as in this tree if left out')
      .meta({ title: 'Branching (k)' }),
  })
  .transform(({ tree: nested, k, ...given }) => {
    const symbolsAndWeights = weighted(given);
    const { weights, symbols } = symbolsAndWeights;
    const tree = readTree(nested, symbols);
    const widest = Math.max(...tree.map((node) => node.children.length));
    if (k !== undefined && k < widest) {
      throw invalidProblem('k', `It is ${k}, but the tree has a node with ${widest} children.`);
    }
    const depths = leafDepths(tree);
    return {
      ...symbolsAndWeights,
      tree,
      depths,
      k: k ?? widest,
      totalWeight: sum(weights),
      cost: costAtDepths(weights, depths),
    };
  });
export type Problem = z.infer<typeof problemSchema>;
