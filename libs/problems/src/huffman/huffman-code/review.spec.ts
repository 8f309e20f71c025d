import { integer, seededRandom, times } from '#engine';
import { expect, test } from '@jest/globals';
import { codewordsOf } from '../../common/codewords.js';
import { runHuffman } from '../../common/huffman.js';
import { explaining } from '../../contract/oracle.fixture.js';
import { allWords, optimalCodes } from './oracle.fixture.js';
import { problemSchema, solved } from './problem.js';
import { review } from './review.js';

const SEEDS = 10;

const mistakesIn = (weights: number[], k: number, words) =>
  review(solved(problemSchema.parse({ weights, k })), words).mistakes;

test.each([
  { k: 2, sizes: [2, 3, 4], least: 0, written: 3, longest: 5 },
  { k: 2, sizes: [5], least: 1, written: 4, longest: 4 },
  { k: 3, sizes: [2, 3], least: 0, written: 2, longest: 3 },
  { k: 3, sizes: [4, 5], least: 1, written: 2, longest: 2 },
])(
  'finds no mistake exactly in part of an optimal code, and at most one for each of two typos: %j',
  (variety) => {
    const { k, sizes, least, written, longest } = variety;
    const pool = [undefined, ...allWords(k, written)];
    for (let seed = 0; seed < SEEDS; seed++) {
      const random = seededRandom(`blame ${seed}`);
      const weights = times(random.pick(sizes), () => random.between(least, 4));
      if (weights.filter((weight) => weight === 0).length > 2) continue;
      const codes = optimalCodes(weights, k, longest);
      const short = codes.filter((code) => code.every((word) => word.length <= written));
      for (let answer = 0; answer < 15; answer++) {
        const words = random
          .pick(short)
          .map((word) =>
            random.between(0, 4) < answer % 5 ? pool[random.between(0, pool.length - 1)] : word,
          );
        const changes = (code) => [...words.keys()].filter((i) => words[i] && words[i] !== code[i]);
        const fewest = codes.reduce((best, code) => Math.min(best, changes(code).length), Infinity);
        const found = mistakesIn(weights, k, words);
        explaining({ weights, k, words }, () => {
          // With more that is wrong or blank, the bounded search may settle for a longer account.
          const blanks = words.filter((word) => !word).length;
          if (fewest <= 1 || fewest + blanks <= 2) expect(found).toBeLessThanOrEqual(fewest);
          expect(found === 0).toBe(fewest === 0);
        });
      }
    }
  },
);

test('codewords of the right lengths may leave no room for a shorter one', () => {
  expect(mistakesIn([1, 1, 5], 2, ['00', '01', undefined])).toBe(0);
  expect(mistakesIn([1, 1, 5], 2, ['00', '10', undefined])).toBe(1);
});

test('a symbol of weight 0 may go to any depth, but needs some branch left', () => {
  expect(mistakesIn([5, 0, 0], 2, ['0', '1000000', '11'])).toBe(0);
  expect(mistakesIn([5, 0, 0], 2, ['0', '1', undefined])).toBe(1);
  expect(mistakesIn([0, 0, 0], 2, ['0', '1', undefined])).toBe(1);
});

test.each([1, 3])('%i mistyped codewords among 200 with many ties cost no more rows', (slips) => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = seededRandom(`long ${seed}`);
    const k = random.pick([2, 2, 3]);
    const weights = times(200, () => random.pick([0, 1, 1, 2, 2, 3, 4, 4, 8, 16]));
    const words = codewordsOf(runHuffman(weights.map(integer), k).tree);
    for (const row of random.distinct(slips, 0, 199)) {
      const word = words[row];
      words[row] = random.pick([`${word}0`, word.slice(1), word.slice(0, -1), `1${word.slice(1)}`]);
    }
    explaining({ seed }, () => expect(mistakesIn(weights, k, words)).toBeLessThanOrEqual(slips));
  }
});
