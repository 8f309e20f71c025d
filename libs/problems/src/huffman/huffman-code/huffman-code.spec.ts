import { integer, ONE, seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { total } from '../../common/brute-force.fixture.js';
import { reversedDigits } from '../../common/codewords.js';
import {
  codesOf,
  explaining,
  grade,
  gradeByCells,
  marksOf,
  verdictsOf,
} from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import {
  byRank,
  mergeBy,
  oracle,
  sheetFor,
  splitTopDown,
  wordsOfLengths,
} from './oracle.fixture.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

const SEEDS = 10;
const kind = 'huffman-code';
const six = { kind, weights: [45, 13, 12, 16, 9, 5] };
const right = ['0', '101', '100', '111', '1101', '1100'];

const variants = (options) => times(SEEDS, (seed) => generateProblem(kind, `${seed}`, options));
const solvedWords = (problem) =>
  openProblem(problem)
    .solve()
    .answer.rows.map((row) => row.code);
const losses = (result) => marksOf(result).filter(({ verdict }) => !/^c/.test(verdict));
const rowsOf = (words: string[]) => words.map((code) => ({ code }));

describe('known answers', () => {
  test('ABRACADABRA', () => {
    const problem = { kind, text: 'ABRACADABRA', message: 'ABRACADABRA' };
    const code = { A: '1', B: '010', C: '000', D: '001', R: '011' };
    const rows = Object.entries(code).map(([symbol, word]) => ({ symbol, code: word }));
    const fields = { cost: 23, fixedCost: 33, ratio: 1.43, encoded: '10100111000100110100111' };
    expect(grade(problem, { rows, fields }, 0).score).toBe(1);
  });

  test('cagataagagaa against 8-bit characters', () => {
    const fields = { cost: 19, fixedCost: 96, ratio: '96/19' };
    const answer = { rows: rowsOf(['1', '000', '01', '001']), fields };
    expect(grade({ kind, text: 'cagataagagaa', fixedWidth: 8 }, answer, 0).score).toBe(1);
  });

  test.each([
    [[45000, 13000, 12000, 16000, 9000, 5000], '224000', '300000'],
    [[10, 5, 100, 900], '1145', '2030'],
    [[2, 4, 8, 100], '134', '228'],
  ])('%j costs %s, against %s', (weights, cost, fixedCost) => {
    const { optimum, answer } = openProblem({ kind, weights }).reference().solution;
    expect([optimum, answer.fields]).toMatchObject([cost, { cost, fixedCost }]);
  });

  test.each([
    ['a tie', ['0.4', '0.2', '0.2', '0.1', '0.1'], 2, [2, 2, 2, 3, 3], '2.2'],
    ['a tie', ['0.4', '0.2', '0.2', '0.1', '0.1'], 2, [1, 2, 3, 4, 4], '2.2'],
    ['a tie', ['0.4', '0.2', '0.2', '0.1', '0.1'], 2, [1, 3, 3, 3, 3], '2.2'],
    ['CLRS 16.3-3', [1, 1, 2, 3, 5, 8, 13, 21], 2, [7, 7, 6, 5, 4, 3, 2, 1], '132'],
    ['komm', [0.1, 0.1, 0.2, 0.1, 0.1, 0.2, 0.1, 0.1], 2, [3, 3, 2, 3, 3, 3, 4, 4], '3'],
    ['bsuccinct', [12, 11, 10, 3, 2, 1], 4, [1, 1, 1, 2, 2, 2], '45'],
    ['bsuccinct', [100, 50, 10], 4, [1, 1, 1], '160'],
    ['bsuccinct', [12, 11, 3, 2, 1], 3, [1, 1, 2, 2, 2], '35'],
    [
      "Erickson's Algorithms",
      [3, 3, 2, 26, 5, 3, 8, 13, 2, 16, 9, 6, 27, 22, 2, 5, 8, 4, 5, 1],
      2,
      [6, 6, 7, 3, 5, 6, 4, 4, 6, 3, 4, 5, 3, 3, 6, 5, 4, 5, 5, 7],
      '649',
    ],
  ])('%s: %j with k = %i allows the lengths %j', (_source, weights, k, lengths, cost) => {
    const answer = { rows: rowsOf(wordsOfLengths(lengths, k)), fields: { cost } };
    const result = grade({ kind, weights, k }, answer);
    expect(new Set([...verdictsOf(result), result.fields.cost.verdict])).toEqual(
      new Set(['correct']),
    );
  });

  test('a top-down split costs 2.31, which carries but is not the 2.30 of Huffman', () => {
    const problem = { kind, weights: ['0.35', '0.17', '0.17', '0.16', '0.15'] };
    const fields = { cost: '2.31', fixedCost: 3, ratio: '1.299' };
    const result = grade(problem, { rows: rowsOf(['00', '01', '10', '110', '111']), fields });
    expect(openProblem(problem).solve().optimum).toBe('2.3');
    expect(codesOf(result)).toContain('top-down-split');
    expect([result.score, result.fields.cost.verdict]).toEqual([0.875, 'carried']);
  });
});

describe('the code', () => {
  test("may be one that Huffman's algorithm cannot build", () => {
    const problem = { kind, weights: [4, 5, 6, 7] };
    expect(grade(problem, sheetFor(problem, ['00', '10', '01', '11']), 0).score).toBe(1);
  });

  test('is simply right if it is prefix-free both ways round', () => {
    const level = { kind, weights: [4, 5, 6, 7] };
    const turned = ['00', '01', '10', '11'].map(reversedDigits);
    expect(grade(level, sheetFor(level, turned), 0).score).toBe(1);
  });

  test.each([{ messageLength: 9 }, { k: 3, messageLength: 9, min: 0, max: 9 }])(
    'loses one row for one mistyped codeword, whether or not the fields use it: %j',
    (options) => {
      for (const problem of variants(options).slice(0, 4)) {
        const words = solvedWords(problem);
        words.forEach((word, row) => {
          const flipped = word.slice(0, -1) + (word.endsWith('0') ? '1' : '0');
          for (const typo of [flipped, `${word}1`, `0${word}`, word.slice(1), words.at(row - 1)]) {
            const { rows, fields } = sheetFor(problem, words.with(row, typo));
            for (const used of typo ? [fields, sheetFor(problem, words).fields] : []) {
              const result = grade(problem, { rows, fields: used });
              explaining({ problem, rows, used }, () =>
                expect(losses(result).length).toBeLessThanOrEqual(1),
              );
            }
          }
        });
      }
    },
  );

  test('loses one row for a row that is left out or repeated', () => {
    const problem = { ...six, message: 'FACADE' };
    const { rows, fields } = sheetFor(problem, right);
    expect(grade(problem, { rows: rows.toSpliced(3, 1), fields }, 0).score).toBe(0.9);
    expect(codesOf(grade(problem, { rows: [...rows, rows[1]], fields }))).toEqual([
      'repeated-step',
    ]);
  });

  test.each([
    ['0 101 100 110 1101 1100', 'D = 110 is the start of E = 1101'],
    ['0 101 101 111 1101 1100', 'C and B have the same codeword, 101'],
    ['0 101 100 1110 1101 1100', 'No codeword starts with 1111'],
    ['0 1101 100 111 101 1100', 'B = 1101 is longer than E = 101, though it weighs 13 against 9'],
    ['0 1101 100 111 101 1100', 'would save 4'],
  ])('%s is told: %s', (words, sentence) => {
    expect(losses(grade(six, sheetFor(six, words.split(' '))))[0].message).toContain(sentence);
  });

  test('carries a second slip beside being written backwards', () => {
    const words = right.with(1, '1010').map(reversedDigits);
    const result = grade(six, sheetFor(six, words));
    expect(codesOf(result).sort()).toEqual(['backwards-codewords', 'unused-branch']);
    expect(result.score).toBe(0.5);
    expect(gradeByCells(six, sheetFor(six, words)).score).toBeCloseTo(7 / 9, 3);
  });

  test('loses one row for one wrong merge, though it changes four lengths', () => {
    const problem = { kind, weights: [11, 4, 27, 11, 10, 8] };
    const result = grade(problem, sheetFor(problem, ['101', '001', '01', '11', '100', '000']));
    expect(result.score).toBeCloseTo(8 / 9, 3);
  });

  test('loses one row for one wrong merge, where a full merge ties with the short first one', () => {
    const problem = {
      kind,
      k: 3,
      weights: [2, 26, 8, 3, 20, 25, 2, 2, 35, 8, 15, 2, 2, 16, 26, 21],
    };
    const words = '2220 02 220 221 10 21 2221 2222 11 011 010 120 121 012 00 20'.split(' ');
    expect(losses(grade(problem, sheetFor(problem, words)))).toHaveLength(1);
  });

  test('loses two rows for a wrong merge and a typo, or for two typos', () => {
    const random = seededRandom('two mistakes');
    for (const problem of variants({})) {
      const lapse = openProblem(problem).simulate('one-wrong-decision', random);
      const [first, second] = random.distinct(2, 0, 11);
      const mistyped = (words, row) => words.with(row, words[row].slice(0, -1) || '11');
      const withLapse = mistyped(
        lapse.rows.map((row) => row.code),
        first,
      );
      for (const words of [withLapse, mistyped(mistyped(solvedWords(problem), first), second)]) {
        const result = grade(problem, sheetFor(problem, words));
        explaining({ problem, words }, () => expect(losses(result).length).toBeLessThanOrEqual(2));
      }
    }
  });

  test('is not said to be split from the top when one wrong merge gives the same lengths', () => {
    const problem = { kind, weights: [15, 28, 11, 7, 11] };
    const result = grade(problem, sheetFor(problem, ['01', '10', '111', '110', '00']));
    expect([result.score, result.wrongRule]).toEqual([0.875, undefined]);
    expect(result.notes).toEqual([expect.stringMatching(/^This may be a single mistake/)]);
    expect(losses(result)[0].message).toContain('joins C and D (18) with B (28)');
  });

  test('earns little if it is random bits, though its fields follow from it', () => {
    const problem = { kind, weights: [24, 29, 9, 23, 29, 14, 22] };
    const words = ['010', '01', '0011', '101', '11', '11', '1010'];
    expect(grade(problem, sheetFor(problem, words)).score).toBeLessThanOrEqual(0.3);
  });

  test('gets full marks if it was learnt by heart and happens to be optimal', () => {
    const problem = { kind, weights: [17, 16, 23, 19, 26, 29, 6] };
    const code = wordsOfLengths([2, 2, 3, 3, 3, 4, 4]);
    expect(grade(problem, sheetFor(problem, byRank(problem, code))).score).toBe(1);
  });

  test('is named for a fixed-length code at any width', () => {
    const result = grade(six, sheetFor(six, wordsOfLengths(Array(6).fill(8))));
    expect(result.wrongRule).toBe('fixed-length-code');
    expect(codesOf(result)).toContain('fixed-length-code');
  });

  test('gets a note if a symbol is named twice', () => {
    const { rows, fields } = sheetFor(six, right);
    const result = grade(six, { rows: rows.with(1, { ...rows[1], symbol: 'A' }), fields });
    expect(result.score).toBe(1);
    expect(result.notes).toEqual([expect.stringContaining('as the row for B')]);
  });

  test('carries nothing if it is one codeword throughout', () => {
    const problem = { ...six, message: 'FAD' };
    const { fields } = grade(problem, sheetFor(problem, Array(6).fill('01')));
    expect([fields.cost.verdict, fields.encoded.verdict]).toEqual(['wrong', 'wrong']);
  });
});

describe('the fields', () => {
  const problem = { ...six, message: 'FACE' };
  const encodedMark = (words, changes = {}) =>
    grade(problem, sheetFor(problem, words, changes)).fields.encoded.verdict;

  test("the message is right under the student's optimal code, and under no other", () => {
    const mirrored = ['1', '010', '011', '000', '0010', '0011'];
    expect(encodedMark(mirrored)).toBe('correct');
    expect(encodedMark(mirrored, sheetFor(problem, right).fields)).toBe('wrong');
    expect(encodedMark(wordsOfLengths(Array(6).fill(3)))).toBe('carried');
  });

  test('all-zero weights ask for no ratio, and any prefix-free code is right', () => {
    const zeros = { kind, weights: [0, 0, 0] };
    expect(openProblem(zeros).sheet.fields.map(({ key }) => key)).toEqual(['cost', 'fixedCost']);
    expect(grade(zeros, sheetFor(zeros, ['0000', '01', '111']), 0).score).toBe(1);
  });

  test('a message may hold spaces, or longer names', () => {
    const encoded = (given) => openProblem({ kind, ...given }).solve().answer.fields.encoded;
    expect(encoded({ text: 'a a', message: 'a a' })).toBe('101');
    expect(encoded({ weights: [1, 2], message: 'A B' })).toBe('01');
    expect(encoded({ weights: [1, 2], symbols: ['go', 'stop'], message: 'stop go' })).toBe('10');
  });
});

describe('generated variants', () => {
  test.each([{}, { size: 10 }, { k: 3 }, { k: 4 }])('show up each method: %j', (options) => {
    for (const problem of variants(options)) {
      const { weights, k = 2 } = problem as { weights: number[]; k?: number };
      const width = Math.ceil(Math.log(weights.length) / Math.log(k));
      const method = k === 2 ? splitTopDown(problem) : mergeBy(problem, undefined, false);
      const codes = [
        [k === 2 ? 'top-down-split' : 'no-padding', method],
        [
          'fixed-length-code',
          wordsOfLengths(
            weights.map(() => width),
            k,
          ),
        ],
        ['backwards-codewords', solvedWords(problem).map(reversedDigits)],
      ];
      for (const [code, words] of codes) {
        const result = grade(problem, sheetFor(problem, words));
        explaining({ problem, words }, () => {
          expect(result.wrongRule).toBe(code);
          expect(codesOf(result)).toContain(code);
          expect(result.score).toBeLessThanOrEqual(0.5);
        });
      }
    }
  });

  test.each([5, 6, 7, 8])('of %i symbols cost a top-down split at least a row', (size) => {
    for (const problem of variants({ size })) {
      const result = grade(problem, sheetFor(problem, splitTopDown(problem)));
      explaining(problem, () => expect(codesOf(result)).toContain('top-down-split'));
    }
  });

  /** Many variants in whole numbers, and the lists of lengths that they have, the commonest first. */
  const survey = (options) => {
    const problems = times(100, (seed) => {
      const problem = generateProblem(kind, `${seed}`, options) as { weights: number[] };
      return { ...problem, weights: problem.weights.map((weight) => Math.round(1000 * weight)) };
    });
    const patterns = problems.map(oracle.pattern);
    const countOf = (pattern) => patterns.filter((other) => other === pattern).length;
    const commonest = [...new Set(patterns)].sort((a, b) => countOf(b) - countOf(a));
    return { problems, commonest: commonest.map((pattern) => pattern.split(',').map(Number)) };
  };

  test.each([
    {},
    { ties: 'none' },
    { numbers: 'probabilities' },
    { size: 7 },
    { size: 30 },
    { k: 3 },
    { k: 4 },
    { k: 36 },
  ])('have no lengths that are right, heaviest first, for more than a third: %j', (options) => {
    const { problems, commonest } = survey(options);
    const costAt = ({ weights }, lengths) => total(weights.map((weight, i) => weight * lengths[i]));
    const fitted = problems.filter(
      (problem) =>
        costAt(problem, byRank(problem, commonest[0])) ===
        costAt(
          problem,
          mergeBy(problem).map((word) => word.length),
        ),
    );
    expect(fitted.length).toBeLessThanOrEqual(33);
  });

  test('give at most half marks on average for any of their commonest codes, learnt by heart', () => {
    const { problems, commonest } = survey({});
    for (const lengths of [...commonest.slice(0, 3), [1, 3, 3, 4, 4, 5, 5, 6, 6, 6, 7, 7]]) {
      const code = wordsOfLengths(lengths);
      const scores = problems.map((p) => grade(p, sheetFor(p, byRank(p, code))).score);
      expect(total(scores) / scores.length).toBeLessThanOrEqual(0.5);
    }
  });

  test.each([
    [{ k: 4, min: 10, max: 18 }, 8],
    [{ size: 4, min: 20, max: 45 }, 4],
  ])('keep to a range that allows few shapes of tree: %j', (options, size) => {
    const weights = generateProblem(kind, 'seed', options).weights as number[];
    expect(weights.filter((w) => w >= options.min && w <= options.max)).toHaveLength(size);
  });

  test.each([{ fixedWidth: 3 }, { ties: 'none', max: 12 }])(
    'have 7 symbols where 12 would not fit: %j',
    (options) => expect(generateProblem(kind, 'seed', options).weights).toHaveLength(7),
  );

  test.each([2, 3, 4, 1000])('come in size %i', (size) => {
    const problem = generateProblem(kind, 'seed', { size, messageLength: size });
    expect(grade(problem, openProblem(problem).reference().solution, 0).score).toBe(1);
  });
});

test.each([
  [{ ...six, fixedWidth: 2 }, /needs at least 3 bits/],
  [{ ...six, message: 'ABZ' }, /"Z" is not one of the symbols/],
  [{ ...six, message: '' }, /1 to 1,000 symbols/],
  [{ ...six, message: 'A'.repeat(1001) }, /1 to 1,000 symbols/],
  [{ kind, weights: [3] }, /fewer than 2/],
])('refuses problem %#', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});

test.each([
  [{ size: 9, fixedWidth: 3 }, /needs at least 4 bits/],
  [{ size: 4, min: 10, max: 12 }, /fixed-length code would be optimal/],
])('refuses the options %j', (options, reason) => {
  expect(() => generateProblem(kind, 'seed', options)).toThrow(reason);
});

test('the checks catch a spoiled solution', () => {
  const problem = problemSchema.parse({ weights: six.weights, message: 'FACE' });
  const worked = solve(problem, { has: () => false });
  const failed = (changes) =>
    verify(problem, { ...worked, ...changes }).flatMap((check) => (check.holds ? [] : check.name));
  const withFields = (changes) => failed({ fields: { ...worked.fields, ...changes } });
  const clashing = worked.steps.with(1, { cells: { symbol: 'B', code: '000' } });
  expect(failed({})).toEqual([]);
  expect(failed({ steps: clashing })).toEqual(['code']);
  expect(withFields({ cost: integer(225) })).toContain('cost');
  expect(withFields({ ratio: ONE })).toEqual(['fixed']);
  expect(withFields({ encoded: '0' })).toEqual(['message']);
});
