import { at, defineKind, format } from '#engine';
import { goodsIdentity } from '../common/items.js';
import { codes } from './codes.js';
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
  generatorVersion: 2,
  graderVersion: 2,
  codes,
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
  marker: (problem) => ({
    mark: (answer) => mark(problem, answer),
    wrongRules: () => [],
    simulate: () => undefined,
  }),
  drawings,
});
