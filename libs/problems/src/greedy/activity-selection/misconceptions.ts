import { type Misconception, ZERO } from '#engine';
import {
  type Activity,
  byLength,
  byStart,
  fitsAfter,
  otherTouching,
} from '../../common/activities.js';
import { TOUCHING_RULE } from '../../common/activity-problem.js';
import { type Order, SortedQueue } from '../../common/sorted-queue.js';
import type { Row } from './problem.js';
import { clashWith, type Decision, dueFor, inFinishOrder, type State } from './state.js';

type Rule = Misconception<State, Decision, Row>;
type Choose = NonNullable<Rule['choose']>;

const LAST_FINISH = 'The room is free from the finish of the last activity that you took.';

/** Runs of yes and no that need no look at any start. In fewer `rows` they come about by chance. */
const PATTERNS: { words: string; rows: number; take: (row: number) => boolean }[] = [
  { words: 'yes every time', rows: 3, take: () => true },
  { words: 'no every time', rows: 3, take: () => false },
  { words: 'no in every row but the first', rows: 5, take: (row) => row === 0 },
  { words: 'yes and no by turns', rows: 6, take: (row) => row % 2 === 0 },
  { words: 'yes, no, no over and over', rows: 8, take: (row) => row % 3 === 0 },
];

const COMPARES_STARTS: Rule = {
  code: 'took-clashing',
  description: 'compare each start with the start of the last activity taken',
  hint: LAST_FINISH,
  choose: deciding((activity, { taken }) =>
    taken.slice(-1).every((last) => byStart(last, activity) < 0),
  ),
};

export function misconceptions(listed: readonly Activity[], start: State): Rule[] {
  const touching = otherTouching(start.touching);
  const inOrder = (code: string, description: string, order: Order<Activity>): Rule => ({
    code,
    description,
    hint: 'The activities are considered in order of finish.',
    replaces: ['out-of-order'],
    start: { ...start, queue: SortedQueue.of(start.queue.items, order) },
    // The order alone shows the rule, whatever the student then decides.
    choose: oneTieBreak(
      deciding((activity, state, _earlier, row) => row?.take ?? !clashWith(state, activity)),
    ),
  });
  return [
    {
      code: `touching-as-${touching}`,
      description: `treat touching as ${touching === 'clash' ? 'a clash' : 'allowed'}`,
      hint: TOUCHING_RULE[start.touching],
      // Ties go to the latest start, which hides the rule best, so variants show it in any order.
      start: { ...start, queue: inFinishOrder(start.queue.items.toReversed()) },
      choose: deciding((activity, state) => !clashWith(state, activity, touching)),
    },
    {
      code: 'moved-by-rejected',
      description: 'compare each start with the finish of the activity before it, taken or not',
      hint: LAST_FINISH,
      choose: deciding((activity, state, earlier) =>
        fitsAfter(activity, earlier.at(-1)?.activity.finish, state.touching),
      ),
    },
    // Where touching is a clash, too few variants could show up this rule as well as the others.
    ...(start.touching === 'allowed' ? [COMPARES_STARTS] : []),
    inOrder('earliest-start-first', 'go by start', byStart),
    inOrder('shortest-first', 'go by length, shortest first', byLength),
    inOrder(
      'listed-order',
      'keep the order given',
      (a, b) => listed.indexOf(a) - listed.indexOf(b),
    ),
    ...PATTERNS.filter(({ rows }) => listed.length >= rows).map(({ words, take }): Rule => ({
      code: 'same-answer-throughout',
      description: `answer ${words}`,
      hint: 'Test each activity for a clash with those that you have taken.',
      replaces: ['took-clashing', 'skipped-compatible'],
      choose: deciding((_activity, _state, earlier) => take(earlier.length)),
    })),
    {
      code: 'free-from-start',
      description: 'write the start of each activity taken as the free time',
      hint: LAST_FINISH,
      choose: oneTieBreak(
        deciding((activity, state) => fitsAfter(activity, state.freeFrom, state.touching)),
      ),
      cells: {
        freeFrom: ({ state, move }) => (move.take ? move.activity.start : (state.freeFrom ?? ZERO)),
      },
    },
    {
      code: 'only-taken-listed',
      description: 'list only the activities that you take',
      hint: 'Each one that you do not take also needs a row.',
      replaces: ['skipped-step', 'blank'],
      choose: oneTieBreak((state) =>
        inFinishOrder(state.queue.items.filter((activity) => !clashWith(state, activity)))
          .due()
          .map((activity) => ({ activity, take: true })),
      ),
    },
  ];
}

function deciding(
  take: (activity: Activity, state: State, earlier: readonly Decision[], row?: Row) => boolean,
): Choose {
  return (state, earlier, row) =>
    dueFor(state, row).map((activity) => ({ activity, take: take(activity, state, earlier, row) }));
}

/** An answer may break ties in any way. Variants are checked with the first, which hides the rule best. */
function oneTieBreak(choose: Choose): Choose {
  return (state, earlier, row) => choose(state, earlier, row).slice(0, row ? Infinity : 1);
}
