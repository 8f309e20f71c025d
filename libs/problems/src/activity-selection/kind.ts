import { defineKind } from '#engine';
import { intervalsIdentity } from '../common/activity-problem.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { mark } from './mark.js';
import { form, page } from './page.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';

export const activitySelection = defineKind({
  id: 'activity-selection',
  title: 'Activity selection',
  summary: 'Go through activities by earliest finish, taking each one that fits.',
  generatorVersion: 1,
  graderVersion: 1,
  codes: [
    'out-of-order',
    'earliest-start-first',
    'shortest-first',
    'listed-order',
    'wrong-activity',
    'touching-as-clash',
    'touching-as-allowed',
    'took-clashing',
    'skipped-compatible',
    'zero-length-first',
    'moved-by-rejected',
    'free-from-start',
    'wrong-free-from',
    'only-taken-listed',
    'same-answer-throughout',
    'wrong-count',
  ],
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ activities, touching }) => `${touching}: ${intervalsIdentity(activities)}`,
  form,
  page,
  solve,
  verify,
  mark,
  drawings,
});
