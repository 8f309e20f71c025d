// Holds the runs of heuristics to the limits in docs/marking.md.
import { gradeAnswer, readAnswer, seededRandom, times } from '#engine';
import { expect, test } from '@jest/globals';
import { generateProblem, openProblem } from '../../registry.js';
import { RUNS, runInOrder, sortedByRule, thingsOf } from './runs.fixture.js';

const mean = (scores) => scores.reduce((sum, score) => sum + score, 0) / scores.length;

test.each(RUNS)('$kind by $heuristic gives marks for knowing the rule', ({ kind, heuristic }) => {
  const random = seededRandom(heuristic);
  const tasks = times(40, (seed) => openProblem(generateProblem(kind, `${seed}`, { heuristic })));
  const scores = (answersTo) =>
    tasks.flatMap((task) =>
      [answersTo(task) ?? []]
        .flat()
        .map((answer) => gradeAnswer(task, readAnswer(task, answer)).score),
    );
  const simulated = (student) => scores((task) => task.simulate(student, random));

  expect(new Set(tasks.map(({ fingerprint }) => fingerprint)).size).toBe(tasks.length);
  expect(Math.min(...simulated('knows-it'))).toBe(1);
  expect(mean(simulated('one-wrong-decision'))).toBeGreaterThan(0.75);
  expect(Math.max(...simulated('one-wrong-decision'))).toBeLessThan(1);
  const otherRules = scores((task) => task.followWrongRules(random).map(({ answer }) => answer));
  expect(Math.max(...otherRules)).toBeLessThanOrEqual(0.5);

  const guesses = [
    simulated('guesses'),
    scores(({ problem }) => runInOrder(problem, random.shuffled(thingsOf(problem)))),
    scores(({ problem }) => runInOrder(problem, thingsOf(problem).reverse())),
    // A fractional run has no yes or no to guess.
    ...(kind === 'fractional-knapsack'
      ? []
      : [
          scores(({ problem }) =>
            runInOrder(problem, sortedByRule(problem), () => random.pick([true, false])),
          ),
        ]),
  ].map(mean);
  expect(Math.max(...guesses)).toBeLessThanOrEqual(0.5);
  expect(mean(guesses)).toBeLessThanOrEqual(0.3);
});
