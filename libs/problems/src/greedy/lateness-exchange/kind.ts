import { defineKind, traceMarker } from '#engine';
import { jobsIdentity } from '../scheduling/lateness.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { exchangeTrace } from './trace.js';

export const latenessExchange = defineKind({
  id: 'lateness-exchange',
  title: 'Lateness exchange',
  summary:
    'Swap neighbouring jobs into order of deadline, and see that the maximum lateness never rises.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ order }) => jobsIdentity(order),
  form,
  optimumLabel: 'Final maximum lateness',
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(exchangeTrace(problem)),
  drawings,
});
