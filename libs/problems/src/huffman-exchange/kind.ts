import { at, defineKind, format } from '#engine';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { type Problem, problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const huffmanExchange = defineKind({
  id: 'huffman-exchange',
  title: 'Huffman exchange argument',
  summary: 'Swap two lightest symbols into a deepest sibling pair, without raising the cost.',
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'not-lightest',
    'not-deepest',
    'not-siblings',
    'raises-cost',
    'not-a-swap',
    'wrong-sign',
    'depth-forgotten',
    'wrong-saving',
    'saving-added',
    'cost-not-accumulated',
    'wrong-cost',
    'wrong-contraction',
  ],
  optionsSchema,
  problemSchema,
  generator,
  identity,
  form,
  page,
  solve,
  verify,
  mark,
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
