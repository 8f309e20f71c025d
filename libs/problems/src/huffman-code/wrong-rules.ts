import { add, type Answer, at, compare, equal, sum, type WrongRule } from '#engine';
import { codewordsOf, findClash } from '../common/codewords.js';
import { dummyCount, runHuffman } from '../common/huffman.js';
import { reviewBackwards, turnedRound } from './mark-code.js';
import {
  costOf,
  type Fields,
  leastWidth,
  type Row,
  type SolvedProblem,
  type Words,
} from './problem.js';
import { workWith } from './students.js';

type Rule = WrongRule<Row, Fields>;

export function wrongRules(
  problem: SolvedProblem,
  wordsIn: (answer: Answer<Row, Fields>) => Words,
): Rule[] {
  const { weights, k } = problem;
  const lengthsOf = (words: Words): string => String(words.map((word) => word?.length).sort());
  /** A rule is known by the lengths and the cost of its codes, since labels and ties are free. */
  const giving = (...codes: Words[]): Pick<Rule, 'work' | 'explains'> => ({
    work: () => workWith(problem, at(codes, 0)),
    explains: (answer) => {
      const words = wordsIn(answer);
      const isLike = (code: Words): boolean =>
        lengthsOf(code) === lengthsOf(words) &&
        equal(costOf(problem, code), costOf(problem, words));
      return (
        codes.some(isLike) && !findClash(words) && !equal(costOf(problem, words), problem.least)
      );
    },
  });

  const rules: Rule[] = [];
  if (k === 2) {
    rules.push({
      code: 'top-down-split',
      description: 'split the symbols into halves of nearly equal weight, from the top down',
      hint: "That method, Shannon–Fano, can miss the least cost. Huffman's merges the two lightest.",
      replaces: ['not-optimal', 'exchange-saves'],
      ...giving(...splitFromTop(problem)),
    });
  }
  if (dummyCount(weights.length, k) > 0) {
    rules.push({
      code: 'no-padding',
      description: `merge ${k} at a time with no dummies of weight 0`,
      hint: `Every merge must take ${k} weights, the last one too.`,
      replaces: ['not-optimal'],
      showsOnce: true,
      ...giving(codewordsOf(runHuffman(weights, k, k).tree)),
    });
  }
  const width = leastWidth(weights.length, k);
  rules.push(
    {
      code: 'fixed-length-code',
      description: 'give every symbol a codeword of the same length',
      hint: 'Heavier symbols should get shorter codewords.',
      ...giving(weights.map((_, symbol) => symbol.toString(k).padStart(width, '0'))),
    },
    {
      code: 'backwards-codewords',
      description: 'read each codeword from its leaf up to the root',
      hint: 'A codeword starts at the root.',
      showsOnce: true,
      work: () => workWith(problem, turnedRound(codewordsOf(runHuffman(weights, k).tree))),
      explains: (answer) => reviewBackwards(problem, wordsIn(answer)) !== undefined,
    },
  );
  return rules;
}

/**
 * Shannon–Fano coding cuts the sorted list where its parts are closest in weight, and goes on in
 * each part. These are its codes with ties cut early and with ties cut late, the cheaper first.
 */
function splitFromTop(problem: SolvedProblem): Words[] {
  const codes = [false, true].map((cutsLate) => {
    const words: string[] = [];
    const split = (symbols: number[], path: string): void => {
      if (symbols.length === 1) {
        words[at(symbols, 0)] = path;
        return;
      }
      const weights = symbols.map((symbol) => at(problem.weights, symbol));
      let [cut, before, after] = [1, at(weights, 0), sum(weights.slice(2))];
      // The next symbol joins the lighter side.
      while (cut < symbols.length - 1 && compare(before, after) < Number(cutsLate)) {
        before = add(before, at(weights, cut++));
        after = after.sub(at(weights, cut));
      }
      split(symbols.slice(0, cut), `${path}0`);
      split(symbols.slice(cut), `${path}1`);
    };
    split(problem.heaviestFirst, '');
    return words;
  });
  return codes.sort((a, b) => compare(costOf(problem, a), costOf(problem, b)));
}
