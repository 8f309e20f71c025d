import { at, type Candidate, equal, type Generator, invalidProblem, type Random } from '#engine';
import * as z from 'zod';
import { drawWeights, weightOptionsShape, weightPlan } from '../../common/draw-weights.js';
import { dummyCount, mergeCount, runHuffman } from '../../common/huffman.js';
import { toJson } from '../../common/numbers.js';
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
    const plan = weightPlan({ ...options, numbers }, defaultSize(options));
    checkReveal(reveal, mergeCount(plan.size, plan.k), 'options.reveal');
    return { plan, layout, reveal, story: story ?? (isChance ? 'probabilities' : 'plain') };
  });
export type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ plan }) => plan.size };

/** These sizes need dummies for every k above 2. */
function defaultSize({
  k,
  min = 1,
  max = Infinity,
}: {
  k: number;
  min?: number;
  max?: number;
}): number {
  // With 8 weights, two thirds of the three-way tables would merge their sums in the same pattern.
  return k === 3 && max - min >= 24 ? 12 : Math.max(8, 2 * k);
}

function draw({ plan, layout, reveal, story }: Options, random: Random): Candidate | string {
  const weights = drawWeights(plan, random);
  if (typeof weights === 'string') return weights;
  const { k } = plan;
  const run = runHuffman(weights, k);
  if (run.merges.length > 1 && weights.every((weight) => equal(weight, at(weights, 0)))) {
    return 'with all weights equal, any first merge is right. Widen the range.';
  }
  if (
    dummyCount(weights.length, k) > 0 &&
    run.merges.length > 1 &&
    equal(runHuffman(weights, k, k).cost, run.cost)
  ) {
    return 'a student who adds no dummies would get the right cost. Widen the range.';
  }
  return {
    problem: {
      weights: weights.map(toJson),
      ...(k !== 2 && { k }),
      ...(layout !== 'list' && { layout }),
      ...(reveal !== 'none' && { reveal }),
      ...(story !== 'plain' && { story }),
    },
    shape: run.merges.length,
    effort: run.cost.valueOf(),
  };
}
