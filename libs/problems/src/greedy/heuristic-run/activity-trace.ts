import { compare, type Exact, integer, mistake, say, type Trace, UNRELATED, ZERO } from '#engine';
import {
  type Activity,
  byLength,
  byStart,
  clashes,
  earliestFinishSchedule,
  type Touching,
  withTimes,
} from '../../common/activities.js';
import { SortedQueue } from '../../common/sorted-queue.js';
import { nameFormula, type Rule, verdictFormula, walkInOrder } from './walk.js';

export type Row = { activity?: string; take?: boolean; conflicts?: Exact };
export type Fields = { count?: Exact; optimal?: boolean };

export const ACTIVITY_RULES = {
  'shortest-first': { words: 'by length, shortest first', order: byLength },
  'earliest-start': { words: 'by start, earliest first', order: byStart },
  'least-idle': {
    words: 'by the idle time that each would leave before it, least first',
    order: byStart,
  },
  'latest-start': { words: 'by start, latest first', order: (a, b) => byStart(b, a) },
  // Its order changes as the run goes on, so it has a trace of its own.
  'fewest-conflicts': { words: 'by clashes, fewest first', order: () => 0 },
} satisfies Record<string, Rule<Activity>>;
export type ActivityRule = keyof typeof ACTIVITY_RULES;

const EARLIEST_FINISH: Rule<Activity> = {
  words: 'by finish, earliest first',
  order: (a, b) => compare(a.finish, b.finish),
};

export interface Problem {
  heuristic: ActivityRule;
  activities: readonly Activity[];
  touching: Touching;
}

export interface State {
  queue: SortedQueue<Activity>;
  taken: readonly Activity[];
}

export function conflictsOf({ activities, touching }: Problem): Map<Activity, Set<Activity>> {
  return new Map(
    activities.map((a) => [
      a,
      new Set(activities.filter((b) => a !== b && clashes(a, b, touching))),
    ]),
  );
}

export function activityTrace({
  heuristic,
  activities,
  touching,
}: Problem): Trace<State, Activity, Row, Fields> {
  const rule: Rule<Activity> = ACTIVITY_RULES[heuristic];
  const blockerOf = ({ taken }: State, activity: Activity): Activity | undefined =>
    taken.find((other) => clashes(activity, other, touching));
  const walk = walkInOrder<Activity, State, Row>(activities, {
    rule,
    others: [
      EARLIEST_FINISH,
      ACTIVITY_RULES['shortest-first'],
      ACTIVITY_RULES['earliest-start'],
    ].filter(({ order }) => order !== rule.order),
    start: { queue: SortedQueue.of(activities, rule.order), taken: [] },
    nameIn: (row) => row.activity,
    next: ({ queue, taken }, activity, { take }) => ({
      queue: queue.without(activity),
      taken: take ? [...taken, activity] : taken,
    }),
  });

  return {
    ...walk,
    cells: {
      activity: nameFormula,
      take: {
        value: ({ state, move }) => !blockerOf(state, move),
        mistake: (_written, _right, { state, move }) =>
          mistake('wrong-choice', () => {
            const blocker = blockerOf(state, move);
            return blocker
              ? `${withTimes(move)} clashes with ${withTimes(blocker)}, which you have taken.`
              : `${withTimes(move)} clashes with nothing that you have taken.`;
          }),
      },
      conflicts: { value: () => ZERO, mistake: () => UNRELATED },
    },
    columns: ['activity', 'take'],
    deciding: ['activity'],
    stepsLeft: ({ queue }) => queue.size,
    fields: {
      count: {
        value: ({ state }) => integer(state.taken.length),
        mistake: (written) =>
          mistake('wrong-total', () => say`${written} is not the number that the run takes.`),
      },
      optimal: verdictFormula<State, Fields>(
        ({ left }) => left.count,
        () => integer(earliestFinishSchedule(activities, touching).length),
      ),
    },
  };
}
