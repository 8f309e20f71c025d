import { defineKind, traceMarker } from '#engine';
import { intervalsIdentity } from '../../common/activity-problem.js';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import { exchangeTrace } from './trace.js';

export const activityExchange = defineKind({
  id: 'activity-exchange',
  title: 'Activity exchange argument',
  summary: 'Turn an optimal schedule into a greedy one, one exchange at a time.',
  generatorVersion: 2,
  graderVersion: 2,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ activities, schedule, touching }) =>
    `${touching}: ${intervalsIdentity(activities)} from ${intervalsIdentity(schedule)}`,
  form,
  page,
  solve,
  verify,
  marker: (problem) => traceMarker(exchangeTrace(problem)),
  drawings,
});
