import {
  type Asked,
  type CellMark,
  type CellMarks,
  compare,
  earnsCredit,
  equal,
  type Exact,
  integer,
  isRoundingOf,
  isWhole,
  markNumber,
  ONE,
  ratio,
  say,
  wrong,
  ZERO,
} from '#engine';
import { countedDigits, digitNoun } from '../../common/codewords.js';
import { diagnoseCost } from '../../common/cost-mistakes.js';
import type { MarkedCode } from './mark-code.js';
import { markMeasures, MEASURES } from './measures.js';
import { costOf, type Fields, type Problem, type SolvedProblem } from './problem.js';

const ONE_PLACE_OFF = ratio(1n, 10n);

export function markCosts(
  problem: SolvedProblem,
  code: MarkedCode,
  fields: Fields,
  asked: Asked,
): CellMarks {
  const { least, totalWeight } = problem;
  const { written } = code;
  const isComplete = !written.includes(undefined);
  const ownCost = code.carries && isComplete ? costOf(problem, written) : undefined;
  const cost = markNumber(fields.cost, { right: least, own: [ownCost] }, (value) => {
    const totalLength = isComplete ? integer(written.join('').length) : undefined;
    const costs = [least, ownCost];
    const known = diagnoseCost(value, {
      totalWeight,
      costs,
      totalLength,
      length: 'codeword length',
    });
    const message = ownCost
      ? say`${value} is not the sum of weight × length over your codewords.`
      : say`${value} is not the least cost, and it cannot follow from your table, which is not a complete code.`;
    return known ?? wrong('wrong-cost', message);
  });
  const fixedCost = markNumber(fields.fixedCost, { right: problem.fixedCost }, (value) =>
    diagnoseFixedCost(problem, value),
  );
  if (!problem.asksRatio) return { cost, fixedCost };
  const hasMeasures = MEASURES.some((key) => asked.has(key));

  // Two numbers out of nowhere have a ratio too, but it is no work on this problem.
  const carries = code.carries || earnsCredit(cost) || earnsCredit(fixedCost);
  const divisor = fields.cost ?? ownCost ?? least;
  const dividend = fields.fixedCost ?? problem.fixedCost;
  const own = [quotient(dividend, divisor), ownCost && quotient(problem.fixedCost, ownCost)];
  const right = problem.fixedCost.div(least);
  const expected = { right, own: carries ? own : [], matches: isRoundingOf };
  return {
    cost,
    fixedCost,
    ratio: markNumber(fields.ratio, expected, (value) => diagnoseRatio(value, right, own[0])),
    ...(hasMeasures && markMeasures(problem, fields, ownCost)),
  };
}

function quotient(dividend: Exact, divisor: Exact): Exact | undefined {
  const arePositive = compare(dividend, ZERO) > 0 && compare(divisor, ZERO) > 0;
  return arePositive ? dividend.div(divisor) : undefined;
}

function diagnoseFixedCost(problem: Problem, written: Exact): CellMark {
  const { totalWeight, width, isWidthStated, symbols, k } = problem;
  if (equal(written, integer(width))) {
    return wrong(
      'average-not-total',
      say`${written} is the length of one fixed codeword. The cost is the total over all the weights.`,
    );
  }
  const used = quotient(written, totalWeight);
  if (used && isWhole(used)) {
    const rule = isWidthStated
      ? `the problem states ${countedDigits(width, k)}`
      : `that is not the fewest that give ${symbols.length} symbols different codewords`;
    const digits = `${digitNoun(k)}${equal(used, ONE) ? '' : 's'}`;
    return wrong(
      'wrong-fixed-width',
      say`${written} is the cost at ${used} ${digits} per symbol, but ${rule}.`,
    );
  }
  return wrong(
    'wrong-fixed-cost',
    say`${written} is not the sum of the weights times the length of a fixed codeword.`,
  );
}

function diagnoseRatio(written: Exact, right: Exact, own: Exact | undefined): CellMark {
  const ratios = own ? [right, own] : [right];
  if (ratios.some((value) => !equal(value, ONE) && isRoundingOf(written, value.inverse()))) {
    return wrong(
      'inverted-ratio',
      say`${written} is the cost divided by the fixed-length cost. Divide the fixed-length cost by the cost.`,
    );
  }
  const isNear = ratios.some((value) => compare(written.sub(value).abs(), ONE_PLACE_OFF) < 0);
  const advice = isNear ? ' If you round, round correctly to 2 places or more.' : '';
  return wrong(
    'wrong-ratio',
    say`${written} is not the fixed-length cost divided by the cost of an optimal code.${advice}`,
  );
}
