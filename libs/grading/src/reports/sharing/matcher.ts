import { at } from '#engine';
import type { Runner } from '#platform';
import { AnswerIndex } from './answer-index.js';
import { BEST_FIT } from './compare.work.js';
import type { Features } from './features.js';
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
  private readonly index = new AnswerIndex();
  private readonly variants: Variant[] = [];
  private readonly owners = new Map<Variant, number>();

  constructor(private readonly run: Runner) {}

  /**
   * Adds a variant to the index. `handedIn` is a good answer by its own student, if there is one.
   * It is indexed too, because it may break ties differently from our solution.
   */
  add(variant: Variant, solution: Features, handedIn?: Features): void {
    this.owners.set(variant, this.index.add(handedIn ? [solution, handedIn] : [solution]));
    this.variants.push(variant);
  }

  /**
   * Returns the classmate's variant that the answer was worked from, or nothing. There are several
   * only if several students have exactly that problem. `own` must have been added.
   */
  async match(own: Variant, body: Uint8Array, features: Features): Promise<Variant[]> {
    const closer = this.index
      .closerThan(this.ownerOf(own), features)
      .map((owner) => at(this.variants, owner))
      .filter(({ fingerprint }) => fingerprint !== own.fingerprint);
    if (closer.length === 0) return [];

    const distinct = firstDistinct(closer);
    const candidates = distinct.map(({ problem }) => problem);
    const fit = await this.run(BEST_FIT, { problem: own.problem, body, candidates });
    if (!fit) return [];
    const other = at(distinct, fit.candidate);
    const owners = { own: this.ownerOf(own), other: this.ownerOf(other) };
    const bits = matchStrengthInBits(fit, owners, this.index);
    if (bits < Math.log2(this.index.size) + MARGIN_BITS) return [];
    return closer.filter(({ problem }) => problem === other.problem);
  }

  private ownerOf(variant: Variant): number {
    const owner = this.owners.get(variant);
    if (owner === undefined) throw new Error('The variant is not in the index.');
    return owner;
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
