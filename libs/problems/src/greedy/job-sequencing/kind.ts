import { defineKind, traceMarker, say } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { sequencingTrace } from './trace.js';

export const jobSequencing = defineKind({
  id: 'job-sequencing',
  title: 'Job sequencing',
  summary: 'Go through jobs by falling profit, giving each the latest free slot by its deadline.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ jobs }) =>
    jobs
      .map(({ deadline, profit }) => say`${deadline}:${profit}`)
      .sort()
      .join(' '),
  form,
  optimumLabel: 'Total profit',
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(sequencingTrace(problem)),
  drawings,
});
