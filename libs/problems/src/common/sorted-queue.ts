/** Negative if `a` comes first, and 0 for a tie. */
export type Order<Item> = (a: Item, b: Item) => number;

/**
 * The items that a greedy algorithm has yet to consider, for the state of a `Trace`. They come in
 * sorted order, and equals in any order. A queue never changes: each step gives a new one.
 *
 * `due` serves `choose`, `items` serves `moves`, `without` serves `next`, `passingOver` serves
 * `alsoNext`, and `withoutFirst` serves `overlook`. With those, an item that is considered too early,
 * too late or never is one mistake. A wrong order is a misconception that starts from another queue.
 */
export class SortedQueue<Item> {
  private constructor(
    private readonly order: Order<Item>,
    private readonly waiting: readonly Item[],
    /** Items that the student went past. That was their mistake, so these may now come at any time. */
    private readonly passedOver: readonly Item[],
  ) {}

  /** Equals keep the order in which they are given, which is how the solution breaks ties. */
  static of<Item>(items: readonly Item[], order: Order<Item>): SortedQueue<Item> {
    return new SortedQueue(order, items.toSorted(order), []);
  }

  get size(): number {
    return this.waiting.length + this.passedOver.length;
  }

  /** All that are left, in the order in which the solution would go on. */
  get items(): readonly Item[] {
    return this.passedOver.length === 0 ? this.waiting : [...this.waiting, ...this.passedOver];
  }

  /** The items that may come next. If `named` is one of them, it alone, which spares a long tie. */
  due(named?: Item): readonly Item[] {
    const [first] = this.waiting;
    if (named !== undefined && this.isDue(named)) return [named];
    if (first === undefined) return this.passedOver;
    const end = this.waiting.findIndex((item) => item !== first && this.order(first, item) < 0);
    const due = end < 0 ? this.waiting : this.waiting.slice(0, end);
    return this.passedOver.length === 0 ? due : [...due, ...this.passedOver];
  }

  has(item: Item): boolean {
    return this.waiting.includes(item) || this.passedOver.includes(item);
  }

  isDue(item: Item): boolean {
    if (this.passedOver.includes(item)) return true;
    const [first = item] = this.waiting;
    return this.order(first, item) === 0 && this.waiting.includes(item);
  }

  without(item: Item): SortedQueue<Item> {
    return new SortedQueue(this.order, except(this.waiting, item), except(this.passedOver, item));
  }

  withoutFirst(): SortedQueue<Item> {
    const [first = this.passedOver[0]] = this.waiting;
    return first === undefined ? this : this.without(first);
  }

  /**
   * The queue after `item`, for a student who went past the one item before it and may come back to
   * that one later. Undefined unless exactly one item should have come before it.
   */
  passingOver(item: Item): SortedQueue<Item> | undefined {
    const [first, second] = this.waiting;
    if (first === undefined || second === undefined) return undefined;
    if (this.order(first, item) >= 0 || this.order(second, item) !== 0) return undefined;
    const waiting = except(this.waiting.slice(1), item);
    return new SortedQueue(this.order, waiting, [...this.passedOver, first]);
  }
}

function except<Item>(items: readonly Item[], item: Item): readonly Item[] {
  const index = items.indexOf(item);
  return index < 0 ? items : items.toSpliced(index, 1);
}
