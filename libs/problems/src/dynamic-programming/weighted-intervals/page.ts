import {
  about,
  at,
  equal,
  format,
  type FormOf,
  integer,
  isZero,
  type SheetText,
  sum,
  ZERO,
} from '#engine';
import { withTimes } from '../../common/activities.js';
import { clashConventions, exampleActivities } from '../../common/activity-problem.js';
import { namesOf } from '../../common/names.js';
import { hintsFor } from '../../common/numbers.js';
import { isNothing } from '../traceback.js';
import type { Fields, Problem, Row } from './problem.js';

export function form({ activities, order }: Problem): FormOf<Row, Fields> {
  const values = activities.map(({ value }) => value);
  const hints = hintsFor(values, sum(values));
  const names = namesOf(order);
  return {
    columns: [
      {
        key: 'activity',
        label: 'Activity',
        type: 'name',
        aliases: ['name', 'job', 'interval', 'request'],
        choices: names,
        // How the row for OPT(0) is labelled.
        blanks: ['0', 'none', '∅', '{}'].filter(
          (word) => !names.some((name) => name.toLowerCase() === word),
        ),
        given: true,
      },
      {
        key: 'p',
        label: 'p(j)',
        phrase: 'p(j)',
        type: 'number',
        aliases: ['p[j]', 'p(i)', 'q(j)', 'predecessor', 'previous', 'prev', 'last compatible'],
        respell: (text) => text.replace(/^(?:-+|none|nil|∅)$/i, '0'),
        hints: { whole: true, least: ZERO, most: integer(order.length) },
      },
      {
        key: 'opt',
        label: 'OPT(j)',
        phrase: 'OPT(j)',
        type: 'number',
        aliases: ['OPT(i)', 'M[j]', 'best', 'best value'],
        hints,
      },
    ],
    fields: [
      {
        key: 'value',
        label: 'Optimal value',
        phrase: 'the greatest total value',
        type: 'number',
        aliases: ['optimum', 'total value', 'maximum value', 'max value', 'profit', 'answer'],
        hints,
      },
      {
        key: 'chosen',
        label: 'Activities chosen',
        phrase: 'an optimal set of activities',
        type: 'names',
        aliases: [
          'chosen activities',
          'activities',
          'schedule',
          'selected',
          'set',
          'subset',
          'jobs',
        ],
        choices: namesOf(activities),
        isEmptyBeside: ({ value }) => isNothing(value),
      },
    ],
  };
}

export function page({ activities, order, touching }: Problem): SheetText<Row> {
  const hasTies = order.some(
    ({ finish }, row) => row > 0 && equal(finish, at(order, row - 1).finish),
  );
  const example = exampleActivities(activities, [
    [0, 2],
    [1, 5],
    [3, 6],
  ]);
  const listing = example.map((one, index) => `${withTimes(one)} worth ${[3, 5, 4][index]}`);
  return {
    prompt:
      'Choose activities that do not clash and have the greatest total value, by dynamic programming.',
    steps: [
      'For each activity j, in order of finish, write one row: p(j) and OPT(j).',
      'Then give the greatest total value, and a set of activities that has this value.',
    ],
    conventions: [
      about(
        ['p', 'opt'],
        'The activities are numbered from 1 in order of finish, as the rows are.',
      ),
      about(
        'p',
        'p(j) is the number of the last activity before j that does not clash with j, or 0 if there is none.',
      ),
      about('opt', 'OPT(j) is the greatest value that activities 1 to j can give. OPT(0) is 0.'),
      ...(hasTies
        ? [
            'Equal finishes may come in any order. If you change the order of the rows, number them in your order.',
          ]
        : []),
      ...clashConventions(activities, touching),
      about(
        'chosen',
        `Any optimal set is right.${activities.every(({ value }) => isZero(value)) ? ' For the empty set write "none".' : ''}`,
      ),
    ],
    example: {
      given: `Row 3 for ${listing.join(', ')}`,
      row: { activity: at(example, 2).name, p: integer(1), opt: integer(7) },
    },
    figures: [
      {
        type: 'table',
        title: 'Activities',
        headings: ['Activity', 'Start', 'Finish', 'Value'],
        rows: activities.map(({ name, start, finish, value }) => [
          name,
          ...[start, finish, value].map(format),
        ]),
      },
    ],
    rows: order.length,
    given: order.map(({ name }, index) => ({ row: index + 1, cells: { activity: name } })),
  };
}
