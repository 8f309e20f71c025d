import {
  add,
  at,
  type End,
  equal,
  type Exact,
  type Formula,
  isRoundingOf,
  mistake,
  ratio,
  say,
  subtract,
} from '#engine';

/** The total of a right answer stays below this, within the size limits of a problem. */
const LONGEST_DENOMINATOR = 10n ** 200n;
const KEPT_PLACES = 60;

/** A running total, which a student may round and then go on from, rounded or not. */
export class RunningValue {
  private constructor(
    readonly written: Exact,
    /** What the student may go on from. The first has never been rounded. */
    private readonly totals: readonly Exact[],
    /** Whether a division has gone into it. Only then may it be rounded. */
    private readonly mayRound: boolean,
  ) {}

  static exactly(total: Exact): RunningValue {
    return new RunningValue(total, [total], false);
  }

  static of(total: Exact, ...roundings: Exact[]): RunningValue {
    return new RunningValue(total, [total, ...roundings], true);
  }

  afterDivision(): RunningValue {
    return new RunningValue(this.written, this.totals, true);
  }

  isWrittenAs(written: Exact): boolean {
    return this.totals.some((total) => (this.mayRound ? isRoundingOf : equal)(written, total));
  }

  /** Whether `written` comes from adding one of `gains`, which are the forms of one row's gain. */
  leadsTo(written: Exact, gains: readonly Exact[]): boolean {
    return this.totalBehind(written, gains) !== undefined;
  }

  /** The exact gain comes first. A value that does not follow from the gains is believed as it is. */
  after(written: Exact, gains: readonly Exact[]): RunningValue {
    const behind = this.totalBehind(written, gains);
    const totals = behind ? [add(at(this.totals, 0), at(gains, 0)), behind, written] : [written];
    const distinct = totals.filter((a, i) => totals.findIndex((b) => equal(a, b)) === i);
    return new RunningValue(bounded(written), distinct.map(bounded), this.mayRound);
  }

  /** The unrounded total that `written` stands for. The gain or the sum may have been rounded. */
  private totalBehind(written: Exact, gains: readonly Exact[]): Exact | undefined {
    for (const gain of gains) {
      for (const total of this.totals) {
        if (!isNearSum(written, total, gain)) continue;
        const next = add(total, gain);
        if (equal(written, next)) return next;
        if (!this.mayRound) continue;
        if (isRoundingOf(written, next) || isRoundingOf(subtract(written, total), gain))
          return next;
      }
    }
    return undefined;
  }
}

/** The field under a knapsack's table. */
export const bestValue: Formula<End<{ value: RunningValue }, { value?: Exact }>, Exact> = {
  value: ({ state }) => state.value.written,
  accepts: (written, _value, { state }) => state.value.isWrittenAs(written),
  mistake: (written) =>
    mistake(
      'wrong-best-value',
      () =>
        say`${written} is not the best value. It also does not come from the last row of a complete table.`,
    ),
};

/** To the nearest, with a half going up. */
export function rounded(value: Exact, places: number): Exact {
  const scale = 10n ** BigInt(places);
  return ratio(value.s * ((2n * value.n * scale + value.d) / (2n * value.d)), scale);
}

/**
 * A sum of parts of many items has a denominator that grows with every row. Once it is far longer
 * than anyone could type, it is kept to more places than a typed rounding of it can have.
 */
function bounded(total: Exact): Exact {
  return total.d > LONGEST_DENOMINATOR ? rounded(total, KEPT_PLACES) : total;
}

/** Rules out most sums without reducing a fraction, which is what takes the time. */
function isNearSum(written: Exact, a: Exact, b: Exact): boolean {
  const denominator = a.d * b.d;
  const numerator = a.s * a.n * b.d + b.s * b.n * a.d;
  const gap = written.s * written.n * denominator - numerator * written.d;
  return 200n * (gap < 0n ? -gap : gap) <= denominator * written.d;
}
