import { type Answer, at, equal, type WrongRule } from '#engine';
import { codewordsOf, findClash } from '../../common/codewords.js';
import { dummyCount, runHuffman } from '../../common/huffman.js';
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
import { splitFromTop } from './top-down.js';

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
      description: 'give every symbol a codeword of the same length, whatever its weight',
      hint: 'Heavier symbols should get shorter codewords.',
      replaces: ['not-optimal', 'unused-branch'],
      work: () =>
        workWith(
          problem,
          weights.map((_, symbol) => symbol.toString(k).padStart(width, '0')),
        ),
      explains: (answer) => {
        const words = wordsIn(answer);
        return words.every((word) => word && word.length === words[0]?.length) && !findClash(words);
      },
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
