// The parts of the contract that take a whole class of problems, or of answers that line up nowhere.
import { ENGINE_CODES, gradeSchema, seededRandom, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { kinds, openProblem } from '../registry.js';
import { blindAnswers, scrambled } from './altered-answers.fixture.js';
import { explaining, grade, marksOf } from './oracle.fixture.js';
import { expectScore, forEach, problemsOf } from './problems.fixture.js';

describe.each(kinds.map((kind) => [kind.id, kind] as const))('%s', (_id, kind) => {
  const { generated, small } = problemsOf(kind);

  test('gives a class of 200 a different problem each', () => {
    const taken = new Set();
    for (let student = 0; student < 200; student++) {
      const problem = kind.generate(`student ${student}`, {}, (print) => taken.has(print));
      taken.add(openProblem(problem).fingerprint);
    }
    expect(taken.size).toBe(200);
  });

  test('gives zeros, ones or the given row repeated at most 0.25', () => {
    const problems = times(60, (seed) => kind.generate(`blind ${seed}`, {}));
    forEach(problems, (task, problem) => {
      for (const answer of blindAnswers(task.sheet, task.solve().answer)) {
        expectScore(problem, answer, (score) => score.toBeLessThanOrEqual(0.25));
      }
    });
  });

  test('marks any readable answer, and names every mistake with a declared code', () => {
    const random = seededRandom('scrambles');
    const declared = Object.keys({ ...kind.codes, ...ENGINE_CODES });
    forEach([...generated(), ...small()], (task, problem) => {
      for (const answer of times(6, () => scrambled(task.sheet, task.solve().answer, random))) {
        answer.rows = answer.rows.slice(0, task.form.maxRows);
        explaining(answer, () => {
          const result = gradeSchema.parse(grade(problem, answer));
          const faults = marksOf(result).filter(({ verdict }) => !/^c/.test(verdict));
          const unnamed = faults.filter(
            ({ code, message = 'undefined' }) =>
              !declared.includes(code) || /undefined|NaN|\[object/.test(message),
          );
          expect(unnamed).toEqual([]);
        });
      }
    });
  });
});
