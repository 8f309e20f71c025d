import { defineKind, traceMarker } from '#engine';
import { byDeadline, byLength, jobsIdentity } from '../scheduling/lateness.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { latenessTrace } from './trace.js';

export const minimumLateness = defineKind({
  id: 'minimum-lateness',
  title: 'Minimum lateness',
  summary: 'Run jobs by earliest deadline, so that the latest of them is least late.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ jobs, signed }) =>
    `${signed}: ${jobsIdentity(jobs.toSorted((a, b) => byDeadline(a, b) || byLength(a, b)))}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(latenessTrace(problem)),
  drawings,
});
