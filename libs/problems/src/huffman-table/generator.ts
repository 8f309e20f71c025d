import {
  at,
  type Candidate,
  equal,
  type Exact,
  type Generator,
  invalidProblem,
  type Random,
  sameValues,
  sorted,
} from '#engine';
import * as z from 'zod';
import { drawWeights, weightOptionsShape, weightPlan } from '../common/draw-weights.js';
import { dummyCount, type HuffmanRun, mergeCount, runHuffman } from '../common/huffman.js';
import { toJson } from '../common/numbers.js';
import { leafDepths } from '../common/tree.js';
import { checkReveal, presentationShape } from './problem.js';

export const optionsSchema = z
  .strictObject({ ...weightOptionsShape, ...presentationShape })
  .transform(({ layout, reveal, story, ...options }) => {
    const isStoryOfChance = story === 'probabilities';
    const numbers = options.numbers ?? (isStoryOfChance ? 'probabilities' : 'integers');
    const isChance = numbers === 'probabilities';
    if (story && story !== 'plain' && isStoryOfChance !== isChance) {
      throw invalidProblem('options.story', `The ${story} story does not go with ${numbers}.`);
    }
    // Twice k weights need dummies for every k above 2.
    const plan = weightPlan({ ...options, numbers }, Math.max(8, 2 * options.k));
    checkReveal(reveal, mergeCount(plan.size, plan.k), 'options.reveal');
    return { plan, layout, reveal, story: story ?? (isChance ? 'probabilities' : 'plain') };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => plan.size };

function draw({ plan, layout, reveal, story }: Options, random: Random): Candidate | string {
  const weights = drawWeights(plan, random);
  if (typeof weights === 'string') return weights;
  const { k } = plan;
  const run = runHuffman(weights, k);
  const hidden = hiddenMisconception(weights, k, run);
  if (hidden) return `a student who ${hidden} would get the right table. Widen the range.`;
  return {
    problem: {
      weights: weights.map(toJson),
      ...(k !== 2 && { k }),
      ...(layout !== 'list' && { layout }),
      ...(reveal !== 'none' && { reveal }),
      ...(story !== 'plain' && { story }),
    },
    shape: Math.max(...leafDepths(run.tree)),
    effort: run.cost.valueOf(),
  };
}

/** A misconception that these weights would hide, though the table is long enough to show it. */
function hiddenMisconception(
  weights: readonly Exact[],
  k: number,
  { merges, cost }: HuffmanRun,
): string | undefined {
  if (merges.length < 2) return undefined;
  const first = at(merges, 0).picked;
  if (sameValues(sorted(weights.slice(0, first.length)), first)) return 'merges in the order given';
  if (dummyCount(weights.length, k) > 0 && equal(runHuffman(weights, k, k).cost, cost)) {
    return 'adds no dummies';
  }
  const isChain = merges.every(
    ({ picked }, step) => step === 0 || picked.some((w) => equal(w, at(merges, step - 1).sum)),
  );
  return merges.length > 2 && isChain ? 'always merges the last sum' : undefined;
}
