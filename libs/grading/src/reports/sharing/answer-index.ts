import type { Features } from './features.js';

/** A search looks at no more entries than this, rarest values first, whatever the class size. */
const SEARCH_BUDGET = 1500;

/**
 * An inverted index from features to the variants ("owners") whose right answers have them. It
 * finds the variants that an answer resembles without comparing it with every one. Owners are
 * numbered from 0, in the order in which they are added.
 */
export class AnswerIndex {
  private readonly holders = new Map<number, number[]>();
  /** Each owner's tally during a search. It is all zeros in between. */
  private readonly similarity: number[] = [];

  get size(): number {
    return this.similarity.length;
  }

  /** Adds an owner with the features of each of its answers, and returns its number. */
  add(answers: readonly Features[]): number {
    const owner = this.similarity.push(0) - 1;
    for (const features of answers) {
      for (const feature of features) {
        const holders = this.holders.get(feature);
        if (!holders) this.holders.set(feature, [owner]);
        else if (holders[holders.length - 1] !== owner) holders.push(owner);
      }
    }
    return owner;
  }

  ownersOf(feature: number): readonly number[] {
    return this.holders.get(feature) ?? [];
  }

  /**
   * The owners that the answer resembles more than it resembles `own`, the closest first. Rare
   * features count for more than common ones.
   */
  closerThan(own: number, features: Features): number[] {
    const { similarity } = this;
    const of = (owner: number): number => similarity[owner] ?? 0;
    const lists = Array.from(features, (feature) => this.ownersOf(feature));
    const found: number[] = [];
    let budget = SEARCH_BUDGET;
    for (const holders of lists.sort((a, b) => a.length - b.length)) {
      if ((budget -= holders.length) < 0) break;
      const rarity = Math.log((this.size + 1) / holders.length);
      for (const owner of holders) {
        if (of(owner) === 0) found.push(owner);
        similarity[owner] = of(owner) + rarity;
      }
    }
    const closer = found.filter((owner) => of(owner) > of(own)).sort((a, b) => of(b) - of(a));
    for (const owner of found) similarity[owner] = 0;
    return closer;
  }
}
