import { createHash } from 'node:crypto';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { at, times } from './arrays.js';

export interface Random {
  /** Both ends included. */
  between(least: number, most: number): number;
  pick: <T>(items: readonly T[]) => T;
  shuffled<T>(items: readonly T[]): T[];
  /** `count` different integers, in random order. */
  distinct(count: number, least: number, most: number): number[];
}

/** Integer arithmetic only, so one seed gives the same numbers on every machine. */
export function seededRandom(seed: string): Random {
  const digest = createHash('sha256').update(seed).digest();
  const generator = xoroshiro128plusFromState(times(4, (word) => digest.readInt32BE(word * 4)));
  const between = (least: number, most: number): number => uniformInt(generator, least, most);

  // The first `count` steps of a Fisher-Yates shuffle, keeping only the places that were touched.
  const distinct = (count: number, least: number, most: number): number[] => {
    const moved = new Map<number, number>();
    return times(count, (index) => {
      const front = least + index;
      const chosen = between(front, most);
      const value = moved.get(chosen) ?? chosen;
      moved.set(chosen, moved.get(front) ?? front);
      return value;
    });
  };

  return {
    between,
    distinct,
    pick: (items) => at(items, between(0, items.length - 1)),
    shuffled: (items) => distinct(items.length, 0, items.length - 1).map((i) => at(items, i)),
  };
}
