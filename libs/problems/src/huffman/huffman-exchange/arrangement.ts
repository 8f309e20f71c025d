import { add, at, compare, equal, type Exact, ratio, say, subtract } from '#engine';
import type { Tree } from '../../common/tree.js';
import type { Layout } from './layout.js';

/** The symbol that is being put in place, and the one whose place it takes. They may be the same. */
export type Swap = readonly [mover: number, displaced: number];

/** Where the symbols are after some swaps. Only those that have moved are stored. */
export class Arrangement {
  private knownPairing?: boolean;

  constructor(
    readonly layout: Layout,
    private readonly places: ReadonlyMap<number, number> = new Map(),
  ) {}

  after([mover, displaced]: Swap): Arrangement {
    const places = new Map(this.places)
      .set(mover, this.placeOf(displaced))
      .set(displaced, this.placeOf(mover));
    return new Arrangement(this.layout, places);
  }

  /** What the swap takes off the cost: (w_x − w_a)(d_x − d_a). */
  saving([a, x]: Swap): Exact {
    const { s, n, d } = this.weightGap([a, x]);
    return ratio(s * n * BigInt(this.depth(x) - this.depth(a)), d);
  }

  weightGap([a, x]: Swap): Exact {
    return subtract(this.weight(x), this.weight(a));
  }

  name(symbol: number): string {
    return at(this.layout.symbols, symbol);
  }

  /** "C (weight 5)". */
  described(symbol: number): string {
    return say`${this.name(symbol)} (weight ${this.weight(symbol)})`;
  }

  weight(symbol: number): Exact {
    return at(this.layout.weights, symbol);
  }

  depth(symbol: number): number {
    return at(this.layout.depths, this.placeOf(symbol));
  }

  /** Undefined unless its sibling is a leaf. */
  sibling(symbol: number): number | undefined {
    const place = this.layout.siblings.get(this.placeOf(symbol));
    return place === undefined ? undefined : this.occupant(place);
  }

  private occupant(place: number): number {
    for (const [symbol, own] of this.places) if (own === place) return symbol;
    return place;
  }

  isLightest(symbol: number): boolean {
    return compare(this.weight(symbol), this.weight(at(this.layout.lightest, 1))) <= 0;
  }

  isInDeepestPair(symbol: number): boolean {
    return this.depth(symbol) === this.layout.height && this.sibling(symbol) !== undefined;
  }

  /** The symbols in the deepest sibling pairs, from left to right. */
  get deepest(): number[] {
    return this.layout.targets.map((place) => this.occupant(place));
  }

  /** The symbols that are both among the lightest and in a deepest pair. */
  get inPlace(): number[] {
    return this.layout.lightest.filter((symbol) => this.isInDeepestPair(symbol));
  }

  /** Whether the symbol and its sibling are two lightest symbols in a deepest pair. */
  isPairedUp(symbol: number): boolean {
    const sibling = this.sibling(symbol);
    if (sibling === undefined || !this.isInDeepestPair(symbol)) return false;
    return equal(add(this.weight(symbol), this.weight(sibling)), this.layout.pairWeight);
  }

  get hasLightestPair(): boolean {
    return (this.knownPairing ??= this.layout.lightest.some((symbol) => this.isPairedUp(symbol)));
  }

  get tree(): Tree {
    return this.layout.tree.map((node) =>
      node.leaf === undefined ? node : { ...node, leaf: this.occupant(node.leaf) },
    );
  }

  private placeOf(symbol: number): number {
    return this.places.get(symbol) ?? symbol;
  }
}
