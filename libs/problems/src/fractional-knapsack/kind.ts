import { defineKind, format } from '#engine';
import { goodsIdentity } from '../common/items.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const fractionalKnapsack = defineKind({
  id: 'fractional-knapsack',
  title: 'Fractional knapsack',
  summary: 'Fill a knapsack by value per weight, taking part of the last item.',
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'not-best-ratio',
    'highest-value-first',
    'lightest-first',
    'lowest-ratio-first',
    'heaviest-first',
    'listed-order',
    'wrong-name',
    'inverted-ratio',
    'wrong-ratio',
    'stopped-before-fraction',
    'skipped-for-whole',
    'over-capacity',
    'fraction-for-weight',
    'wrong-taken',
    'wrong-capacity',
    'whole-value-for-part',
    'value-not-accumulated',
    'wrong-value',
    'wrong-best-value',
  ],
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ items, capacity }) =>
    `${format(capacity)}: ${items.map(goodsIdentity).sort().join(' ')}`,
  form,
  page,
  solve,
  verify,
  mark,
  drawings,
});
