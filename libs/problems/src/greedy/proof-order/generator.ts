import type { Generator } from '#engine';
import * as z from 'zod';
import { checkedProof, sourceShape } from './problem.js';

const DEFAULT_PROOF = 'activity-choice';

export const optionsSchema = z
  .strictObject({
    ...sourceShape,
    proof: sourceShape.proof.meta({ default: DEFAULT_PROOF }),
  })
  .transform((given) => {
    const source = given.lines ? given : { ...given, proof: given.proof ?? DEFAULT_PROOF };
    return { source, size: checkedProof(source, 'options.').proof.lines.length };
  });
export type Options = z.infer<typeof optionsSchema>;

/** Everybody has the same proof. The seed decides its letters, its order and its distractors. */
export const generator: Generator<Options> = {
  draw: ({ source }, random) => ({
    problem: { ...source, seed: random.between(0, Number.MAX_SAFE_INTEGER - 1).toString(36) },
    shape: 0,
    effort: 0,
  }),
  size: ({ size }) => size * size,
};
