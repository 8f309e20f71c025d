import { type Drawing, equal, type Exact, format, isZero, say, sum } from '#engine';
import { type Item, worth } from './items.js';
import { shareOf } from './share.js';
import { tally } from './tally.js';

export interface Packed {
  item: Item;
  /** Left out for an item that stays outside. An item of weight 0 is inside with 0. */
  taken?: Exact;
  change?: Drawing<'knapsack'>['items'][number]['change'];
}

export function knapsackDrawing(
  title: string,
  capacity: Exact,
  packed: readonly Packed[],
): Drawing<'knapsack'> {
  const used = sum(packed.flatMap(({ taken }) => taken ?? []));
  const value = sum(packed.flatMap(({ item, taken }) => (taken ? worth(item, taken) : [])));
  return {
    type: 'knapsack',
    title,
    tallies: [tally('Weight', say`${used} of ${capacity}`), tally('Value', value)],
    capacity: format(capacity),
    items: packed.map(({ item, taken, change }) => ({
      name: item.name,
      weight: format(item.weight),
      value: format(item.value),
      taken: taken ? format(taken) : '0',
      portion: portionOf(item, taken),
      length: shareOf(item.weight, capacity),
      takenLength: taken ? shareOf(taken, capacity) : 0,
      ...(change && { change }),
    })),
  };
}

function portionOf({ weight }: Item, taken: Exact | undefined): 'none' | 'part' | 'all' {
  if (taken && equal(taken, weight)) return 'all';
  return !taken || isZero(taken) ? 'none' : 'part';
}
