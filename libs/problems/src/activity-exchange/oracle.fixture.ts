import {
  crowdedIntervals,
  intervals,
  largestSchedules,
  withNames,
} from '../common/activities.fixture.js';
import type { Oracle } from '../contract/oracle.fixture.js';
import { candidatesAt, givenSchedule, inTimeOrder, namesOf } from './student.fixture.js';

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
const slip = (code: string, rows: string, score: number, count = 3) => ({
  code,
  score,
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
  cases: [
    slip('not-first-non-greedy', 'E D BDG, B A ADG', 8 / 9),
    slip('not-first-non-greedy', 'E D BDG', 2 / 3),
    slip('not-in-schedule', 'C A AEG, E D ADG', 8 / 9),
    slip('out-and-in-swapped', 'A B AEG, E D ADG', 7 / 9),
    slip('not-earliest-finish', 'B C CEG, E D CDG', 8 / 9),
    slip('clash', 'B A AEG, E F AFG', 7 / 9),
    slip('changed-size', 'B A AE, E D AD', 8 / 9, 2),
    slip('schedule-mismatch', 'B A CEG, E D CDG', 8 / 9),
    slip('stopped-early', 'B A AEG', 2 / 3),
    slip('wrong-count', 'B A AEG, E D ADG', 2 / 3, 2),
  ],
};
