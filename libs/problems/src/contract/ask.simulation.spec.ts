import { seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { kinds, openProblem } from '../registry.js';
import { asksFor, cutDown, openAsking, scoreOf } from './asks.fixture.js';
import { explaining } from './oracle.fixture.js';
import { problemsOf } from './problems.fixture.js';

const SMALL_PROBLEMS = 20;
const LEGAL_ANSWERS = 8;
const VARIANTS = 4;

describe.each(kinds.map((kind) => [kind.id, kind] as const))('%s', (_id, kind) => {
  const { oracle } = problemsOf(kind);
  const random = seededRandom('asks');
  const variants = () => times(VARIANTS, (seed) => kind.generate(`seed ${seed}`, {}));

  test('gives full marks to what is left of any legal answer', () => {
    for (const problem of times(SMALL_PROBLEMS, () => oracle.small(random))) {
      const answers = random.shuffled(oracle.legalAnswers(problem)).slice(0, LEGAL_ANSWERS);
      for (const ask of asksFor(problem)) {
        const task = openAsking(problem, ask);
        if (!task || task.askable.some((slot) => slot.asked && !slot.default)) continue;
        for (const answer of answers.map((whole) => cutDown(task, whole))) {
          explaining({ problem, ask, answer }, () => expect(scoreOf(task, answer, 0)).toBe(1));
        }
      }
    }
  });

  test('gives full marks under any tie-break, and guessers of a table at most half', () => {
    const problems = variants();
    for (const ask of asksFor(problems[0])) {
      const guesses = [];
      for (const task of problems.flatMap((problem) => openAsking(problem, ask) ?? [])) {
        const [known, guessed] = ['knows-it', 'guesses'].map((who) => task.simulate(who, random));
        explaining({ ...task.problem, known }, () => expect(scoreOf(task, known, 0)).toBe(1));
        if (guessed && task.form.columns.length > 0) guesses.push(scoreOf(task, guessed));
      }
      const total = guesses.reduce((a, b) => a + b, 0);
      explaining(ask, () => expect(total).toBeLessThanOrEqual(guesses.length / 2));
    }
  });

  test('can be asked for its optimum alone, unless that is given', () => {
    const [problem] = variants();
    const { optimum } = openProblem(problem).solve();
    const task = openAsking(problem, ['optimum']);
    if (optimum === undefined || kind.id === 'activity-exchange') return;
    const [{ key }] = task.sheet.fields;
    expect(scoreOf(task, { fields: { [key]: optimum } })).toBe(1);
  });
});
