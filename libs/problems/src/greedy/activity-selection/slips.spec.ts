import { times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { codesOf, explaining, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { generateProblem } from '../../registry.js';
import { byLength, byStart, workTable } from './student.fixture.js';

const SEEDS = 3;

const swapped = (items, i, j) => items.with(i, items[j]).with(j, items[i]);
const withRows = (answer, change) => ({ ...answer, rows: change(answer.rows) });
const withCell = (answer, row, cells) =>
  withRows(answer, (rows) => rows.with(row, { ...rows[row], ...cells }));
const timeAt = (row, spoil) => ({
  freeFrom: (time, step, ...more) => (step === row ? spoil(time, ...more) : time),
});
const TAKE_CODES = [
  'took-clashing',
  'skipped-compatible',
  'touching-as-clash',
  'touching-as-allowed',
];
const ORDER_CODES = ['out-of-order', 'earliest-start-first', 'shortest-first', 'listed-order'];

/** Each sort of slip at a given row, with the codes that may fairly name it. */
const SLIPS = {
  'a wrong decision, worked on from': {
    codes: TAKE_CODES,
    make: (problem, row) => workTable(problem, { take: (fits, step) => fits !== (step === row) }),
  },
  'a miswritten decision': {
    codes: TAKE_CODES,
    make: (_problem, row, right) => withCell(right, row, { take: !right.rows[row].take }),
  },
  'a wrong time, worked on from': {
    codes: ['wrong-free-from', 'moved-by-rejected', 'free-from-start'],
    make: (problem, row) =>
      workTable(
        problem,
        timeAt(row, (time) => time + 2),
      ),
  },
  'the start as the time': {
    codes: ['free-from-start'],
    make: (problem, row) =>
      workTable(
        problem,
        timeAt(row, (time, { start }, isTaken) => (isTaken ? start : time)),
      ),
  },
  'a time moved by a rejected activity': {
    codes: ['moved-by-rejected'],
    make: (problem, row) =>
      workTable(
        problem,
        timeAt(row, (_time, { finish }) => finish),
      ),
  },
  'a dash for the time': {
    codes: ['blank'],
    make: (_problem, row, right) => withCell(right, row, { freeFrom: '-' }),
  },
  'a blank decision': {
    codes: ['blank'],
    make: (_problem, row, right) => withCell(right, row, { take: '' }),
  },
  'a blank name': {
    codes: ['blank'],
    make: (_problem, row, right) => withCell(right, row, { activity: '' }),
  },
  'the name of the row before': {
    codes: ['wrong-activity'],
    make: (_problem, row, right) =>
      withCell(right, row, { activity: right.rows.at(row - 1).activity }),
  },
  'two neighbours considered in the wrong order': {
    codes: ORDER_CODES,
    isLegalOnTie: true,
    make: (problem, row) =>
      workTable(problem, { order: (sorted) => swapped(sorted, row, Math.max(row - 1, 0)) }),
  },
  'an activity considered first': {
    codes: ORDER_CODES,
    isLegalOnTie: true,
    make: (problem, row) =>
      workTable(problem, { order: (sorted) => [sorted[row], ...sorted.toSpliced(row, 1)] }),
  },
  'an activity considered last': {
    codes: ORDER_CODES,
    isLegalOnTie: true,
    make: (problem, row) =>
      workTable(problem, { order: (sorted) => [...sorted.toSpliced(row, 1), sorted[row]] }),
  },
  'two right rows written in the wrong order': {
    // Between equal finishes either order is legal, so the fault lies in what the rows then say.
    codes: [...ORDER_CODES, ...TAKE_CODES, 'wrong-free-from', 'free-from-start'],
    isLegalOnTie: true,
    make: (_problem, row, right) =>
      withRows(right, (rows) => swapped(rows, row, Math.max(row - 1, 0))),
  },
  'an activity overlooked': {
    codes: ['skipped-step', 'blank'],
    make: (problem, row) => workTable(problem, { order: (sorted) => sorted.toSpliced(row, 1) }),
  },
  'a row left unwritten': {
    codes: ['skipped-step', 'blank'],
    make: (_problem, row, right) => withRows(right, (rows) => rows.toSpliced(row, 1)),
  },
  'a row written twice': {
    codes: ['repeated-step'],
    make: (_problem, row, right) => withRows(right, (rows) => rows.toSpliced(row, 0, rows[row])),
  },
  'an activity considered again at the end': {
    codes: ['repeated-step'],
    make: (problem, row) => workTable(problem, { order: (sorted) => [...sorted, sorted[row]] }),
  },
};

describe.each([
  { ties: 'none', touching: 'allowed' },
  { ties: 'some', touching: 'allowed' },
  { ties: 'some', touching: 'clash' },
])('with ties $ties and touching $touching', (options) => {
  const problems = times(SEEDS, (seed) =>
    generateProblem('activity-selection', `${seed}`, options),
  );
  const everyProblem = (check) => {
    for (const problem of problems) explaining(problem, () => check(problem, workTable(problem)));
  };

  test.each(Object.entries(SLIPS))('%s costs at most its row, and is named', (_name, slip) => {
    let named = 0;
    everyProblem((problem, right) => {
      for (const row of right.rows.keys()) {
        const answer = slip.make(problem, row, right);
        if (JSON.stringify(answer) === JSON.stringify(right)) continue;
        explaining(answer, () => {
          const result = grade(problem, answer);
          if (slip.isLegalOnTie && options.ties !== 'none' && result.score === 1) return;
          expect(verdictsOf(result).filter((verdict) => !/^c/.test(verdict))).toHaveLength(1);
          expect(result.fields.count.verdict).toMatch(/^c/);
          // One miswritten answer can complete a run such as yes, no, no.
          expect([...slip.codes, 'same-answer-throughout']).toContain(codesOf(result)[0]);
          named++;
        });
      }
    });
    expect(named).toBeGreaterThan(SEEDS);
  });

  test.each([
    ['earliest-start-first', (sorted) => sorted.toSorted(byStart)],
    ['shortest-first', (sorted) => sorted.toSorted(byLength)],
    ['listed-order', (_sorted, listed) => listed],
  ])('%s is named, and gets at most half marks', (code, order) => {
    everyProblem((problem) => {
      for (const checksAllTaken of [true, false]) {
        const result = grade(problem, workTable(problem, { order, checksAllTaken }));
        expect(result.wrongRule).toBe(code);
        expect(codesOf(result)).toContain(code);
        expect(result.score).toBeLessThanOrEqual(0.5);
      }
    });
  });

  test('the wrong rule for touching is shown up and named', () => {
    const touching = options.touching === 'clash' ? 'allowed' : 'clash';
    everyProblem((problem) => {
      const result = grade(problem, workTable(problem, { touching }));
      expect(codesOf(result)).toEqual([`touching-as-${touching}`]);
    });
  });

  test('listing only the activities taken gets at most half marks', () => {
    everyProblem((problem, right) => {
      const result = grade(
        problem,
        withRows(right, (rows) => rows.filter((row) => row.take)),
      );
      expect(codesOf(result)).toEqual(['only-taken-listed']);
      expect(result.score).toBeLessThanOrEqual(0.5);
    });
  });

  test.each([
    ['yes throughout', () => true],
    ['no throughout', () => false],
    ['a yes and then only noes', (_fits, row) => row === 0],
  ])('%s earns little in any order', (_name, take) => {
    everyProblem((problem) => {
      const sheet = (order) =>
        grade(problem, workTable(problem, { order, take, freeFrom: (time) => time ?? 0 }));
      expect(sheet(undefined).wrongRule).toBe('same-answer-throughout');
      expect(sheet(undefined).score).toBeLessThanOrEqual(0.25);
      expect(sheet((_sorted, listed) => listed).score).toBeLessThanOrEqual(0.25);
    });
  });

  test('rows in reverse earn next to nothing', () => {
    everyProblem((problem) => {
      const order = (sorted) => sorted.toReversed();
      const result = grade(problem, workTable(problem, { order, checksAllTaken: true }));
      expect(result.score).toBeLessThan(0.1);
    });
  });
});
