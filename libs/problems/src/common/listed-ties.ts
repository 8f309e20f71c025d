// The tie-break that a course may impose on a greedy kind whose items are given in a list.
import { type Mistake, mistake } from '#engine';
import * as z from 'zod';
import type { Order } from './sorted-queue.js';
import { titled } from './titles.js';

export const listedTiesSchema = z
  .enum(['any', 'listed'])
  .default('any')
  .describe('Whether equals may come in any order, or must come in the order given')
  .meta(titled('Equals come in', { any: 'Any order', listed: 'The order given' }));
export type ListedTies = z.infer<typeof listedTiesSchema>;

export function asListed(items: readonly { name: string }[]): Order<{ name: string }> {
  const places = new Map(items.map(({ name }, place) => [name, place]));
  return (a, b) => (places.get(a.name) ?? 0) - (places.get(b.name) ?? 0);
}

/** `equals` completes "In this problem, …": "equal finishes". */
export function otherTieBreak(name: string, equals: string): Mistake {
  return mistake(
    'other-tie-break',
    () =>
      `${name} would be right here if you could break ties as you like. In this problem, ${equals} come in the order given.`,
  );
}
