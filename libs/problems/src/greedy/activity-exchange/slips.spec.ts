import { times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { withNames } from '../../common/activities.fixture.js';
import { codesOf, explaining, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { generateProblem } from '../../registry.js';
import { candidatesAt, givenSchedule, namesOf, workExchanges } from './student.fixture.js';

const SEEDS = 6;

const withRows = (answer, change) => ({ ...answer, rows: change(answer.rows) });
const withCell = (answer, row, cells) =>
  withRows(answer, (rows) => rows.with(row, { ...rows[row], ...cells }));
const pickAt = (row, pick) => ({
  pick: (candidates, step, more) => (step === row ? pick(candidates, more) : candidates[0]),
});
const writeAt = (row, write) => ({
  write: (schedule, step, more) => (step === row ? write(schedule, more) : schedule),
});
const unusedIn = (problem, schedule) =>
  withNames(problem).filter(({ name }) => !namesOf(schedule).includes(name));

/** The next finish after the activity before, whether or not it fits. */
const nextFinish = (problem, { schedule, place }) =>
  unusedIn(problem, schedule)
    .filter(({ finish }) => place === 0 || finish > schedule[place - 1].finish)
    .reduce((a, b) => (b.finish < a.finish ? b : a));

/** Each sort of slip at a given row, with the codes that may fairly name it. */
const SLIPS = {
  'a later finish brought in': {
    codes: ['not-earliest-finish'],
    make: (problem, row) =>
      workExchanges(
        problem,
        pickAt(row, (all, { out }) => {
          const isLater = (a) => a.finish > all[0].finish && a.finish <= out.finish;
          return all.find((a) => isLater(a) && a.name !== out.name) ?? all[0];
        }),
      ),
  },
  'a clashing activity brought in': {
    codes: ['clash'],
    make: (problem, row) =>
      workExchanges(
        problem,
        pickAt(row, (all, at) => {
          const next = nextFinish(problem, at);
          return next.finish < all[0].finish ? next : all[0];
        }),
      ),
  },
  'an exchange overlooked': {
    codes: ['not-first-non-greedy', 'stopped-early', 'blank'],
    make: (problem, row) =>
      workExchanges(
        problem,
        pickAt(row, () => undefined),
      ),
  },
  'an activity dropped from the schedule': {
    codes: ['changed-size'],
    make: (problem, row) =>
      workExchanges(
        problem,
        writeAt(row, (schedule, { place }) =>
          schedule.toSpliced(place === schedule.length - 1 ? 0 : -1, 1),
        ),
      ),
  },
  'the replaced activity written in once more': {
    codes: ['changed-size'],
    make: (_problem, row, right) => {
      const { out, schedule } = right.rows[row];
      return withCell(right, row, { schedule: [...schedule, out] });
    },
  },
  'the replaced activity kept to the end': {
    codes: ['changed-size'],
    make: (_problem, row, right) => ({
      rows: right.rows.map((cells, step) =>
        step < row ? cells : { ...cells, schedule: [...cells.schedule, right.rows[row].out] },
      ),
      fields: { count: right.fields.count + 1 },
    }),
  },
  'the schedule from before the exchange': {
    codes: ['schedule-mismatch'],
    make: (problem, row, right) =>
      withCell(right, row, { schedule: right.rows[row - 1]?.schedule ?? problem.schedule }),
  },
  'another member of the schedule as out': {
    codes: ['not-first-non-greedy'],
    make: (_problem, row, right) => {
      const { schedule, in: entering } = right.rows[row];
      return withCell(right, row, { out: schedule.findLast((name) => name !== entering) });
    },
  },
  'out and in the wrong way round': {
    codes: ['out-and-in-swapped'],
    make: (_problem, row, right) =>
      withCell(right, row, { out: right.rows[row].in, in: right.rows[row].out }),
  },
  ...Object.fromEntries(
    ['out', 'in', 'schedule'].map((key) => [
      `a blank ${key}`,
      { codes: ['blank'], make: (_problem, row, right) => withCell(right, row, { [key]: '' }) },
    ]),
  ),
  'two right rows written in the wrong order': {
    codes: ['not-first-non-greedy'],
    make: (_problem, row, right) =>
      withRows(right, (rows) =>
        row ? rows.toSpliced(row - 1, 2, rows[row], rows[row - 1]) : rows,
      ),
  },
  'a row left unwritten': {
    codes: ['skipped-step', 'stopped-early'],
    make: (_problem, row, right) => withRows(right, (rows) => rows.toSpliced(row, 1)),
  },
  'a row written twice': {
    codes: ['repeated-step'],
    make: (_problem, row, right) => withRows(right, (rows) => rows.toSpliced(row, 0, rows[row])),
  },
};

describe.each([
  { ties: 'none', touching: 'allowed', size: 20 },
  { ties: 'some', touching: 'allowed', size: 16 },
  { ties: 'some', touching: 'clash', size: 20 },
])('with ties $ties, touching $touching and size $size', (options) => {
  const problems = times(SEEDS, (seed) => generateProblem('activity-exchange', `${seed}`, options));
  const everyProblem = (check) => {
    for (const problem of problems) {
      explaining(problem, () => check(problem, workExchanges(problem)));
    }
  };

  test.each(Object.entries(SLIPS))('%s costs at most its row, and is named', (_name, slip) => {
    let named = 0;
    everyProblem((problem, right) => {
      for (const row of right.rows.keys()) {
        const answer = slip.make(problem, row, right);
        if (JSON.stringify(answer) === JSON.stringify(right)) continue;
        explaining(answer, () => {
          const result = grade(problem, answer);
          expect(verdictsOf(result).filter((verdict) => !/^c/.test(verdict))).toHaveLength(1);
          expect(result.fields.count.verdict).toMatch(/^c/);
          expect(slip.codes).toContain(codesOf(result)[0]);
          named++;
        });
      }
    });
    expect(named).toBeGreaterThan(0);
  });

  test.each([
    [
      'the wrong rule for touching',
      () => ({ touching: options.touching === 'clash' ? 'allowed' : 'clash' }),
    ],
    ['the next finish', (problem) => ({ pick: (_all, _step, at) => nextFinish(problem, at) })],
    [
      'the earliest start',
      () => ({
        pick: (all, _step, { out }) =>
          all.filter((a) => a.name !== out.name).reduce((a, b) => (b.start < a.start ? b : a)),
      }),
    ],
  ])('%s is shown up', (_name, habits) => {
    everyProblem((problem) => {
      expect(grade(problem, workExchanges(problem, habits(problem))).score).toBeLessThan(1);
    });
  });

  test('stopping after one exchange loses each of the others', () => {
    everyProblem((problem, right) => {
      const result = grade(
        problem,
        withRows(right, (rows) => rows.slice(0, 1)),
      );
      expect(codesOf(result)).toEqual(['stopped-early']);
      expect(result.score).toBeCloseTo(2 / (right.rows.length + 1), 3);
    });
  });

  test('the last row alone earns one row', () => {
    everyProblem((problem, right) => {
      const result = grade(
        problem,
        withRows(right, (rows) => rows.slice(-1)),
      );
      expect(result.score).toBeCloseTo(2 / (right.rows.length + 1), 3);
    });
  });

  test('replacing each activity by itself earns nothing', () => {
    everyProblem((problem, right) => {
      const rows = problem.schedule.map((name) => [name, name, problem.schedule]);
      expect(grade(problem, { ...right, rows }).score).toBe(0);
    });
  });

  test('a wrong exchange at the end of the schedule excuses none before it', () => {
    everyProblem((problem, right) => {
      const given = givenSchedule(problem);
      const { in: entering } = right.rows[0];
      const rows = [[given.at(-1).name, entering, [...namesOf(given.slice(0, -1)), entering]]];
      const result = grade(problem, { ...right, rows });
      expect(result.score).toBeLessThan(2 / (right.rows.length + 1));
    });
  });

  test('a row for every place, with the last of equal finishes, is right', () => {
    everyProblem((problem, right) => {
      let schedule = givenSchedule(problem);
      const rows = schedule.map((out, place) => {
        const all = candidatesAt(problem, schedule, place);
        const chosen = all.findLast(({ finish }) => finish === all[0].finish);
        schedule = schedule.with(place, chosen);
        return [out.name, chosen.name, namesOf(schedule)];
      });
      const result = grade(problem, { ...right, rows }, 0);
      expect(result.score).toBe(1);
      expect(result.rows.filter((row) => !row.optional)).toHaveLength(right.rows.length);
    });
  });
});
