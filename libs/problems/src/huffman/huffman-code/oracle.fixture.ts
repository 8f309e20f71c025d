import { times } from '#engine';
import { leastMergeCost, total } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';

const kind = 'huffman-code';
const LISTED_ANSWERS = 40;
const nameOf = (index: number) => String.fromCharCode(65 + index);

const isPrefixFree = (words: string[]) =>
  words.every((word, i) => words.every((other, j) => i === j || !other.startsWith(word)));

/** Every run of 1 to `longest` digits, shortest first. */
export function allWords(k: number, longest: number): string[] {
  if (longest === 0) return [];
  const digits = times(k, String);
  return [...digits, ...allWords(k, longest - 1).flatMap((word) => digits.map((d) => word + d))];
}

/** Tries every assignment of codewords of up to `longest` digits. */
export function optimalCodes(weights: number[], k: number, longest: number): string[][] {
  const words = allWords(k, longest);
  const extend = (code: string[], left: number): string[][] => {
    if (code.length === weights.length) return [code];
    const toCome = total(weights.slice(code.length + 1));
    return words.flatMap((word) => {
      const rest = left - weights[code.length] * word.length;
      const clashes = code.some((other) => other.startsWith(word) || word.startsWith(other));
      return rest < toCome || clashes ? [] : extend([...code, word], rest);
    });
  };
  return extend([], leastMergeCost(weights, k));
}

/** A sheet whose fields follow soundly from the given codewords. Whole weights only. */
export function sheetFor({ weights, k = 2, fixedWidth, message }, words: string[], changes = {}) {
  let width = 1;
  while (k ** width < weights.length) width++;
  const cost = total(words.map((word, index) => word.length * weights[index]));
  const fixedCost = total(weights) * (fixedWidth ?? width);
  const encoded = [...(message ?? '')].map((name) => words[name.charCodeAt(0) - 65]).join('');
  return {
    rows: words.map((code, index) => ({ symbol: nameOf(index), code })),
    fields: {
      cost,
      fixedCost,
      ...(cost > 0 && { ratio: `${fixedCost}/${cost}` }),
      ...(message && { encoded }),
      ...changes,
    },
  };
}

/** Counts upwards through the lengths, shortest first. */
export function wordsOfLengths(lengths: number[], k = 2): string[] {
  const words = [];
  let [next, length] = [0, 0];
  for (const index of [...lengths.keys()].sort((a, b) => lengths[a] - lengths[b])) {
    next *= k ** (lengths[index] - length);
    length = lengths[index];
    words[index] = (next++).toString(k).padStart(length, '0');
  }
  return words;
}

const byWeight = (a, b) => a.weight - b.weight;

/** Merges the front of a list, which `arrange` puts in order each time. A sum joins at the back. */
export function mergeBy(
  { weights, k = 2 },
  arrange: (pool, step: number) => typeof pool = (pool) => pool.sort(byWeight),
  pads = true,
) {
  const words = weights.map(() => '');
  let pool = weights.map((weight, symbol) => ({ weight, symbols: [symbol] }));
  for (let step = 0; pool.length > 1; step++) {
    pool = arrange(pool, step);
    const picked = pool.splice(0, pads ? 2 + ((pool.length - 2) % (k - 1)) : k);
    picked.forEach(({ symbols }, digit) =>
      symbols.forEach((s) => (words[s] = digit.toString(k) + words[s])),
    );
    const weight = total(picked.map((group) => group.weight));
    pool.push({ weight, symbols: picked.flatMap((group) => group.symbols) });
  }
  return words;
}

const heaviestFirst = ({ weights }) => [...weights.keys()].sort((a, b) => weights[b] - weights[a]);

/** Hands out the codewords in their order, from the heaviest symbol down. */
export function byRank(problem, words: string[]): string[] {
  const order = heaviestFirst(problem);
  return words.map((_, symbol) => words[order.indexOf(symbol)]);
}

export function splitTopDown(
  { weights },
  symbols = heaviestFirst({ weights }),
  words = weights.map(() => ''),
): string[] {
  if (symbols.length === 1) return words;
  const weigh = (part: number[]) => total(part.map((symbol) => weights[symbol]));
  const gap = (cut: number) => Math.abs(weigh(symbols.slice(0, cut)) - weigh(symbols.slice(cut)));
  const [cut] = times(symbols.length - 1, (i) => i + 1).sort((a, b) => gap(a) - gap(b));
  symbols.forEach((symbol, place) => (words[symbol] += place < cut ? '0' : '1'));
  splitTopDown({ weights }, symbols.slice(0, cut), words);
  return splitTopDown({ weights }, symbols.slice(cut), words);
}

/** A right code for some other weights, shortest first. */
function otherCode({ weights, k = 2 }, random): string[] {
  const others = weights.map(() => random.between(1, 30));
  return mergeBy({ weights: others, k }).sort((a, b) => a.length - b.length);
}

/** Turns students who write codewords into students who work the fields out from them. */
const withFields = (students) =>
  Object.fromEntries(
    Object.entries<(problem, random) => string[]>(students).map(([name, write]) => [
      name,
      (problem, random) => {
        const words = write(problem, random);
        return words && sheetFor(problem, words);
      },
    ]),
  );

const six = { kind, weights: [45, 13, 12, 16, 9, 5] };
const right = '0 101 100 111 1101 1100';
const example = (code: string, problem, words: string, score: number, changes = {}) => ({
  code,
  problem,
  score,
  answer: sheetFor(problem, words.split(' '), changes),
});

export const oracle: Oracle = {
  varieties: [
    { messageLength: 8, ties: 'some' },
    { k: 3, fixedWidth: 8, ties: 'none' },
    { numbers: 'probabilities', size: 5 },
    { k: 12, size: 30, messageLength: 5, min: 0, max: 900 },
  ],
  small: (random) => {
    const k = random.pick([2, 2, 3]);
    const size = random.between(2, k === 2 ? 5 : 4);
    const message = times(3, () => nameOf(random.between(0, size - 1))).join('');
    const weights = times(size, () => random.between(0, 4));
    return { kind, weights, k, ...random.pick([{}, { message }, { fixedWidth: 8 }]) };
  },
  optimum: ({ weights, k }) => leastMergeCost(weights, k),
  legalAnswers: (problem) => {
    const { weights, k } = problem;
    const codes = optimalCodes(weights, k, k === 2 ? Math.max(weights.length - 1, 2) : 2);
    const stride = Math.ceil(codes.length / LISTED_ANSWERS);
    return codes
      .filter((_, index) => index % stride === 0)
      .map((words) => sheetFor(problem, words))
      .map((answer, index) => (index % 2 ? { ...answer, rows: answer.rows.toReversed() } : answer));
  },
  isLegal: (problem, { rows, fields }) => {
    const words = rows.map((row) => row.code);
    const { encoded, ...numbers } = sheetFor(problem, words).fields;
    const valueOf = (text) =>
      String(text)
        .split('/')
        .map(Number)
        .reduce((a, b) => a / b);
    return (
      isPrefixFree(words) &&
      numbers.cost === leastMergeCost(problem.weights, problem.k) &&
      fields.encoded === encoded &&
      Object.keys(numbers).every((key) => valueOf(fields[key]) === valueOf(numbers[key]))
    );
  },
  layouts: [{ messageLength: 8 }, { k: 3 }],
  guessers: {
    ...withFields({
      'merges the first two': (problem) => mergeBy(problem, (pool) => pool),
      'merges at random': (problem, random) => mergeBy(problem, (pool) => random.shuffled(pool)),
      'one code in the order of the symbols': otherCode,
      'random digits': ({ weights, k = 2 }, random) =>
        weights.map(() => times(random.between(2, 4), () => random.between(0, k - 1)).join('')),
      'counts up from the heaviest': (problem) =>
        byRank(
          problem,
          problem.weights.map((_, rank) => rank.toString(problem.k ?? 2)),
        ),
    }),
    'only the heaviest half, by rank': (problem, random) => {
      const { rows, fields } = sheetFor(problem, byRank(problem, otherCode(problem, random)));
      const half = heaviestFirst(problem).slice(0, rows.length / 2);
      return { rows: half.map((symbol) => rows[symbol]), fields };
    },
  },
  wrongRules: withFields({
    'merges the largest': (problem) => mergeBy(problem, (pool) => pool.sort(byWeight).reverse()),
    'sorts only once': (problem) =>
      mergeBy(problem, (pool, step) => (step ? pool : pool.sort(byWeight))),
    'always merges the newest sum': (problem) =>
      mergeBy(problem, (pool, step) => (step ? [pool.pop(), ...pool] : pool.sort(byWeight))),
    'splits from the top, or for k above 2 adds no dummies': (problem) =>
      problem.k ? mergeBy(problem, undefined, false) : splitTopDown(problem),
    'reads from the leaves up': (problem) =>
      mergeBy(problem).map((word) => [...word].reverse().join('')),
    'rounds log(1/p) up': ({ weights, k = 2 }) =>
      wordsOfLengths(
        weights.map((weight) => Math.ceil(Math.log(total(weights) / weight) / Math.log(k))),
        k,
      ),
    // It is the right answer to some variants, so it cannot be among the guessers.
    'one memorised code, heaviest first': (problem, random) =>
      byRank(problem, otherCode(problem, random)),
  }),
  pattern: (problem) =>
    String(
      mergeBy(problem)
        .map((word) => word.length)
        .sort(),
    ),
  cases: [
    ...[
      ['wrong-average', 'averageLength', 3],
      ['wrong-entropy', 'entropy', 2.24],
      ['wrong-log-base', 'entropy', 0.67],
      ['wrong-efficiency', 'efficiency', 1.01],
      ['wrong-saving', 'saved', 224],
      ['not-a-code-tree', 'tree', '((A B) (C D))'],
    ].map(([code, key, value]) => ({
      code,
      problem: { ...six, ask: ['cost', key] },
      answer: { rows: [], fields: { cost: 224, [key]: value } },
      score: 1 / 2,
    })),
    example('other-labels', { ...six, zeroBranch: 'lighter' }, '0 100 101 111 1101 1100', 8 / 9),
    example(
      'other-tie-break',
      { kind, weights: [1, 1, 2, 2], tieBreak: 'oldest-first' },
      '000 001 01 1',
      6 / 7,
    ),
    example('prefix-clash', six, '0 101 100 110 1101 1100', 8 / 9),
    example('unused-branch', six, '0 101 100 1110 1101 1100', 8 / 9),
    example('exchange-saves', six, '0 1101 100 111 101 1100', 8 / 9),
    { ...example('not-optimal', six, '0 110 1110 10 11110 11111', 7 / 18), byCells: 7 / 9 },
    { ...example('fixed-length-code', six, '000 001 010 011 100 101', 0), byCells: 5 / 9 },
    example('top-down-split', { kind, weights: [35, 17, 17, 16, 15] }, '00 01 10 110 111', 7 / 8),
    {
      ...example('no-padding', { kind, weights: [3, 6, 1, 9], k: 3 }, '00 01 02 1', 0.5),
      byCells: 6 / 7,
    },
    { ...example('backwards-codewords', six, '0 101 001 111 1011 0011', 0.5), byCells: 8 / 9 },
    example('root-weight-as-cost', six, right, 8 / 9, { cost: 100, ratio: 3 }),
    example('average-not-total', six, right, 8 / 9, { cost: 2.24 }),
    example('average-not-total', six, right, 8 / 9, { fixedCost: 3 }),
    example('unweighted-cost', six, right, 8 / 9, { cost: 18, ratio: 16.67 }),
    example('wrong-cost', six, right, 8 / 9, { cost: 234, ratio: 1.28 }),
    example('wrong-fixed-width', six, right, 8 / 9, { fixedCost: 800, ratio: 3.571 }),
    example('wrong-fixed-cost', six, right, 8 / 9, { fixedCost: 18 }),
    example('inverted-ratio', six, right, 8 / 9, { ratio: 0.75 }),
    example('wrong-ratio', six, right, 8 / 9, { ratio: 1.3 }),
    example('wrong-encoding', { ...six, message: 'CAB' }, right, 9 / 10, { encoded: '1000100' }),
  ],
};
