import { defineKind, traceMarker } from '#engine';
import { intervalsIdentity } from '../../common/activity-problem.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { selectionTrace } from './trace.js';

export const activitySelection = defineKind({
  id: 'activity-selection',
  title: 'Activity selection',
  summary: 'Go through activities by earliest finish, taking each one that fits.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ activities, touching }) => `${touching}: ${intervalsIdentity(activities)}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(selectionTrace(problem)),
  drawings,
});
