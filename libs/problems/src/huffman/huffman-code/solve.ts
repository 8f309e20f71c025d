import {
  type Answer,
  type Asked,
  at,
  type Check,
  counted,
  decimalPlaces,
  equal,
  type Exact,
  format,
  listed,
  say,
  type Worked,
  ZERO,
} from '#engine';
import { codewordsOf, countedDigits, findClash, shownDigits } from '../../common/codewords.js';
import { checkOptimalTree } from '../../common/huffman-checks.js';
import { dummyCount, type Merge, runHuffman } from '../../common/huffman.js';
import { costAtDepths, treeFigure, treeInFigures } from '../../common/tree.js';
import { fillBlanks } from './fill-blanks.js';
import { measuresOf } from './measures.js';
import { encode, type Fields, type Problem, type Row, solved, type Words } from './problem.js';
import { ruledTree, statedRules } from './stated-rules.js';
import { treeOfWords } from './written-tree.js';

export function solve(problem: Problem, asked: Asked): Worked<Row, Fields> {
  return explained(problem, asked);
}

/** The cheapest code that keeps the student's codewords. */
export function solveFrom(
  problem: Problem,
  { rows }: Answer<Row, Fields>,
  asked: Asked,
): Worked<Row, Fields> | undefined {
  const written = new Map(rows.map(({ cells }) => [cells.symbol, cells.code]));
  const own = problem.symbols.map((symbol) => written.get(symbol));
  const ruled = codewordsOf(ruledTree(problem));
  if (own.every((word, symbol) => word === undefined || word === ruled[symbol])) return undefined;
  // No codeword of an optimal code is as long as this, and the search goes as deep as the longest.
  if (findClash(own) || own.some((word = '') => word.length > own.length)) return undefined;
  const words = withZeroBranch(problem, own) ?? fillBlanks(solved(problem), own);
  return words && explained(problem, asked, words);
}

/** Where a rule fixes the labels and ties are free, one of the stated tie-breaks may give the code. */
function withZeroBranch(problem: Problem, own: Words): string[] | undefined {
  if (problem.zeroBranch === 'any' || problem.tieBreak !== 'any') return undefined;
  return (['newest-first', 'alphabetical'] as const)
    .map((tieBreak) => codewordsOf(ruledTree({ ...problem, tieBreak })))
    .find((words) => own.every((word, symbol) => word === undefined || word === words[symbol]));
}

function explained(problem: Problem, asked: Asked, own?: string[]): Worked<Row, Fields> {
  const { weights, symbols, k, message, totalWeight, width, fixedCost } = problem;
  const { cost, merges } = runHuffman(weights, k);
  const tree = ruledTree(problem);
  const measures = measuresOf(problem, cost);
  const words = own ?? codewordsOf(tree);
  const ratio = problem.asksRatio ? fixedCost.div(cost) : undefined;
  const steps = words.map((code, index) => {
    const [symbol, weight] = [at(symbols, index), at(weights, index)];
    const why = say`${symbol} takes part in ${counted(code.length, 'merge')}, and the path from the root down to it reads ${code}. It adds ${weight} × ${code.length} = ${weight.mul(code.length)} to the cost.`;
    return { cells: { symbol, code }, why };
  });
  const notes = [
    describeMerges(merges, dummyCount(weights.length, k), k),
    say`Weight × length adds up to ${cost} over the symbols.${statedRules(problem).length > 0 ? '' : ' Any other prefix-free code of that cost is right too.'}`,
    say`At ${countedDigits(width, k)} for every symbol, the fixed-length code costs ${totalWeight} × ${width} = ${fixedCost}.`,
  ];
  if (ratio && asked.has('ratio'))
    notes.push(say`The ratio is ${fixedCost} ÷ ${cost}, which is ${withRounding(ratio)}.`);
  notes.push(...explainMeasures(problem, cost, asked));
  if (message) {
    const parts = message.map((symbol) => at(words, symbol));
    notes.push(
      `The message is its codewords run together: ${listed(parts.map(shownDigits), 'and then')}.`,
    );
  }
  return {
    optimum: cost,
    steps,
    fields: {
      cost,
      fixedCost,
      ratio,
      encoded: message && encode(message, words),
      tree: treeOfWords(problem, words),
      ...measures,
    },
    notes,
    figures: [treeFigure('An optimal tree', tree, symbols, weights)],
  };
}

function explainMeasures(problem: Problem, cost: Exact, asked: Asked): string[] {
  const { totalWeight, fixedCost, k } = problem;
  const { averageLength, entropy, efficiency, saved } = measuresOf(problem, cost);
  if (!averageLength || !entropy || !efficiency || !saved) return [];
  const hasEfficiency = asked.has('efficiency');
  return [
    (asked.has('averageLength') || hasEfficiency) &&
      say`The average length is ${cost} ÷ ${totalWeight}, which is ${withRounding(averageLength)}.`,
    (asked.has('entropy') || hasEfficiency) &&
      say`With p = weight ÷ ${totalWeight}, −p × log p to base ${k} adds up to an entropy of about ${entropy}.`,
    hasEfficiency && say`The entropy divided by the average length is about ${efficiency}.`,
    asked.has('saved') && say`The code saves ${fixedCost} − ${cost} = ${saved}.`,
  ].filter((note) => note !== false);
}

function describeMerges(merges: readonly Merge[], dummies: number, k: number): string {
  const sums = merges.map(({ picked, sum }) => say`${picked.map(format).join(' + ')} = ${sum}`);
  const padding =
    dummies > 0
      ? ` The first merge is filled up with ${counted(dummies, 'dummy', 'dummies')} of weight 0, so that the last is full.`
      : '';
  return `The tree comes from merging the ${k === 2 ? 'two' : k} lightest again and again: ${listed(sums)}.${padding}`;
}

function withRounding(value: Exact): string {
  return decimalPlaces(value) === undefined ? say`about ${value.round(3)}` : format(value);
}

export function verify(problem: Problem, worked: Worked<Row, Fields>): Check[] {
  const { weights, symbols, k, message, width } = problem;
  const { cost = ZERO, fixedCost = ZERO, ratio = ZERO, encoded = '' } = worked.fields;
  const words = worked.steps.map(({ cells }) => cells.code ?? '');
  const isEachSymbol =
    words.length === symbols.length &&
    worked.steps.every(({ cells }, index) => cells.symbol === symbols[index]);
  const lengths = words.map((word) => word.length);
  const widths = weights.map(() => width);
  const checks = [
    ...checkOptimalTree(treeInFigures(worked.figures, symbols), weights, k, cost),
    {
      name: 'code',
      claim: 'No codeword starts another, and the code costs what the tree does.',
      holds:
        isEachSymbol &&
        !findClash(words) &&
        equal(costAtDepths(weights, lengths), cost) &&
        equal(worked.optimum ?? ZERO, cost),
    },
    {
      name: 'fixed',
      claim: 'The fixed-length cost is the cost at equal depths, and is the ratio times the cost.',
      holds: equal(costAtDepths(weights, widths), fixedCost) && equal(ratio.mul(cost), fixedCost),
    },
  ];
  if (!message) return checks;
  const holds = String(decode(encoded, words)) === String(message);
  return [
    ...checks,
    { name: 'message', claim: 'The encoded message decodes to the message.', holds },
  ];
}

function decode(digits: string, words: readonly string[]): number[] | undefined {
  const symbols: number[] = [];
  for (let offset = 0; offset < digits.length;) {
    const symbol = words.findIndex((word) => word !== '' && digits.startsWith(word, offset));
    if (symbol < 0) return undefined;
    symbols.push(symbol);
    offset += at(words, symbol).length;
  }
  return symbols;
}
