import {
  answerFingerprint,
  ENGINE_CODES,
  format,
  InvalidProblem,
  parseLiteral,
  readAnswer,
  seededRandom,
  sheetSchema,
  solutionSchema,
} from '#engine';
import { readAnswerFile, writeAnswerCsv } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { describeKinds, kinds, openProblem } from '../registry.js';
import { withOneCellChanged } from './altered-answers.fixture.js';
import { codesOf, explaining, grade, gradeByCells } from './oracle.fixture.js';
import { expectScore, forEach, problemsOf } from './problems.fixture.js';

describe.each(kinds.map((kind) => [kind.id, kind] as const))('%s', (id, kind) => {
  const { oracle, varieties, generated, small } = problemsOf(kind);

  test('generates the same problems as it did at this generator version', () => {
    const problems = varieties.map((options) => JSON.stringify(kind.generate('pinned', options)));
    expect(problems).toMatchSnapshot(`version ${kind.generatorVersion}`);
  });

  test('refuses what it does not know, and a problem with nothing in it', () => {
    expect(() => kind.generate('seed', { sise: 5 })).toThrow(/sise/);
    expect(() => openProblem({ ...kind.generate('seed', {}), wieghts: [] })).toThrow(/wieghts/);
    expect(() => openProblem({ kind: id })).toThrow(InvalidProblem);
  });

  test('refuses a damaged problem with a reason, or else solves it', () => {
    const damage = [null, -1, 0, 0.5, 1e30, '', 'x', true, [], [[]], [0], {}, [{}], undefined];
    for (const problem of varieties.map((options) => kind.generate('seed', options))) {
      for (const [key, value] of Object.entries(problem)) {
        const inside = Array.isArray(value)
          ? damage.map((item) => value.with(0, item ?? null))
          : [];
        for (const replacement of [...damage, ...inside]) {
          const damaged = { ...problem, [key]: replacement };
          explaining(damaged, () => {
            try {
              expect(grade(damaged, openProblem(damaged).reference().solution).score).toBe(1);
            } catch (error) {
              if (!(error instanceof InvalidProblem)) throw error;
            }
          });
        }
      }
    }
  });

  test('describes its options as JSON Schema', () => {
    const { optionsSchema } = describeKinds().find((described) => described.id === id);
    const used = oracle.varieties.flatMap((options) => Object.keys(options));
    expect(Object.keys(optionsSchema.properties)).toEqual(expect.arrayContaining(used));
  });

  test('has a sheet with steps, conventions and an example, and a checked, explained solution', () => {
    forEach([...generated(), ...small()], (task) => {
      const { sheet } = task;
      const { solution, checks } = task.reference();
      expect(sheetSchema.parse(JSON.parse(JSON.stringify(sheet)))).toEqual(sheet);
      expect(solutionSchema.parse(JSON.parse(JSON.stringify(solution)))).toEqual(solution);
      expect(sheet.prompt).toMatch(/^.+(\n\d\. [A-Z].*\.)+$/);
      expect(sheet.conventions).not.toEqual([]);
      expect(sheet.example.row).not.toEqual({});
      expect(checks).not.toEqual([]);
      expect([...solution.steps, ...solution.notes].join('')).not.toBe('');
      expect(solution.steps).not.toContain('');
      expect(JSON.stringify([sheet, solution, checks])).not.toMatch(/undefined|NaN|\[object/);
    });
  });

  test('finds the optimum that brute force finds', () => {
    forEach(small(), (task, problem) => {
      const optimum = oracle.optimum(problem);
      const expected =
        optimum === undefined
          ? undefined
          : optimum === '∞'
            ? optimum
            : format(parseLiteral(String(optimum)));
      expect(task.solve().optimum).toBe(expected);
    });
  });

  test('gives its solution full marks, with nothing carried', () => {
    forEach([...generated(), ...small()], (task, problem) => {
      expect(grade(problem, task.solve().answer, 0).score).toBe(1);
    });
  });

  test('reads its solution back from CSV', async () => {
    for (const problem of [...generated(), ...small()]) {
      const task = openProblem(problem);
      const { answer } = task.solve();
      const csv = writeAnswerCsv(task.sheet, answer);
      const read = await readAnswerFile(task, Buffer.from(csv)).then(answerFingerprint, String);
      const expected = answerFingerprint(readAnswer(task, answer));
      explaining({ problem, csv }, () => expect(read).toBe(expected));
    }
  });

  test('gives every legal answer full marks, with nothing carried', () => {
    forEach(small(), (_task, problem) => {
      const answers = oracle.legalAnswers(problem);
      expect(answers).not.toEqual([]);
      for (const answer of answers) {
        explaining(answer, () => expect(grade(problem, answer, 0).score).toBe(1));
      }
    });
  });

  test('gives a changed cell full marks exactly when the answer is still legal', () => {
    const random = seededRandom('changes');
    forEach(small(), (task, problem) => {
      const print = (answer) => answerFingerprint(readAnswer(task, answer));
      const legal = new Set(oracle.legalAnswers(problem).map(print));
      for (const { answer } of withOneCellChanged(task.sheet, task.solve().answer, random)) {
        const isLegal = oracle.isLegal?.(problem, answer) ?? legal.has(print(answer));
        expectScore(problem, answer, (score) => (isLegal ? score.toBe(1) : score.toBeLessThan(1)));
      }
    });
  });

  if (!oracle.slipMayCostMore) {
    test('takes at most one row for one miswritten number', () => {
      const random = seededRandom('slips');
      forEach(generated(), (task, problem) => {
        const { answer: right } = task.solve();
        const { rows, fields } = grade(problem, right);
        const units = rows.filter((row) => !row.optional).length + Object.keys(fields).length;
        for (const { slot, answer } of withOneCellChanged(task.sheet, right, random)) {
          if (!slot.type.startsWith('number')) continue;
          expectScore(problem, answer, (score) => score.toBeGreaterThan(1 - 1 / units - 0.0001));
        }
      });
    });
  }

  test('gives an empty sheet 0', () => {
    forEach([...generated(), ...small()], (_task, problem) => {
      expect(grade(problem, { rows: [] }).score).toBe(0);
    });
  });

  test('has a case for every diagnosis code', () => {
    const rules = [...generated(), ...small()].flatMap((problem) =>
      openProblem(problem).followWrongRules(),
    );
    const covered = [...oracle.cases, ...rules].map(({ code }) => code);
    expect(Object.keys(kind.codes).filter((code) => !covered.includes(code))).toEqual([]);
  });

  test('gives each of its codes a label of its own', () => {
    const labels = Object.values({ ...kind.codes, ...ENGINE_CODES }).map(({ label }) => label);
    expect(labels).toEqual([...new Set(labels)]);
  });

  test.each(oracle.cases)('names $code', ({ code, problem, answer, score, byCells = score }) => {
    const result = grade(problem, answer);
    expect(codesOf(result)).toContain(code);
    expect(result.score).toBeCloseTo(score, 3);
    expect(gradeByCells(problem, answer).score).toBeCloseTo(byCells, 3);
  });
});
