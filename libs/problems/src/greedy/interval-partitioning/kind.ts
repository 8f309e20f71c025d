import { defineKind, traceMarker } from '#engine';
import { intervalsIdentity } from '../../common/activity-problem.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { partitioningTrace } from './trace.js';

export const intervalPartitioning = defineKind({
  id: 'interval-partitioning',
  title: 'Interval partitioning',
  summary: 'Go through activities by start, giving each a room, and use as few rooms as possible.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ activities, touching }) => `${touching}: ${intervalsIdentity(activities)}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(partitioningTrace(problem)),
  drawings,
});
