import { type Exact, invalidProblem } from '#engine';
import * as z from 'zod';
import { mergeCount } from '../../common/huffman.js';
import { titled } from '../../common/titles.js';
import { aritySchema, weighted, weightsShape } from '../../common/weights.js';

export type Row = {
  picked?: readonly Exact[];
  sum?: Exact;
  weights?: readonly Exact[];
  total?: Exact;
};
export type Fields = { dummies?: Exact };

export const COLUMNS = {
  list: ['weights', 'total'],
  merge: ['picked', 'sum', 'weights', 'total'],
  pairs: ['picked', 'sum', 'total'],
} as const;

/** What a problem and the options that generate it have in common. */
export const presentationShape = {
  k: aritySchema,
  layout: z
    .enum(['list', 'merge', 'pairs'])
    .default('list')
    .describe('list: the weights left. pairs: the picked weights and their sum. merge: both')
    .meta(
      titled('Each row shows', {
        list: 'The weights left',
        merge: 'The picks, their sum and the weights left',
        pairs: 'The picks and their sum',
      }),
    ),
  reveal: z
    .enum(['none', 'last-row'])
    .default('none')
    .describe('Show the last row, so that students can check their work')
    .meta(titled('Given as a check', { none: 'Nothing', 'last-row': 'The last row' })),
  story: z
    .enum(['plain', 'document', 'sorted-runs', 'messages', 'probabilities'])
    .optional()
    .describe('What the weights stand for in the prompt')
    .meta(
      titled('The weights stand for', {
        plain: 'Nothing: plain numbers',
        document: 'Letter counts in a document',
        'sorted-runs': 'Lengths of sorted runs',
        messages: 'Counts of messages',
        probabilities: 'Probabilities',
      }),
    ),
};

export const problemSchema = z
  .strictObject({ ...weightsShape, ...presentationShape })
  .transform(({ k, layout, reveal, story, ...given }) => {
    const symbolsAndWeights = weighted(given);
    const steps = mergeCount(symbolsAndWeights.weights.length, k);
    checkReveal(reveal, steps, 'reveal');
    story ??= given.text === undefined ? 'plain' : 'document';
    return { ...symbolsAndWeights, k, layout, reveal, story, steps };
  });
export type Problem = z.infer<typeof problemSchema>;

export function checkReveal(reveal: 'none' | 'last-row', steps: number, path: string): void {
  if (reveal === 'last-row' && steps === 1) {
    throw invalidProblem(path, 'This table has one row, so showing it leaves nothing to ask.');
  }
}
