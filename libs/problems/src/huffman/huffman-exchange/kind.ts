import { at, defineKind, format, traceMarker } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { type Problem, problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { exchangeTrace } from './trace.js';

export const huffmanExchange = defineKind({
  id: 'huffman-exchange',
  title: 'Huffman exchange argument',
  summary: 'Swap two lightest symbols into a deepest sibling pair, without raising the cost.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity,
  form,
  page,
  solve,
  verify,
  marker: (problem) => ({
    ...traceMarker(exchangeTrace(problem)),
    mark: (answer) => traceMarker(exchangeTrace(problem, answer.rows)).mark(answer),
  }),
  drawings,
});

/** The same for the same tree of weights, however its leaves are named or its branches turned. */
function identity({ tree, weights }: Problem): string {
  const written: string[] = [];
  for (const { leaf, children } of tree) {
    const branches = children.map((child) => at(written, child)).sort();
    written.push(leaf === undefined ? `(${branches.join(' ')})` : format(at(weights, leaf)));
  }
  return at(written, -1);
}
