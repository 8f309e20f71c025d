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

function generatorFor(seed: string): ReturnType<typeof xoroshiro128plusFromState> {
  const digest = createHash('sha256').update(seed).digest();
  return xoroshiro128plusFromState(times(4, (word) => digest.readInt32BE(word * 4)));
}

/** Integer arithmetic only, so one seed gives the same numbers on every machine. */
export function seededRandom(seed: string): Random {
  // Hashing costs as much as many draws, and some callers never draw.
  let generator: ReturnType<typeof generatorFor> | undefined;
  const between = (least: number, most: number): number =>
    uniformInt((generator ??= generatorFor(seed)), least, most);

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

  const shuffled = <T>(items: readonly T[]): T[] => {
    const order = items.slice();
    for (let front = 0; front < order.length; front++) {
      const chosen = between(front, order.length - 1);
      const item = order[chosen] as T;
      order[chosen] = order[front] as T;
      order[front] = item;
    }
    return order;
  };

  return {
    between,
    distinct,
    pick: (items) => at(items, between(0, items.length - 1)),
    shuffled,
  };
}
