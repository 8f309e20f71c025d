import {
  add,
  compare,
  equal,
  integer,
  isZero,
  type Random,
  type Student,
  sum,
  type Work,
} from '#engine';
import { codewordsOf, DIGITS } from '../../common/codewords.js';
import { dummyCount, mergeCount } from '../../common/huffman.js';
import {
  costOf,
  encode,
  type Fields,
  type Problem,
  type Row,
  type SolvedProblem,
  type Words,
} from './problem.js';
import { ruledTree } from './stated-rules.js';

/** A wrong merge often leaves the cost as it is, and is then no mistake. */
const TRIES_AT_A_WRONG_MERGE = 20;

/** A sheet whose fields follow soundly from these codewords. */
export function workWith(problem: Problem, words: Words): Work<Row, Fields> {
  const { symbols, fixedCost, asksRatio, message } = problem;
  const cost = costOf(problem, words);
  const ratio = asksRatio ? fixedCost.div(cost) : undefined;
  return {
    rows: symbols.map((symbol, index) => ({ symbol, code: words[index] })),
    fields: { cost, fixedCost, ratio, encoded: message && encode(message, words) },
  };
}

export function simulate(
  problem: SolvedProblem,
  student: Student,
  random: Random,
): Work<Row, Fields> | undefined {
  const { weights, k, least } = problem;
  if (student === 'one-wrong-decision') {
    for (let tries = 0; tries < TRIES_AT_A_WRONG_MERGE; tries++) {
      const lapse = random.between(0, mergeCount(weights.length, k) - 1);
      const words = mergeAll(problem, random, (step) => step === lapse);
      if (!equal(costOf(problem, words), least)) return workWith(problem, words);
    }
    return undefined;
  }
  const isRuled =
    student !== 'guesses' && (problem.tieBreak !== 'any' || problem.zeroBranch !== 'any');
  const words = isRuled
    ? codewordsOf(ruledTree(problem))
    : mergeAll(problem, random, () => student === 'guesses');
  const work = workWith(problem, words);
  if (student !== 'one-slip') return work;
  const symbol = random.between(0, weights.length);
  const weight = weights[symbol];
  if (!weight || isZero(weight)) {
    return { ...work, fields: { ...work.fields, cost: add(least, integer(random.between(1, 9))) } };
  }
  const typo = `${words[symbol]}${random.between(0, 1)}`;
  return { ...work, rows: workWith(problem, words.with(symbol, typo)).rows };
}

/** Huffman's algorithm with ties and labels at random, except that some merges are guessed. */
function mergeAll(
  { weights, k, zeroBranch }: Problem,
  random: Random,
  guesses: (step: number) => boolean,
): Words {
  const words = weights.map(() => '');
  let pool = weights.map((weight, symbol) => ({ weight, symbols: [symbol] }));
  for (let step = 0; pool.length > 1; step++) {
    pool = random.shuffled(pool);
    if (!guesses(step)) pool.sort((a, b) => compare(a.weight, b.weight));
    const picked = random.shuffled(pool.splice(0, k - dummyCount(pool.length, k)));
    if (zeroBranch !== 'any') picked.sort((a, b) => compare(a.weight, b.weight));
    if (zeroBranch === 'heavier') picked.reverse();
    picked.forEach(({ symbols }, digit) => {
      for (const symbol of symbols) words[symbol] = `${DIGITS[digit]}${words[symbol]}`;
    });
    const weight = sum(picked.map((group) => group.weight));
    pool.push({ weight, symbols: picked.flatMap((group) => group.symbols) });
  }
  return words;
}
