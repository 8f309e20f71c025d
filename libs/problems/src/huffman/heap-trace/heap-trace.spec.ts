import { integer, seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import {
  codesOf,
  explaining,
  grade,
  gradeByCells,
  marksOf,
  verdictsOf,
} from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { problemSchema } from './problem.js';
import { solve, verify } from './solve.js';
import {
  goesLeft,
  goesToLarger,
  leavesSum,
  legalRows,
  sortsIt,
  workTrace,
} from './student.fixture.js';

const kind = 'heap-trace';
const SEEDS = 8;

const other = (heap, removed) => heap.findLastIndex((w) => w !== removed[0] + removed[1]);
const changing = (change) => ({
  array: (heap, removed) => (other(heap, removed) < 0 ? heap : change(heap, other(heap, removed))),
});

/** Each sort of slip, with the codes that may fairly name it. */
const SLIPS = [
  ['a wrong sum', { sum: (a, b) => a + b + 1 }, ['wrong-sum']],
  ['an unsifted sum', leavesSum, ['sum-not-sifted']],
  ['a sorted array', sortsIt, ['sorted-list']],
  [
    'a sift to the larger child',
    goesToLarger,
    [
      'larger-child',
      'sift-stopped-early',
      'sum-not-sifted',
      'not-minima',
      'unreachable-heap',
      'sorted-list',
    ],
  ],
  ['a lost weight', changing((heap, i) => heap.toSpliced(i, 1)), ['lost-weight']],
  ['a miscopied weight', changing((heap, i) => heap.with(i, heap[i] + 1000)), ['miscopied-weight']],
  ['a removed weight kept', { array: (heap, removed) => [...heap, removed[1]] }, ['extra-weight']],
  [
    'a reversed array',
    { array: (heap) => heap.toReversed() },
    ['heap-order', 'larger-child', 'sift-stopped-early', 'sum-not-sifted'],
  ],
];

describe.each(['insert', 'replace'])('the %s method', (method) => {
  const problems = (options) =>
    times(SEEDS, (seed) => generateProblem(kind, `${seed}`, { method, ...options }));
  const everyRow = (options, check) => {
    for (const problem of problems(options)) {
      for (let row = 0; row < problem.weights.length - 1; row++) {
        // The student breaks ties at random, but in the same way each time.
        const work = (habit) =>
          workTrace(problem, (step) => (step === row ? habit : {}), seededRandom(`${row}`));
        const units = problem.weights.length + 1;
        explaining({ problem, row }, () => check({ problem, work, row, units }));
      }
    }
  };
  const isLegalAt = (row, { weights }, { rows }) =>
    legalRows(rows[row - 1]?.heap ?? weights, method)
      .map((r) => String(r.heap))
      .includes(String(rows[row].heap));
  const tied = { ties: 'some', size: 9, max: 9 };

  test.each(SLIPS)('%s is named at its row, and the rest carries', (_name, habit, codes) => {
    let slips = 0;
    everyRow({ ties: 'none' }, ({ problem, work, row }) => {
      const answer = work(habit);
      if (isLegalAt(row, problem, answer)) return;
      slips++;
      const result = grade(problem, answer);
      expect(codesOf(result).filter((code) => !codes.includes(code))).toEqual([]);
      expect(verdictsOf(result).join(' ')).toMatch(
        new RegExp(`^(correct ){${row}}wrong( carried| correct)*$`),
      );
    });
    expect(slips).toBeGreaterThanOrEqual(SEEDS);
  });

  test.each(SLIPS)('%s among ties costs at most its row', (_name, habit) => {
    everyRow(tied, ({ problem, work, row, units }) => {
      const answer = work(habit);
      const { score } = grade(problem, answer);
      // After a lost weight the table is a row shorter, and that row is not counted.
      const counted = Math.min(units, answer.rows.length + 2);
      expect(score).toBeGreaterThan(1 - 1 / counted - 0.0001);
      expect(score === 1).toBe(isLegalAt(row, problem, answer));
    });
  });

  test('a skipped step is one mistake, whichever way its ties went', () => {
    everyRow(tied, ({ problem, work, row, units }) => {
      const { rows, fields } = work({});
      const result = grade(problem, { rows: rows.toSpliced(row, 1), fields });
      expect(result.score).toBeCloseTo(1 - 1 / units, 3);
      expect(codesOf(result)).toEqual([row === rows.length - 1 ? 'blank' : 'skipped-step']);
    });
  });

  test('a repeated step is one mistake', () => {
    everyRow(tied, ({ problem, work, row, units }) => {
      const { rows, fields } = work({});
      const result = grade(problem, { rows: rows.toSpliced(row, 0, rows[row]), fields });
      expect(result.score).toBeCloseTo(units / (units + 1), 3);
      expect(codesOf(result)).toEqual(['repeated-step']);
    });
  });

  test('an array left blank or miswritten, but worked on from rightly, costs its cell', () => {
    everyRow(tied, ({ problem, work, row, units }) => {
      const { rows, fields } = work({});
      for (const heap of [undefined, rows[row].heap.with(-1, 999)]) {
        const answer = { rows: rows.with(row, { ...rows[row], heap }), fields };
        expect(grade(problem, answer, 0).score).toBeCloseTo(1 - 0.5 / units, 3);
      }
    });
  });

  test.each([
    ['just sorting', sortsIt],
    ['always taking the left child', goesLeft],
    ['never sifting the sum', leavesSum],
  ])('every variant shows up %s', (_name, habit) => {
    for (const problem of [{}, { size: 5 }, tied].flatMap(problems)) {
      const { score } = grade(
        problem,
        workTrace(problem, () => habit),
      );
      explaining(problem, () => expect(score).toBeLessThan(1));
    }
  });

  test('with some ties, every variant has two right tables', () => {
    for (const problem of problems({ ties: 'some' })) {
      const heaps = [problem.weights, ...workTrace(problem).rows.map((row) => row.heap)];
      const choices = heaps.slice(0, -1).map((heap) => legalRows(heap, method).length);
      expect(Math.max(...choices)).toBeGreaterThan(1);
    }
  });

  test.each([0, 1])('follows random tie-breaks through 1,000 weights %i apart', (spread) => {
    const random = seededRandom('many');
    const problem = { kind, method, weights: times(1000, () => random.between(5, 5 + spread)) };
    expect(grade(problem, workTrace(problem, undefined, random), 0).score).toBe(1);
  });
});

describe('a fixed problem', () => {
  const startOf = (given) => openProblem({ kind, ...given }).sheet.start.heap;

  test('starts from its weights if they are a heap, and otherwise builds one bottom-up', () => {
    expect(startOf({ weights: [2, 6, 3, 8, 7] })).toBe('2 6 3 8 7');
    expect(startOf({ weights: [9, 7, 4, 5, 2] })).toBe('2 5 4 9 7');
    expect(startOf({ text: 'aaabbc' })).toBe('1 2 3');
  });

  test('ties 0.1 + 0.2 with 0.3', () => {
    const problem = { kind, weights: ['0.1', '0.2', '0.3', '0.4'] };
    const rows = [
      { removed: '0.1+0.2=0.3', heap: '[0.3, 0.4, 0.3]' },
      { removed: '.3 .3', heap: '0.4 0.6' },
      { removed: '0.6 0.4', heap: '1' },
    ];
    expect(grade(problem, { rows, fields: { removals: 6, inserts: 3 } }, 0).score).toBe(1);
  });

  test('asks the replace method for n − 1 removals and n − 1 replacements', () => {
    const problem = { kind, weights: [1, 2, 3, 4], method: 'replace' };
    const { rows } = workTrace(problem);
    expect(grade(problem, { rows, fields: { removals: 3, replacements: 3 } }).score).toBe(1);
    const result = grade(problem, { rows, fields: { removals: 6, inserts: 3 } });
    expect(codesOf(result)).toEqual(['wrong-count']);
  });

  test('lets a student mend their own array by hand', () => {
    const rows = [
      { removed: '1 2', heap: '5 6 7 3' },
      { removed: '3 5', heap: '6 7 8' },
      { removed: '6 7', heap: '8 13' },
      { removed: '8 13', heap: '21' },
    ];
    const result = grade({ kind, weights: [1, 2, 5, 6, 7] }, { rows });
    expect(verdictsOf(result).map((verdict) => verdict[0])).toEqual(['w', 'c', 'c', 'c']);
  });
});

describe('feedback and scores', () => {
  /** Each row is written "removed > heap". */
  const marked = (weights, ...lines) => {
    const rows = lines
      .map((line) => line.split(' > '))
      .map(([removed, heap]) => ({ removed, heap }));
    const fields = { removals: 2 * rows.length, inserts: rows.length };
    return grade({ kind, weights }, { rows, fields });
  };
  const messagesOf = (result) => marksOf(result).flatMap(({ message }) => message ?? []);

  test('a sorted list is named, and gets half marks at most, even for a small heap', () => {
    const rows = ['3 15 > 16 18 22 23', '16 18 > 22 23 34', '22 23 > 34 45', '34 45 > 79'];
    expect(marked([3, 15, 16, 22, 23], ...rows)).toMatchObject({
      score: 0.5,
      wrongRule: 'sorted-list',
    });
  });

  test.each(['insert', 'replace'])('%s: a sorted list is wrong in several rows', (method) => {
    for (const problem of times(40, (seed) => generateProblem(kind, `${seed}`, { method }))) {
      const result = grade(
        problem,
        workTrace(problem, () => sortsIt),
      );
      expect(verdictsOf(result).filter((verdict) => verdict === 'wrong').length).toBeGreaterThan(1);
      expect(result.score).toBeLessThanOrEqual(0.5);
    }
  });

  test("never says that a weight is missing which stands in the student's own array", () => {
    const result = marked([2, 3, 8, 9], '2 8 > 3 9 10', '10 3 > 9 13', '13 9 > 22');
    expect(result.rows[1].cells.removed).toMatchObject({
      code: 'not-minima',
      message: 'You removed 3 and 10, but 9 is smaller than 10.',
    });
  });

  test('gives both causes where a sift may have stopped early or looked at the larger child', () => {
    const rows = ['18 12 > 19 22 19 30', '19 19 > 22 30 38', '22 30 > 38 52', '38 52 > 90'];
    const [message] = messagesOf(marked([6, 12, 12, 19, 19, 22], '6 12 > 18 19 12 22 19', ...rows));
    expect(message).toMatch(/stops sifting down .*, or when .* larger of two children/);
  });

  test('calls an equal weight that was left "the other"', () => {
    expect(messagesOf(marked([2, 2, 5], '2 5 > 2 7', '2 7 > 9'))[0]).toBe(
      'You removed 2 and 5, but the other 2 is smaller than 5.',
    );
  });

  test('a weight that is miscopied into the pair, and added from there, is one slip', () => {
    expect(codesOf(marked([2, 3, 8], '2 4 > 6 8', '6 8 > 14'))).toEqual(['miscopied-weight']);
  });

  test('the pairs and the counts alone earn half marks at most', () => {
    const problem = generateProblem(kind, 'blank', {});
    const { rows, fields } = workTrace(problem);
    const answer = { rows: rows.map(({ removed }) => ({ removed })), fields };
    expect(grade(problem, answer).score).toBe(0.5);
    expect(gradeByCells(problem, answer).score).toBeCloseTo(6 / 10, 3);
  });
});

test.each([
  [() => openProblem({ kind, weights: [4] }), /no step to take/],
  [() => openProblem({ kind, weights: [4, -1] }), /negative/],
  [() => generateProblem(kind, 's', { size: 1001 }), /at most 1,000/],
  [() => generateProblem(kind, 's', { size: 3, ties: 'some' }), /cannot be met/],
])('refuses with the reason, case %#', (attempt, reason) => {
  expect(attempt).toThrow(reason);
});

test('the default size gives way to a narrow range without ties', () => {
  expect(generateProblem(kind, 's', { ties: 'none', min: 10, max: 16 }).weights).toHaveLength(7);
});

test('each check of the solution can fail', () => {
  const problem = problemSchema.parse({ weights: [2, 6, 3, 8, 7, 10, 9] });
  const worked = solve(problem);
  const failing = (change) =>
    verify(problem, { ...worked, ...change }).flatMap(({ name, holds }) => (holds ? [] : [name]));
  const withFirst = (key, values) => {
    const cells = { ...worked.steps[0].cells, [key]: values.map(integer) };
    return { steps: worked.steps.with(0, { cells, why: '' }) };
  };
  expect(failing({})).toEqual([]);
  expect(failing(withFirst('heap', [7, 5, 6, 8, 10, 9]))).toContain('order');
  expect(failing(withFirst('heap', [5, 6, 7, 8, 9, 10]))).toEqual(['sifts']);
  expect(failing(withFirst('removed', [2, 6]))).toEqual(['minima']);
  expect(failing({ fields: { ...worked.fields, removals: integer(6) } })).toEqual(['counts']);
});

test('a weight left out of the pair or written twice is a slip, where the array is right', () => {
  const problem = { kind, weights: [2, 6, 3, 8, 7] };
  const { rows, fields } = workTrace(problem);
  const miswritten = rows
    .with(0, { ...rows[0], removed: '2' })
    .with(1, { ...rows[1], removed: '5 6 6' });
  const result = grade(problem, { rows: miswritten, fields });
  expect(codesOf(result)).toEqual(['lost-weight', 'extra-weight']);
  expect(result.score).toBeCloseTo(5 / 6, 3);
});

test('sorted lists get at most half marks, also with the hardest rows left out', () => {
  for (const problem of times(SEEDS, (seed) => generateProblem(kind, `${seed}`))) {
    const { rows, fields } = workTrace(problem, () => sortsIt);
    const result = grade(problem, { rows: rows.slice(3), fields });
    explaining(problem, () => expect(result.score).toBeLessThanOrEqual(0.5));
  }
});
