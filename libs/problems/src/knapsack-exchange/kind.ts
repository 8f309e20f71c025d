import { at, defineKind, format } from '#engine';
import { goodsIdentity } from '../common/items.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const knapsackExchange = defineKind({
  id: 'knapsack-exchange',
  title: 'Knapsack exchange argument',
  summary: 'Turn a full load into the greedy one, by exchanges that each gain value.',
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'not-in-load',
    'already-all-in',
    'equal-ratios',
    'compared-values',
    'lower-ratio-in',
    'out-and-in-swapped',
    'wrong-name',
    'amount-too-small',
    'more-than-loaded',
    'more-than-outside',
    'loss-ignored',
    'gain-per-unit',
    'whole-values',
    'wrong-gain',
    'value-not-accumulated',
    'wrong-value',
    'stopped-early',
    'wrong-best-value',
  ],
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ items, load }) =>
    items
      .map((item, index) => `${goodsIdentity(item)}:${format(at(load, index))}`)
      .sort()
      .join(' '),
  form,
  page,
  solve,
  verify,
  mark,
  drawings,
});
