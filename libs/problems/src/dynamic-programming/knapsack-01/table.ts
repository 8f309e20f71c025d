import { add, at, equal, type Exact, isZero, max, type Position, sum, ZERO } from '#engine';
import type { Item, Knapsack } from '../../common/items.js';

export type Row = { item?: string; best?: readonly Exact[] };
export type Fields = { value?: Exact; chosen?: readonly string[]; greedyValue?: Exact };
export type Rows = readonly Required<Row>[];

export interface WholeItem extends Item {
  /** The weight as a number of columns. One more than the capacity stands for any that never fits. */
  width: number;
}

/** An item, or several together. */
export type Load = Pick<WholeItem, 'width' | 'value'>;

/** A knapsack whose weights are whole, so that they can index a row. */
export interface WholeKnapsack extends Knapsack {
  items: readonly WholeItem[];
  /** The capacity, which is also the index of a row's last entry. */
  limit: number;
}

export function wholeKnapsack({ items, capacity }: Knapsack): WholeKnapsack {
  const limit = capacity.valueOf();
  const whole = items.map(({ name, weight, value }) => ({
    name,
    weight,
    value,
    width: Math.min(weight.valueOf(), limit + 1),
  }));
  return { items: whole, capacity, limit };
}

/** The entry of the row above at a capacity. The row above the first is all zeros. */
export function above({ rows, row }: Pick<Position<Row>, 'rows' | 'row'>, capacity: number): Exact {
  return row > 0 && capacity >= 0 ? at(at(rows, row - 1).best, capacity) : ZERO;
}

/** The item's value, plus the best that the items above make of the room that it leaves. */
export function taking(place: Position<Row>, { width, value }: Load): Exact {
  const beside = above(place, place.index - width);
  return isZero(beside) ? value : add(beside, value);
}

/** The better of leaving the item and taking it. */
export function bestEntry(place: Position<Row>, item: Load): Exact {
  const leaving = above(place, place.index);
  return place.index < item.width ? leaving : max(leaving, taking(place, item));
}

/** Walks up from the last entry of the rows given, which may be only the first few. */
export function traceBack({ items, limit }: WholeKnapsack, rows: Rows): WholeItem[] {
  const chosen: WholeItem[] = [];
  for (let row = rows.length - 1, room = limit; row >= 0; row--) {
    const item = at(items, row);
    const isLeft = equal(at(at(rows, row).best, room), above({ rows, row }, room));
    if (isLeft || item.width > room) continue;
    chosen.unshift(item);
    room -= item.width;
  }
  return chosen;
}

export function totalValue(items: readonly Item[]): Exact {
  return sum(items.map((item) => item.value));
}
