import {
  crowdedIntervals,
  intervals,
  largestSchedules,
  overlap,
  withNames,
} from '../../common/activities.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';
import {
  candidatesAt,
  givenSchedule,
  inTimeOrder,
  namesOf,
  workExchanges,
} from './student.fixture.js';

const kind = 'activity-exchange';

/** The right rows are B A (A E G) and E D (A D G). */
export const eight = {
  kind,
  activities: intervals([0, 2], [1, 4], [1, 3], [4, 6], [5, 8], [1, 5], [9, 11], [3, 7]),
  schedule: ['G', 'B', 'E'],
};

export const table = (rows: string, count = 3) => ({
  rows: rows.split(', ').map((row) => row.split(' ')),
  fields: { count },
});
const slip = (code: string, rows: string, score: number, byCells = score, count = 3) => ({
  code,
  score,
  byCells,
  problem: eight,
  answer: table(rows, count),
});

/** From `place` on, every greedy choice; one that ties with the activity there may also be left. */
function legalRows(problem, schedule, place: number) {
  if (place === schedule.length) return [[]];
  const out = schedule[place];
  const candidates = candidatesAt(problem, schedule, place);
  const later = namesOf(schedule.slice(place + 1));
  return candidates
    .filter(({ name, finish }) => finish === candidates[0].finish && !later.includes(name))
    .flatMap((chosen) => {
      const after = schedule.with(place, chosen);
      const row = { out: out.name, in: chosen.name, schedule: namesOf(after) };
      const rest = legalRows(problem, after, place + 1);
      return chosen.name === out.name ? rest : rest.map((rows) => [row, ...rows]);
    });
}

function small(random) {
  const problem = {
    kind,
    activities: crowdedIntervals(random.between(2, 8), 5, random),
    touching: random.pick(['allowed', 'allowed', 'clash']),
  };
  const notGreedy = largestSchedules(withNames(problem), problem.touching)
    .map(inTimeOrder)
    .filter((schedule) =>
      schedule.some((a, place) => candidatesAt(problem, schedule, place)[0].finish < a.finish),
    );
  if (notGreedy.length === 0) return small(random);
  return { ...problem, schedule: random.shuffled(namesOf(random.pick(notGreedy))) };
}

/** Goes once through the schedule, and at each place brings in what `pick` gives, if anything. */
function exchanging(problem, pick) {
  let schedule = givenSchedule(problem);
  const all = inTimeOrder(withNames(problem));
  const rows = [];
  for (const [place, out] of schedule.entries()) {
    const [before, after] = [schedule[place - 1], schedule[place + 1]];
    const unused = all.filter(({ name }) => !namesOf(schedule).includes(name));
    const isClear = (a) => [before, after].every((b) => !b || !overlap(a, b, problem.touching));
    const between = unused.filter(
      (a) => a.finish > (before?.finish ?? -Infinity) && a.finish < (after?.finish ?? Infinity),
    );
    const chosen = pick({ out, place, unused, between, clear: between.filter(isClear) });
    if (!chosen) continue;
    schedule = schedule.with(place, chosen);
    rows.push({ out: out.name, in: chosen.name, schedule: namesOf(schedule) });
  }
  return { rows, fields: { count: schedule.length } };
}

const anyOf = (activities, random) => activities.length > 0 && random.pick(activities);
const earlierThan = (out, activities) => activities.filter(({ finish }) => finish < out.finish);
const leastBy = (activities, key) => activities.toSorted((a, b) => key(a) - key(b))[0];

export const oracle: Oracle = {
  varieties: [
    { ties: 'some' },
    { ties: 'none', touching: 'clash', size: 8 },
    { size: 30, min: -40, max: 40, ties: 'some', touching: 'clash' },
    { size: 2 },
  ],
  small,
  optimum: ({ activities, touching }) => largestSchedules(activities, touching)[0].length,
  legalAnswers: (problem) =>
    legalRows(problem, givenSchedule(problem), 0).map((rows) => ({
      rows,
      fields: { count: problem.schedule.length },
    })),
  layouts: [{ touching: 'clash' }],
  guessers: {
    'any unused activity': (problem, random) =>
      exchanging(problem, ({ unused }) => random.pick(unused)),
    'any that makes no clash': (problem, random) =>
      exchanging(problem, ({ clear }) => anyOf(clear, random)),
    'any that finishes a little earlier': (problem, random) =>
      exchanging(problem, ({ out, between }) => anyOf(earlierThan(out, between), random)),
    'the first unused one in the list': (problem) =>
      exchanging(problem, ({ unused }) => leastBy(unused, ({ name }) => name.charCodeAt(0))),
    'each activity for itself': (problem) => exchanging(problem, ({ out }) => out),
    'the first exchange, and then the count': (problem) => {
      const { rows, fields } = workExchanges(problem);
      return { rows: rows.slice(0, 1), fields };
    },
    'only the Out column, in time order': (problem) => ({
      rows: givenSchedule(problem).map(({ name }) => ({ out: name })),
      fields: { count: problem.schedule.length },
    }),
  },
  wrongRules: {
    'the earliest finish that is unused': (problem) =>
      exchanging(problem, ({ unused }) => unused[0]),
    'the finish just before': (problem) =>
      exchanging(problem, ({ out, unused }) => earlierThan(out, unused).at(-1)),
    'the finish two before': (problem) =>
      exchanging(problem, ({ out, unused }) => earlierThan(out, unused).at(-2)),
    'the finish two before, if it makes no clash': (problem) =>
      exchanging(problem, ({ out, clear }) => earlierThan(out, clear).at(-2)),
    'the latest start that makes no clash': (problem) =>
      exchanging(problem, ({ clear }) => leastBy(clear, ({ start }) => -start)),
    'the earliest start among earlier finishes': (problem) =>
      exchanging(problem, ({ out, clear }) => leastBy(earlierThan(out, clear), (a) => a.start)),
    'the shortest among earlier finishes': (problem) =>
      exchanging(problem, ({ out, clear }) =>
        leastBy(earlierThan(out, clear), (a) => a.finish - a.start),
      ),
  },
  pattern: (problem) => {
    const names = namesOf(givenSchedule(problem));
    return String(workExchanges(problem).rows.map(({ out }) => names.indexOf(out)));
  },
  cases: [
    slip('not-first-non-greedy', 'E D BDG, B A ADG', 2 / 3, 8 / 9),
    slip('not-first-non-greedy', 'E D BDG', 2 / 3),
    slip('not-in-schedule', 'C A AEG, E D ADG', 8 / 9),
    slip('out-and-in-swapped', 'A B AEG, E D ADG', 7 / 9),
    slip('not-earliest-finish', 'B C CEG, E D CDG', 2 / 3, 8 / 9),
    slip('clash', 'B A AEG, E F AFG', 2 / 3, 8 / 9),
    slip('changed-size', 'B A AE, E D AD', 8 / 9, 8 / 9, 2),
    slip('schedule-mismatch', 'B A CEG, E D CDG', 8 / 9),
    slip('stopped-early', 'B A AEG', 2 / 3),
    slip('wrong-count', 'B A AEG, E D ADG', 2 / 3, 2 / 3, 2),
  ],
};
