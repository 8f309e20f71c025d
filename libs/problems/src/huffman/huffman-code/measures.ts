// The fields that say how good a code is. They are asked for only when `ask` names them.
import {
  BLANK,
  CARRIED,
  type CellMark,
  type CellMarks,
  compare,
  CORRECT,
  earnsCredit,
  type Exact,
  isRoundingOf,
  isZero,
  markNumber,
  ONE,
  ratio,
  say,
  wrong,
} from '#engine';
import { digitNoun } from '../../common/codewords.js';
import { rounded } from '../../common/running-value.js';
import type { Fields, Problem, SolvedProblem } from './problem.js';

export const MEASURES = ['averageLength', 'entropy', 'efficiency', 'saved'] as const;

/** A float holds about 15 digits, so the entropy is known to fewer places than that. */
const KNOWN_PLACES = 12;
const SHOWN_PLACES = 4;
/** What a student may round to on the way to the efficiency. */
const WORKING_PLACES = [2, 3, 4];

/** −Σ p log_k p. It is irrational, so this alone is worked out in floats. */
function entropyOf({ weights, totalWeight }: Problem, base: number): Exact {
  let bits = 0;
  for (const weight of weights) {
    const share = weight.div(totalWeight).valueOf();
    if (share > 0) bits -= share * Math.log2(share);
  }
  const scale = 10 ** KNOWN_PLACES;
  return ratio(BigInt(Math.round((bits / Math.log2(base)) * scale)), BigInt(scale));
}

/** As a solution gives them, for a code of this cost. With no weight at all there are none. */
export function measuresOf(problem: Problem, cost: Exact): Fields {
  if (!problem.asksRatio || isZero(cost)) return {};
  const averageLength = cost.div(problem.totalWeight);
  const entropy = entropyOf(problem, problem.k);
  return {
    averageLength,
    entropy: rounded(entropy, SHOWN_PLACES),
    efficiency: rounded(entropy.div(averageLength), SHOWN_PLACES),
    saved: problem.fixedCost.sub(cost),
  };
}

/** `ownCost` is that of the student's code, if work may follow from it. */
export function markMeasures(
  problem: SolvedProblem,
  fields: Fields,
  ownCost: Exact | undefined,
): CellMarks {
  const { totalWeight, least, fixedCost, k } = problem;
  const costs = [fields.cost, ownCost].filter((cost) => cost !== undefined);
  const ownAverages = costs.map((cost) => cost.div(totalWeight));
  const right = { average: least.div(totalWeight), entropy: entropyOf(problem, k) };

  const averageLength = markNumber(
    fields.averageLength,
    { right: right.average, own: ownAverages, matches: isRoundingOf },
    (value) =>
      wrong(
        'wrong-average',
        say`${value} is not the cost divided by the sum of the weights.${roundingAdvice(value, right.average)}`,
      ),
  );
  const entropy = markNumber(fields.entropy, { right: right.entropy, matches: isNearly }, (value) =>
    diagnoseEntropy(problem, value, right.entropy),
  );
  const savings = [fixedCost, fields.fixedCost ?? fixedCost].flatMap((fixed) =>
    [least, ...costs].map((cost) => fixed.sub(cost)),
  );
  const saved = markNumber(fields.saved, { right: fixedCost.sub(least), own: savings }, (value) =>
    wrong('wrong-saving', say`${value} is not the fixed-length cost minus the cost of the code.`),
  );

  const sound = (value: Exact, written: Exact | undefined, mark: CellMark): Exact[] => [
    ...withRoundings(value),
    ...(written && mark === CORRECT ? [written] : []),
  ];
  const entropies = sound(right.entropy, fields.entropy, entropy);
  const averages = sound(right.average, fields.averageLength, averageLength);
  // Two numbers out of nowhere have a quotient too, but it is no work on this problem.
  const carries = ownCost !== undefined || earnsCredit(entropy) || earnsCredit(averageLength);
  const efficiency = markEfficiency(
    fields.efficiency,
    quotients(entropies, averages),
    carries
      ? quotients(
          fields.entropy ? [fields.entropy, ...entropies] : entropies,
          fields.averageLength
            ? [fields.averageLength, ...ownAverages]
            : [...averages, ...ownAverages.flatMap(withRoundings)],
        )
      : [],
  );
  return { averageLength, entropy, efficiency, saved };
}

function markEfficiency(written: Exact | undefined, right: Exact[], own: Exact[]): CellMark {
  if (written === undefined) return BLANK;
  // 97.5 is a percentage that has lost its sign.
  const isOneOf = (values: Exact[]): boolean =>
    values.some(
      (value) =>
        isNearly(written, value) ||
        (compare(written, ONE) > 0 && isNearly(written.div(100), value)),
    );
  if (isOneOf(right)) return CORRECT;
  if (isOneOf(own)) return CARRIED;
  const isInverted = isOneOf(quotients([ONE], [...right, ...own]));
  return wrong(
    'wrong-efficiency',
    isInverted
      ? say`${written} is the average length divided by the entropy. Divide the entropy by the average length.`
      : say`${written} is not the entropy divided by the average length.`,
  );
}

function diagnoseEntropy(problem: Problem, written: Exact, right: Exact): CellMark {
  const base = [10, Math.E, 2].find((other) => isNearly(written, entropyOf(problem, other)));
  if (base !== undefined) {
    return wrong(
      'wrong-log-base',
      say`${written} is what logarithms to base ${base === Math.E ? 'e' : base} give. For ${digitNoun(problem.k)}s the base is ${problem.k}.`,
    );
  }
  return wrong(
    'wrong-entropy',
    say`${written} is not the entropy of these weights.${roundingAdvice(written, right)}`,
  );
}

function roundingAdvice(written: Exact, right: Exact): string {
  const isNear = compare(written.sub(right).abs().mul(20), ONE) < 0;
  return isNear ? ' Keep more places while you work, and round only at the end, to 2 or more.' : '';
}

/** Correctly rounded, as far as the value is known. A calculator may show more places than that. */
function isNearly(written: Exact, value: Exact): boolean {
  return (
    isRoundingOf(written, value) ||
    compare(
      written
        .sub(value)
        .abs()
        .mul(10 ** (KNOWN_PLACES - 2)),
      ONE,
    ) < 0
  );
}

function withRoundings(value: Exact): Exact[] {
  return [value, ...WORKING_PLACES.map((places) => rounded(value, places))];
}

function quotients(dividends: readonly Exact[], divisors: readonly Exact[]): Exact[] {
  return divisors
    .filter((divisor) => !isZero(divisor))
    .flatMap((divisor) => dividends.map((dividend) => dividend.div(divisor)));
}
