import { type CellMark, equal, type Exact, isRoundingOf, isZero, ONE, say, wrong } from '#engine';

/** Names what was given in place of the sum of weight × length, if it is a known stand-in. */
export function diagnoseCost(
  written: Exact,
  known: {
    totalWeight: Exact;
    /** The right cost, and those that follow from the student's own work. */
    costs: readonly (Exact | undefined)[];
    totalLength: Exact | undefined;
    length: 'depth' | 'codeword length';
  },
): CellMark | undefined {
  const { totalWeight, costs, totalLength, length } = known;
  if (equal(written, totalWeight)) {
    return wrong(
      'root-weight-as-cost',
      say`${written} is the sum of the weights, which is the weight of the root. In the cost, each weight is multiplied by its ${length}.`,
    );
  }
  const isAverage = (cost: Exact | undefined): boolean =>
    cost !== undefined && !equal(totalWeight, ONE) && isRoundingOf(written, cost.div(totalWeight));
  if (!isZero(totalWeight) && costs.some(isAverage)) {
    return wrong(
      'average-not-total',
      say`${written} is the average ${length}. The cost is the total: do not divide by the sum of the weights.`,
    );
  }
  if (totalLength && equal(written, totalLength)) {
    return wrong(
      'unweighted-cost',
      say`${written} is the sum of the ${length}s. Multiply each by its symbol's weight before adding.`,
    );
  }
  return undefined;
}
