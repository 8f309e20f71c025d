import { fallacy, type ShippedProof, step } from '../proof.js';

const ACTIVITIES =
  'Each activity i starts at s(i) and finishes at f(i) > s(i). Two activities are compatible if one finishes no later than the other starts. A schedule is a set of activities in which every two are compatible. A schedule is optimal if none has more activities. g is an activity with the earliest finish.';

export const activityChoice: ShippedProof = {
  title: 'Activity selection: the greedy choice',
  setting: ACTIVITIES,
  claim: 'Some optimal schedule contains g.',
  lines: [
    step('best', [], 'Let S be an optimal schedule.'),
    step('not-empty', ['best'], 'S is not empty, because g on its own is already a schedule.'),
    step('first', ['not-empty'], 'Let p be the activity in S that finishes first.'),
    step('earlier', ['first'], 'f(g) ≤ f(p), because no activity finishes before g.'),
    step(
      'others',
      ['first'],
      'Every activity in S other than p starts at f(p) or later, because it is compatible with p and does not finish before p.',
    ),
    step(
      'room',
      ['earlier', 'others'],
      'Every activity in S other than p starts at f(g) or later, because it starts no earlier than f(p), and f(g) ≤ f(p).',
    ),
    step('swap', ['first'], 'Let U be S with p taken out and g put in.'),
    step(
      'valid',
      ['room', 'swap'],
      'U is a schedule, because the activities kept from S are compatible with each other, and all start at f(g) or later.',
    ),
    step(
      'size',
      ['room', 'swap'],
      'U has as many activities as S. g is not among those kept from S, because they all start at f(g) or later.',
    ),
    step(
      'end',
      ['valid', 'size'],
      'U contains g, and is optimal because it is a schedule with as many activities as S.',
    ),
    fallacy(
      'starts',
      's(g) ≤ s(p), because an activity that finishes earlier also starts earlier.',
      'A short activity can start later than a long one and still finish first.',
    ),
    fallacy(
      'add',
      'Let U be S with g put in. U is a schedule, because g finishes before the activities of S start.',
      'g finishes before the others finish, but it may still overlap one of them.',
    ),
    fallacy(
      'larger',
      'U has more activities than S, because g leaves more room than p does.',
      'Leaving more room adds no activity. And no schedule can have more activities than an optimal one.',
    ),
    fallacy(
      'must',
      'p is g, because a schedule that begins with any other activity is not optimal.',
      'There can be several optimal schedules, and some of them may not contain g.',
    ),
    fallacy(
      'shortest',
      'g is no longer than p, because no activity finishes before g.',
      'The activity that finishes first can be a long one that starts very early.',
    ),
  ],
};

export const activitySubstructure: ShippedProof = {
  title: 'Activity selection: optimal substructure',
  setting: `${ACTIVITIES} S is an optimal schedule that contains g. R is the set of all activities that start at f(g) or later.`,
  claim: 'S without g is a largest schedule within R.',
  lines: [
    step('rest', [], 'Let P be S without g.'),
    step(
      'within',
      ['rest'],
      'Every activity of P is in R, because it is compatible with g and does not finish before g.',
    ),
    step(
      'rest-valid',
      ['rest'],
      'P is a schedule, because every two of its activities are also in the schedule S.',
    ),
    step(
      'suppose',
      ['rest'],
      'Suppose, for a contradiction, that some schedule Q within R has |Q| > |P|.',
    ),
    step('extended', ['suppose'], 'Let U be Q with g put in.'),
    step(
      'valid',
      ['extended'],
      'U is a schedule, because Q is one and every activity of Q starts at f(g) or later.',
    ),
    step('size', ['extended'], '|U| = |Q| + 1, because g starts before f(g) and so is not in Q.'),
    step('larger', ['size'], '|U| > |S|, because |U| = |Q| + 1, |S| = |P| + 1 and |Q| > |P|.'),
    step(
      'contradiction',
      ['valid', 'larger'],
      'The schedule U is larger than the optimal schedule S, which is impossible. So no schedule within R is larger than P.',
    ),
    step(
      'end',
      ['within', 'rest-valid', 'contradiction'],
      'P is a largest schedule within R: it is a schedule, it lies within R, and none there is larger.',
    ),
    fallacy(
      'at-least',
      'Suppose, for a contradiction, that some schedule Q within R has |Q| ≥ |P|.',
      'This leads to no contradiction, because P itself is such a schedule.',
    ),
    fallacy(
      'union',
      'U is a schedule, because putting two schedules together always gives a schedule.',
      'An activity of one schedule can overlap an activity of the other. The reason must use what is known about R.',
    ),
    fallacy(
      'everything',
      'Every activity other than g is in R, because no activity finishes before g.',
      'R is about when an activity starts. One that overlaps g is not in R.',
    ),
    fallacy(
      'unique',
      'P is the only largest schedule within R, because S is optimal.',
      'Several schedules within R can have the same, largest size.',
    ),
  ],
};
