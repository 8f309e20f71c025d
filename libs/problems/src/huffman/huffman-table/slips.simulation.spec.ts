import { seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { blindAnswers } from '../../contract/altered-answers.fixture.js';
import { codesOf, explaining, grade, verdictsOf } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { alwaysLastSum, workTable } from './student.fixture.js';

const only = (row, spoil) => (value, step, more) => (step === row ? spoil(value, more) : value);

/** Each sort of slip at a given row, with the codes that may fairly name it. */
const SLIPS = {
  'a wrong pick': {
    codes: ['not-smallest', 'always-merges-last-sum'],
    make: (row, k) => ({
      pick: (list, step) =>
        step === row && list.length > k ? [...times(k - 1, (i) => i), list.length - 1] : undefined,
    }),
  },
  'a wrong sum': { codes: ['wrong-sum'], make: (row) => ({ sum: only(row, (sum) => sum + 1) }) },
  'a wrong total': {
    codes: ['wrong-total', 'total-not-accumulated'],
    make: (row) => ({ total: only(row, (total) => total + 10) }),
  },
  'a total started afresh': {
    codes: ['total-not-accumulated'],
    make: (row) => ({ total: only(row, (_total, sum) => sum) }),
  },
  'a lost weight': {
    codes: ['lost-weight'],
    needsList: true,
    make: (row) => ({ rest: only(row, (rest) => rest.slice(1)) }),
  },
  'a miscopied weight': {
    codes: ['miscopied-weight'],
    needsList: true,
    make: (row) => ({ rest: only(row, (rest) => rest.map((w, i) => (i === 0 ? w + 100 : w))) }),
  },
  'a merged weight left in the list': {
    codes: ['extra-weight'],
    needsList: true,
    make: (row) => ({ rest: only(row, (rest, picked) => [...rest, picked.at(-1)]) }),
  },
};

describe.each([
  ['list', 2],
  ['merge', 2],
  ['pairs', 2],
  ['list', 3],
  ['merge', 4],
  ['pairs', 3],
])('the %s layout with k = %i', (layout, k) => {
  const problems = (ties) =>
    times(25, (seed) => generateProblem('huffman-table', `${seed}`, { layout, k, ties }));
  const everyRow = (ties, check) => {
    for (const problem of problems(ties)) {
      const right = workTable(problem);
      const units = right.rows.length + (k > 2 ? 1 : 0);
      for (const row of right.rows.keys()) {
        explaining({ problem, row }, () => check({ problem, right, row, units }));
      }
    }
  };
  const sorts = Object.keys(SLIPS).filter((name) => layout !== 'pairs' || !SLIPS[name].needsList);

  test.each(sorts)('%s costs at most its row', (name) => {
    everyRow('some', ({ problem, right, row, units }) => {
      const answer = workTable(problem, SLIPS[name].make(row, k));
      if (JSON.stringify(answer) === JSON.stringify(right)) return;
      const { score } = grade(problem, answer);
      expect(score).toBeGreaterThan(1 - 1 / units - 0.0001);
      expect(score).toBeLessThan(1);
    });
  });

  test.each(sorts)('%s is named at its row, and the rest carries', (name) => {
    everyRow('none', ({ problem, right, row }) => {
      const answer = workTable(problem, SLIPS[name].make(row, k));
      if (JSON.stringify(answer) === JSON.stringify(right)) return;
      const result = grade(problem, answer);
      expect(codesOf(result)).toHaveLength(1);
      expect(SLIPS[name].codes).toContain(codesOf(result)[0]);
      expect(verdictsOf(result).join(' ')).toMatch(
        new RegExp(`^(correct ){${row}}wrong( carried| correct)*$`),
      );
    });
  });

  test('a skipped step is one mistake', () => {
    everyRow('some', ({ problem, right, row, units }) => {
      const result = grade(problem, { ...right, rows: right.rows.toSpliced(row, 1) });
      expect(result.score).toBeCloseTo(1 - 1 / units, 3);
      expect(codesOf(result)).toEqual([row === right.rows.length - 1 ? 'blank' : 'skipped-step']);
    });
  });

  test('a repeated step is one mistake', () => {
    everyRow('some', ({ problem, right, row, units }) => {
      const result = grade(problem, {
        ...right,
        rows: right.rows.toSpliced(row, 0, right.rows[row]),
      });
      expect(result.score).toBeCloseTo(units / (units + 1), 3);
      expect(codesOf(result)).toEqual(['repeated-step']);
    });
  });

  test('a skipped step and a repeated one are two mistakes, though the length is right', () => {
    everyRow('none', ({ problem, right, row, units }) => {
      for (const twice of right.rows.keys()) {
        if (twice === row) continue;
        const rows = right.rows.flatMap((cells, i) =>
          times(i === row ? 0 : i === twice ? 2 : 1, () => cells),
        );
        explaining(rows, () =>
          expect(grade(problem, { ...right, rows }).score).toBeGreaterThan(1 - 2 / units - 0.0001),
        );
      }
    });
  });

  test('two slips cost at most two rows', () => {
    const random = seededRandom('two slips');
    everyRow('any', ({ problem, row, units }) => {
      const [first, second] = random.shuffled(sorts);
      const later = random.between(row + 1, units);
      const slips = { ...SLIPS[first].make(row, k), ...SLIPS[second].make(later, k) };
      const answer = workTable(problem, slips);
      explaining(answer, () =>
        expect(grade(problem, answer).score).toBeGreaterThan(1 - 2 / units - 0.0001),
      );
    });
  });

  test('a blind table scores at most 0.25', () => {
    for (const problem of problems('any')) {
      const task = openProblem(problem);
      for (const answer of blindAnswers(task.sheet, task.solve().answer)) {
        explaining({ problem, answer }, () =>
          expect(grade(problem, answer).score).toBeLessThanOrEqual(0.25),
        );
      }
    }
  });

  test("a classmate's table scores at most 0.25 on average", () => {
    const variants = problems('any');
    const scores = variants.map((own, i) => grade(own, workTable(variants.at(i - 1))).score);
    const allowance = k > 2 ? 1 / (workTable(variants[0]).rows.length + 1) : 0;
    expect(scores.reduce((a, b) => a + b) / scores.length - allowance).toBeLessThan(0.25);
  });

  test('every variant shows up its misconception', () => {
    const [slips, code] =
      k === 2 ? [alwaysLastSum, 'always-merges-last-sum'] : [{ dummies: 0 }, 'no-padding'];
    for (const problem of problems('any')) {
      explaining(problem, () =>
        expect(codesOf(grade(problem, workTable(problem, slips)))).toEqual([code]),
      );
    }
  });
});
