import { add, at, compare, equal, type Exact, max, min, multiply, subtract, ZERO } from '#engine';
import { isWeightless, type Item, ratioGroups } from '../../common/items.js';

/** An item that can be exchanged, which one of weight 0 cannot. */
export interface RankedItem extends Item {
  /** Its position in the problem. */
  place: number;
  ratio: Exact;
  /** 0 for the highest ratio, and equal for equal ratios. */
  rank: number;
}

export interface Pair {
  out: RankedItem;
  in: RankedItem;
}

/** Working out a longer route afresh for every reading of every row would make marking slow. */
const LONG_ROUTE = 30;

/** Highest ratio first. */
export function rankItems(items: readonly Item[]): RankedItem[] {
  const placed = items.map(({ name, weight, value }, place) => ({ name, weight, value, place }));
  return ratioGroups(placed.filter((item) => !isWeightless(item))).flatMap((group, rank) =>
    group.map(({ name, weight, value, place }) => ({
      name,
      weight,
      value,
      place,
      rank,
      ratio: value.div(weight),
    })),
  );
}

export function gainOf(pair: Pair, amount: Exact): Exact {
  return multiply(amount, subtract(pair.in.ratio, pair.out.ratio));
}

/** What the knapsack holds. A load never changes: an exchange gives a new one. */
export class Load {
  private route?: readonly Pair[];
  /** Stands in for the length of a long route, once the student has left that route. */
  private estimate?: number;

  /** `amounts` has the weight taken of each item, in the problem's order. */
  constructor(
    readonly ranked: readonly RankedItem[],
    readonly amounts: readonly Exact[],
  ) {}

  inside(item: RankedItem): Exact {
    return at(this.amounts, item.place);
  }

  outside(item: RankedItem): Exact {
    return subtract(item.weight, this.inside(item));
  }

  readonly holds = (item: RankedItem): boolean => compare(this.inside(item), ZERO) > 0;

  readonly lacks = (item: RankedItem): boolean => compare(this.inside(item), item.weight) < 0;

  allows(pair: Pair): boolean {
    return pair.in.rank < pair.out.rank && this.holds(pair.out) && this.lacks(pair.in);
  }

  /** Until the one item is all out, or the other is all in. */
  mostToMove(pair: Pair): Exact {
    return max(min(this.inside(pair.out), this.outside(pair.in)), ZERO);
  }

  after(pair: Pair, amount: Exact): Load {
    const load = new Load(this.ranked, moved([...this.amounts], pair, amount));
    const first = this.route?.[0];
    if (first?.out === pair.out && first.in === pair.in && equal(amount, this.mostToMove(pair))) {
      load.route = this.route?.slice(1);
    } else if ((this.estimate ?? this.route?.length ?? 0) > LONG_ROUTE) {
      load.estimate = this.exchangesLeft() - 1;
    }
    return load;
  }

  /** The first of the direct route. There is none if the load is optimal. */
  nextExchange(): Pair | undefined {
    return this.estimate ? this.widestExchange() : this.directRoute()[0];
  }

  exchangesLeft(): number {
    return this.estimate && this.widestExchange() ? this.estimate : this.directRoute().length;
  }

  private widestExchange(): Pair | undefined {
    const [out, into] = [this.ranked.findLast(this.holds), this.ranked.find(this.lacks)];
    return out && into && into.rank < out.rank ? { out, in: into } : undefined;
  }

  /**
   * Always the worst item out and the best one in, so nothing that comes in goes out again. Among
   * equal ratios, moving the largest amounts first makes for the fewest rows.
   */
  private directRoute(): readonly Pair[] {
    if (this.route) return this.route;
    const widest = this.widestExchange();
    if (!widest) return (this.route = []);
    const outs = this.ranked.filter((item) => item.rank > widest.in.rank && this.holds(item));
    const ins = this.ranked.filter((item) => item.rank < widest.out.rank && this.lacks(item));
    outs.sort((a, b) => b.rank - a.rank || compare(this.inside(b), this.inside(a)));
    ins.sort((a, b) => a.rank - b.rank || compare(this.outside(b), this.outside(a)));
    const amounts = [...this.amounts];
    const draft = new Load(this.ranked, amounts);
    const route: Pair[] = [];
    for (let worst = 0, best = 0; worst < outs.length && best < ins.length;) {
      const pair = { out: at(outs, worst), in: at(ins, best) };
      if (!draft.allows(pair)) break;
      route.push(pair);
      moved(amounts, pair, draft.mostToMove(pair));
      if (!draft.holds(pair.out)) worst++;
      if (!draft.lacks(pair.in)) best++;
    }
    return (this.route = route);
  }
}

function moved(amounts: Exact[], pair: Pair, amount: Exact): Exact[] {
  amounts[pair.out.place] = subtract(at(amounts, pair.out.place), amount);
  amounts[pair.in.place] = add(at(amounts, pair.in.place), amount);
  return amounts;
}

/** In a larger problem the pairs are too many to list, so only the first is. */
const MOST_ITEMS_PAIRED = 40;

/** Pairs of an item inside and one outside. With `order` best first, the furthest apart lead. */
export function pairsIn(
  load: Load,
  order: readonly RankedItem[],
  isWanted: (pair: Pair) => boolean,
): Pair[] {
  const most = order.length > MOST_ITEMS_PAIRED ? 1 : order.length;
  const outs = order.filter(load.holds).reverse().slice(0, most);
  const ins = order.filter(load.lacks).slice(0, most);
  const pairs: Pair[] = [];
  for (const out of outs) for (const into of ins) pairs.push({ out, in: into });
  return pairs.filter(isWanted);
}

export function legalPairs(load: Load): Pair[] {
  return pairsIn(load, load.ranked, (pair) => pair.in.rank < pair.out.rank);
}
