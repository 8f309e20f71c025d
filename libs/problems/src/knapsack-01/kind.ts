import { defineKind } from '#engine';
import { goodsIdentity } from '../common/items.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const knapsack01 = defineKind({
  id: 'knapsack-01',
  title: '0-1 knapsack',
  summary: 'Fill in the dynamic-programming table, and see what greedy loses.',
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'item-used-twice',
    'always-takes',
    'room-left-unused',
    'wrong-entry',
    'wrong-length',
    'wrong-value',
    'chosen-too-heavy',
    'chosen-not-optimal',
    'greedy-stopped-early',
    'fractional-value',
    'wrong-greedy-value',
  ],
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ items, limit }) => `${limit}: ${items.map(goodsIdentity).sort().join(' ')}`,
  form,
  page,
  solve,
  verify,
  mark,
  drawings,
});
