import { gradeAnswer, parseLiteral, readAnswer, seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { explaining, grade } from '../../contract/oracle.fixture.js';
import { describeKinds, generateProblem, openProblem } from '../../registry.js';
import { everyOrder, optimumOf, RUNS, runInOrder } from './runs.fixture.js';

function smallProblem({ kind, heuristic }, random) {
  const some = (make) => times(random.between(1, 4), make);
  if (kind !== 'activity-selection') {
    const items = some(() => ({ weight: random.between(1, 3), value: random.between(0, 4) }));
    return { kind, heuristic, items, capacity: random.between(1, 7) };
  }
  const activities = some(() => random.between(0, 4)).map((start) => ({
    start,
    finish: start + random.between(0, 3),
  }));
  return { kind, heuristic, activities, touching: random.pick(['allowed', 'clash']) };
}

test.each(RUNS)(
  '$kind by $heuristic: an order gets full marks exactly if the rule allows it',
  (run) => {
    const random = seededRandom('orders');
    for (const problem of times(25, () => smallProblem(run, random))) {
      const task = openProblem(problem);
      const { solution } = task.reference();
      explaining(problem, () => {
        expect(parseLiteral(solution.optimum).valueOf()).toBeCloseTo(optimumOf(problem));
        expect(gradeAnswer(task, readAnswer(task, solution)).score).toBe(1);
        expect(task.frames()).toHaveLength(solution.steps.length + 1);
      });
      for (const { order, isLegal } of everyOrder(problem)) {
        const answer = runInOrder(problem, order);
        const flipped = {
          ...answer,
          fields: { ...answer.fields, optimal: !answer.fields.optimal },
        };
        explaining({ problem, answer }, () => {
          expect(grade(problem, answer, 0).score === 1).toBe(isLegal);
          expect(grade(problem, flipped).score).toBeLessThan(1);
        });
      }
    }
  },
);

describe('the textbook knapsack, by best ratio', () => {
  const items = [10, 20, 30].map((weight, index) => ({ weight, value: [60, 100, 120][index] }));
  const problem = { heuristic: 'best-ratio', items, capacity: 50 };

  test('gets 160 of 220 with whole items, and the optimum with parts', () => {
    const [whole, parts] = ['knapsack-01', 'fractional-knapsack'].map((kind) =>
      openProblem({ kind, ...problem }).solve(),
    );
    expect([whole.answer.fields, whole.optimum]).toEqual([{ value: '160', optimal: 'no' }, '220']);
    expect(whole.notes[1]).toBe('That is not optimal: taking B and C gives 220.');
    expect(parts.answer.fields).toEqual({ value: '240', optimal: 'yes' });
  });

  test('can be asked for its result and the optimum alone', () => {
    const asked = { kind: 'knapsack-01', ...problem, ask: ['value', 'optimum'] };
    expect(grade(asked, { fields: { value: 160, optimum: 220 } }).score).toBe(1);
    expect(grade(asked, { fields: { value: 160, optimum: 160 } }).score).toBe(0.5);
  });
});

test('the forms offer each rule, as an option and in a fixed problem', () => {
  const offered = (schema) =>
    describeKinds().flatMap((kind) =>
      kind.id === 'counterexample'
        ? []
        : (kind[schema].properties.heuristic?.enum ?? []).map((heuristic) => ({
            kind: kind.id,
            heuristic,
          })),
    );
  expect([offered('optionsSchema'), offered('problemSchema')]).toEqual([RUNS, RUNS]);
});

test('a run can have times of day', () => {
  const task = openProblem(
    generateProblem('activity-selection', '', { heuristic: 'shortest-first', clock: true }),
  );
  expect(task.sheet.figures[0].rows[0][1]).toMatch(/^\d+:\d\d$/);
  expect(grade(task.problem, task.reference().solution).score).toBe(1);
});

test('what cannot be run is refused with the reason', () => {
  const knapsack = { kind: 'knapsack-01', heuristic: 'lightest', capacity: 5 };
  expect(() => generateProblem('knapsack-01', '', { heuristic: 'lru' })).toThrow(
    /options.heuristic: .* lightest/,
  );
  expect(() => generateProblem('knapsack-01', '', { heuristic: 'lightest', size: 17 })).toThrow(
    /at most 16 items/,
  );
  expect(() =>
    generateProblem('activity-selection', '', { heuristic: 'least-idle', size: 41 }),
  ).toThrow(/at most 40/);
  expect(() =>
    generateProblem('fractional-knapsack', '', { heuristic: 'lightest', tieBreak: 'listed' }),
  ).toThrow(/any tie-break/);
  expect(() => openProblem({ ...knapsack, items: [{ weight: 0, value: 1 }] })).toThrow(
    /items.0.weight/,
  );
});
