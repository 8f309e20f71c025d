import { at, defineKind, format, traceMarker } from '#engine';
import { goodsIdentity } from '../../common/items.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { exchangeTrace } from './trace.js';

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
      .map((item, index) => `${goodsIdentity(item)}:${format(at(load.amounts, index))}`)
      .sort()
      .join(' '),
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(exchangeTrace(problem)),
  drawings,
});
