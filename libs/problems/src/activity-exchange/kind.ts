import { defineKind } from '#engine';
import { intervalsIdentity } from '../common/activity-problem.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const activityExchange = defineKind({
  id: 'activity-exchange',
  title: 'Activity exchange argument',
  summary: 'Turn an optimal schedule into a greedy one, one exchange at a time.',
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'not-first-non-greedy',
    'not-in-schedule',
    'out-and-in-swapped',
    'not-earliest-finish',
    'clash',
    'changed-size',
    'schedule-mismatch',
    'stopped-early',
    'wrong-count',
  ],
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ activities, schedule, touching }) =>
    `${touching}: ${intervalsIdentity(activities)} from ${intervalsIdentity(schedule)}`,
  form,
  page,
  solve,
  verify,
  mark,
  drawings,
});
