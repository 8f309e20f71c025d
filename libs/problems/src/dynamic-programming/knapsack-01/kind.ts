import { defineKind, recurrenceMarker } from '#engine';
import { goodsIdentity } from '../../common/items.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { bestValues } from './recurrence.js';
import { solve, verify } from './solve.js';

export const knapsack01 = defineKind({
  id: 'knapsack-01',
  title: '0-1 knapsack',
  summary: 'Fill in the dynamic-programming table, and see what greedy loses.',
  generatorVersion: 2,
  graderVersion: 3,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ items, limit }) => `${limit}: ${items.map(goodsIdentity).sort().join(' ')}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => recurrenceMarker(bestValues(problem)),
  drawings,
});
