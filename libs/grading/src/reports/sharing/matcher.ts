import { at } from '#engine';
import type { Runner } from '#platform';
import { AnswerIndex } from './answer-index.js';
import { BEST_FIT, FEATURES_OF_ANSWER, FEATURES_OF_SOLUTION } from './compare.work.js';
import { matchStrengthInBits } from './match-strength.js';

/** How many of the most similar variants an answer is graded against. */
const MAX_CANDIDATES = 4;
/**
 * Trying an answer against n variants finds a match of about log2(n) bits by chance alone. A match
 * is flagged only if it is this many bits stronger than that.
 */
const MARGIN_BITS = 12;

export interface StoredProblem {
  problem: string;
  fingerprint: string;
}

/**
 * Detects shared answers to one problem of a set. Each student has different numbers, so a copied
 * answer scores badly on their own variant and well on the classmate's.
 */
export class Matcher<Variant extends StoredProblem> {
  private readonly index = new AnswerIndex<Variant>();

  constructor(private readonly run: Runner) {}

  /**
   * Adds a variant to the index. `handedIn` is a good answer by its own student, if there is one.
   * It is indexed too, because it may break ties differently from our solution.
   */
  async add(variant: Variant, reference: Uint8Array, handedIn?: Uint8Array): Promise<void> {
    const features = await this.run(FEATURES_OF_SOLUTION, reference);
    if (handedIn) {
      const answer = { problem: variant.problem, body: handedIn };
      for (const one of await this.run(FEATURES_OF_ANSWER, answer)) features.add(one);
    }
    this.index.add(variant, features);
  }

  /**
   * Returns the classmate's variant that the answer was worked from, or nothing. There are several
   * only if several students have exactly that problem.
   */
  async match(own: Variant, body: Uint8Array): Promise<Variant[]> {
    const answer = { problem: own.problem, body };
    const closer = this.index
      .closerThan(own, await this.run(FEATURES_OF_ANSWER, answer))
      .filter(({ fingerprint }) => fingerprint !== own.fingerprint);
    if (closer.length === 0) return [];

    const distinct = firstDistinct(closer);
    const candidates = distinct.map(({ problem }) => problem);
    const fit = await this.run(BEST_FIT, { ...answer, candidates });
    if (!fit) return [];
    const other = at(distinct, fit.candidate);
    const bits = matchStrengthInBits(fit, { own, other }, this.index);
    if (bits < Math.log2(this.index.size) + MARGIN_BITS) return [];
    return closer.filter(({ problem }) => problem === other.problem);
  }
}

function firstDistinct<Variant extends StoredProblem>(variants: readonly Variant[]): Variant[] {
  const chosen: Variant[] = [];
  for (const variant of variants) {
    if (chosen.length === MAX_CANDIDATES) break;
    if (!chosen.some(({ problem }) => problem === variant.problem)) chosen.push(variant);
  }
  return chosen;
}
