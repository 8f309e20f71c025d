import { defineKind, format, traceMarker } from '#engine';
import { goodsIdentity } from '../../common/items.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { knapsackTrace } from './trace.js';

export const fractionalKnapsack = defineKind({
  id: 'fractional-knapsack',
  title: 'Fractional knapsack',
  summary: 'Fill a knapsack by value per weight, taking part of the last item.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ items, capacity }) =>
    `${format(capacity)}: ${items.map(goodsIdentity).sort().join(' ')}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(knapsackTrace(problem)),
  drawings,
});
