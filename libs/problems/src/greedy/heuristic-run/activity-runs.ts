import {
  at,
  type Check,
  counted,
  defineKind,
  type Drawings,
  type FormOf,
  type Generator,
  integer,
  invalidProblem,
  listed,
  MAX_PICTURE_SIZE,
  runTrace,
  type SheetText,
  type SlotOf,
  solveTrace,
  times,
  traceMarker,
  type Worked,
} from '#engine';
import * as z from 'zod';
import { optionsSchema } from '../activity-selection/generator.js';
import { activitySelection } from '../activity-selection/kind.js';
import {
  type Activity,
  clashes,
  earliestFinishSchedule,
  findClash,
  withTimes,
} from '../../common/activities.js';
import { mostCompatible } from '../../common/activity-checks.js';
import {
  activitiesFigure,
  activitiesShape,
  clashConventions,
  exampleActivities,
  intervalsIdentity,
  named,
} from '../../common/activity-problem.js';
import { activitiesJson, type ActivityPlan, drawActivities } from '../../common/draw-activities.js';
import { defaultName, namesOf } from '../../common/names.js';
import { timelineDrawing } from '../../common/timeline-drawing.js';
import {
  ACTIVITY_RULES,
  type ActivityRule,
  type Fields,
  type Problem,
  type Row,
} from './activity-trace.js';
import { codes } from './codes.js';
import { traceOf } from './fewest-conflicts-trace.js';
import { drawEitherVerdict, VERDICT_SLOT } from './walk.js';
import type { HeuristicRun } from './with-heuristics.js';

const TOO_MANY = `A run of another rule has at most ${MAX_PICTURE_SIZE} activities.`;

const TITLES: Record<ActivityRule, string> = {
  'shortest-first': 'Shortest first',
  'earliest-start': 'Earliest start first',
  'least-idle': 'Least idle time',
  'latest-start': 'Latest start first',
  'fewest-conflicts': 'Fewest conflicts first',
};

const IDLE_TIME =
  'The idle time of an activity is its start minus the finish of the last activity taken. It is negative if they overlap. Before any is taken, count from the earliest start.';

const FEWEST_CONFLICTS = [
  'Take the activity that clashes with the fewest of the activities that are left.',
  'Remove the activities that clash with it, and repeat.',
  'For each activity taken write one row: its name, and how many of those left it clashes with.',
];

const TAKE: SlotOf<Row> = {
  key: 'take',
  label: 'Take',
  phrase: 'whether you take it (yes or no)',
  type: 'boolean',
  aliases: ['taken', 'selected', 'chosen'],
};

const CONFLICTS: SlotOf<Row> = {
  key: 'conflicts',
  label: 'Clashes',
  phrase: 'how many of those left it clashes with',
  type: 'number',
  aliases: ['overlaps', 'dropped'],
};

function problemSchema(heuristic: ActivityRule): z.ZodType<Problem> {
  return z
    .strictObject({ ...activitiesShape, heuristic: z.literal(heuristic) })
    .transform((given) => {
      if (given.activities.length > MAX_PICTURE_SIZE) throw invalidProblem('activities', TOO_MANY);
      return { ...given, activities: named(given.activities) };
    });
}

function generator(heuristic: ActivityRule): Generator<ActivityPlan> {
  return {
    size: ({ size }) => size,
    draw: (plan, random) =>
      drawEitherVerdict(
        random,
        heuristic === 'latest-start' || heuristic === 'fewest-conflicts',
        () => {
          if (plan.size > MAX_PICTURE_SIZE) throw invalidProblem('options.size', TOO_MANY);
          const drawn = drawActivities(plan, random);
          if (typeof drawn === 'string') return drawn;
          const intervals = random.shuffled(drawn.intervals);
          const activities = intervals.map(({ start, finish }, index) => ({
            name: defaultName(index),
            start: integer(start),
            finish: integer(finish),
          }));
          const { rows, fields } = runTrace(
            traceOf({ heuristic, activities, touching: plan.touching }),
          );
          const problem = { ...activitiesJson(intervals, plan.touching, plan.clock), heuristic };
          return { problem, shape: rows.length, effort: 0, isOptimal: fields.optimal };
        },
      ),
  };
}

function form({ heuristic, activities }: Problem): FormOf<Row, Fields> {
  const isByConflicts = heuristic === 'fewest-conflicts';
  return {
    columns: [
      {
        key: 'activity',
        label: 'Activity',
        phrase: 'its name',
        ...(!isByConflicts && {
          needs: { oneOf: ['take'], because: 'alone only sorts the activities' },
        }),
        type: 'name',
        choices: namesOf(activities),
        aliases: ['name', 'interval'],
      },
      isByConflicts ? CONFLICTS : TAKE,
    ],
    fields: [
      {
        key: 'count',
        label: 'Activities taken',
        phrase: 'the number of activities taken',
        type: 'number',
        aliases: ['total', 'number taken'],
      },
      VERDICT_SLOT,
    ],
  };
}

function page(problem: Problem): SheetText<Row> {
  const { heuristic, activities, touching } = problem;
  const example = exampleActivities(activities, [[1, 4], [2, 6], [5, 10]]); // prettier-ignore
  const isByConflicts = heuristic === 'fewest-conflicts';
  const rule = isByConflicts
    ? FEWEST_CONFLICTS
    : [
        `Go through the activities ${ACTIVITY_RULES[heuristic].words}.`,
        'Take an activity if it does not clash with one that you have taken.',
        'For each activity write one row: its name, and whether you take it (yes or no).',
      ];
  return {
    prompt:
      'The goal is to choose as many of these activities as possible for one room. Test whether the rule below does that.',
    steps: [...rule, 'Then give the number of activities taken, and whether that is optimal.'],
    conventions: [
      ...clashConventions(activities, touching),
      ...(heuristic === 'least-idle' ? [IDLE_TIME] : []),
      'Break ties as you like. Say whether your own run is optimal.',
    ],
    example: {
      given: `Row 2 for ${listed(example.map(withTimes))}`,
      row: at(runTrace(traceOf({ ...problem, activities: example })).rows, 1),
    },
    figures: [activitiesFigure('Given', activities)],
    rows: isByConflicts ? null : activities.length,
  };
}

function solve(problem: Problem): Worked<Row, Fields> {
  const { heuristic, activities, touching } = problem;
  const { steps, fields, end } = solveTrace(traceOf(problem), ({ state, move }) => {
    const blocker = state.taken.find((other) => clashes(move, other, touching));
    return blocker
      ? `${withTimes(move)} clashes with ${withTimes(blocker)}, so it is not taken.`
      : `Going ${ACTIVITY_RULES[heuristic].words}, ${withTimes(move)} is next. It clashes with none taken, so it is taken.`;
  });
  const best = earliestFinishSchedule(activities, touching);
  const verdict = fields.optimal
    ? 'No schedule holds more, so on this instance the rule is optimal.'
    : `That is not optimal: earliest finish first takes ${best.length}, namely ${listed(namesOf(best))}.`;
  return {
    optimum: integer(best.length),
    steps,
    fields,
    notes: [
      `The rule takes ${counted(end.taken.length, 'activity', 'activities')}: ${listed(namesOf(end.taken))}.`,
      verdict,
    ],
    figures: [activitiesFigure('An optimal schedule', best)],
  };
}

function verify(
  { activities, touching }: Problem,
  { steps, fields, optimum }: Worked<Row, Fields>,
): Check[] {
  const taken = activities.filter(({ name }) =>
    steps.some(({ cells }) => cells.take !== false && cells.activity === name),
  );
  const most = mostCompatible(activities, touching);
  return [
    {
      name: 'run',
      claim:
        'No two of the activities taken clash, and each of the others clashes with one of them.',
      holds:
        !findClash(taken, touching) &&
        activities.every((a) => taken.includes(a) || taken.some((b) => clashes(a, b, touching))),
    },
    {
      name: 'verdict',
      claim: `The run takes ${taken.length}, and dynamic programming finds that the most is ${most}.`,
      holds:
        !!fields.count?.equals(taken.length) &&
        !!optimum?.equals(most) &&
        fields.optimal === (taken.length === most),
    },
  ];
}

const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ activities }) => activities.length,
  given: ({ activities }) => [timelineDrawing('The activities on a timeline', activities)],
  frames: (problem, { steps }) =>
    times(steps.length + 1, (done) => [
      timelineDrawing('What the rule takes', problem.activities, {
        standing: (activity) => {
          const place = steps.findIndex(({ cells }) => cells.activity === activity.name);
          if (place >= done) return { state: 'open' };
          // An activity without a row was dropped for one that is taken.
          if (place < 0)
            return {
              state: isDropped(activity, steps.slice(0, done), problem) ? 'rejected' : 'open',
            };
          const state = at(steps, place).cells.take === false ? 'rejected' : 'taken';
          return { state, ...(place === done - 1 && { current: true }) };
        },
      }),
    ]),
};

function isDropped(
  activity: Activity,
  steps: readonly { cells: Row }[],
  { activities, touching }: Problem,
): boolean {
  return activities.some(
    (other) =>
      steps.some(({ cells }) => cells.activity === other.name) &&
      clashes(activity, other, touching),
  );
}

export const activityRuns = (Object.keys(ACTIVITY_RULES) as ActivityRule[]).map(
  (heuristic): HeuristicRun => ({
    heuristic,
    title: TITLES[heuristic],
    kind: defineKind({
      ...activitySelection,
      codes,
      optionsSchema,
      problemSchema: problemSchema(heuristic),
      generator: generator(heuristic),
      identity: ({ activities, touching }) =>
        `${heuristic} ${touching}: ${intervalsIdentity(activities)}`,
      optimumLabel: 'The most that fit',
      form,
      page,
      solve,
      verify,
      marker: (problem) => traceMarker(traceOf(problem)),
      drawings,
    }),
  }),
);
