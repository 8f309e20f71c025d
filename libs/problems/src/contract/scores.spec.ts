// Holds every kind to the figures in docs/marking.md. With SCORE_TABLE=1 it prints what it measures.
import { gradeAnswer, InputError, readAnswer, seededRandom, times } from '#engine';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { kinds } from '../registry.js';
import type { Oracle } from './oracle.fixture.js';
import { SHEET_GUESSERS } from './sheet-students.fixture.js';

const VARIANTS = 200;
/** Answers made from the sheet alone are far from right on any variant, and slow to mark. */
const BLIND_VARIANTS = 50;
const ROUNDING = 0.0001;

const layouts = [];
for (const kind of kinds) {
  const oracle: Oracle = (await import(`../${kind.id}/oracle.fixture.js`)).oracle;
  for (const options of [{}, ...(oracle.layouts ?? [])]) {
    layouts.push({ name: `${kind.id} ${JSON.stringify(options)}`, kind, oracle, options });
  }
}

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const meanScore = (results) => mean(results.map(({ score }) => score));
const report = [];
afterAll(() => process.env.SCORE_TABLE && process.stdout.write(`${report.join('\n')}\n`));

describe.each(layouts)('$name', ({ name, kind, oracle, options }) => {
  let variants;
  let oneSlip;
  const random = seededRandom(name);
  const print = (student, figure) => report.push(`${name} | ${student} | ${figure.toFixed(3)}`);

  /** Marks what a student hands in for each variant. An unreadable answer earns nothing. */
  const sit = (student, answerTo) => {
    const results = variants.flatMap((variant, index) => {
      const { task } = variant;
      const answer = answerTo(variant, index);
      if (!answer) return [];
      const result = { index, problem: task.problem, answer, units: variant.units };
      try {
        return { ...result, ...gradeAnswer(task, readAnswer(task, answer)) };
      } catch (error) {
        if (error instanceof InputError) return { ...result, score: 0 };
        throw error;
      }
    });
    if (results.length > 0) print(student, meanScore(results));
    return results;
  };
  const simulated = (student) => sit(student, ({ task }) => task.simulate(student, random));
  /** The first result that fails, in a form that can be pasted into a test. */
  const firstWhere = (results, fails) => {
    const found = results.find(fails);
    return (
      found && JSON.stringify({ problem: found.problem, answer: found.answer, score: found.score })
    );
  };
  const losesMoreThan =
    (rows) =>
    ({ score, units }) =>
      score < 1 - rows / units - ROUNDING;

  beforeAll(() => {
    variants = times(VARIANTS, (seed) => {
      const task = kind.open(kind.generate(`scores ${seed}`, options));
      const solution = task.solve().answer;
      const { rows, fields } = gradeAnswer(task, readAnswer(task, solution));
      const units = rows.filter((row) => !row.optional).length + Object.keys(fields).length;
      return { task, sheet: task.sheet, solution, units };
    });
    oneSlip = simulated('one-slip');
  });

  test('a student who knows the algorithm gets full marks', () => {
    const results = simulated('knows-it');
    expect(results).toHaveLength(VARIANTS);
    expect(firstWhere(results, ({ score }) => score < 1)).toBeUndefined();
  });

  test('one slip costs something, and at most its row', () => {
    expect(firstWhere(oneSlip, losesMoreThan(1))).toBeUndefined();
    expect(firstWhere(oneSlip, ({ score, wrongRule }) => score === 1 || wrongRule)).toBeUndefined();
  });

  test('one wrong decision, then right work, loses that row and no more', () => {
    const results = simulated('one-wrong-decision');
    expect(results.length).toBeGreaterThan(VARIANTS / 2);
    // A row that the wrong decision made unnecessary is not counted, so the rest weigh more.
    const counted = results.map((result) => {
      const unneeded = result.rows?.filter((row) => row.optional && !row.answerRow).length ?? 0;
      return { ...result, units: result.units - unneeded };
    });
    expect(firstWhere(counted, losesMoreThan(1))).toBeUndefined();
    expect(firstWhere(results, ({ score }) => score === 1)).toBeUndefined();
  });

  // An invented instance that lacks a row is another instance, which may be no answer at all.
  if (!oracle.slipMayCostMore) {
    test('a skipped row and a slip lose those two rows', () => {
      const results = sit('a skipped row and a slip', ({ task }) => {
        const answer = task.simulate('one-slip', random);
        if (!answer || answer.rows.length < 2) return undefined;
        return {
          ...answer,
          rows: answer.rows.toSpliced(random.between(0, answer.rows.length - 1), 1),
        };
      });
      expect(firstWhere(results, losesMoreThan(2))).toBeUndefined();
    });
  }

  test('each known wrong rule is named, and gets at most half marks on every variant', () => {
    const followed = variants.map(({ task }) => task.followWrongRules(random));
    for (const code of new Set(followed.flat().map((rule) => rule.code))) {
      const results = sit(
        `known rule: ${code}`,
        (_variant, index) => followed[index].find((rule) => rule.code === code)?.answer,
      );
      expect(firstWhere(results, ({ score }) => score > 0.5)).toBeUndefined();
      // Under some tie-breaks, two rules may give one table. Then both are described.
      expect(firstWhere(results, ({ wrongRule }) => !wrongRule)).toBeUndefined();
      expect([
        code,
        mean(results.map(({ wrongRule }) => Number(wrongRule === code))) > 0.9,
      ]).toEqual([code, true]);
    }
  });

  test('any wrong rule gets at most half marks on average', () => {
    const means = Object.entries(oracle.wrongRules).map(([rule, follow]) => [
      rule,
      meanScore(sit(`rule: ${rule}`, ({ task }) => follow(task.problem, random))),
    ]);
    expect(means).not.toEqual([]);
    expect(means.filter(([, score]) => score > 0.5)).toEqual([]);
  });

  test('guessing earns little, and hardly ever as much as one slip', () => {
    const guessers = {
      'random moves': ({ task }) => task.simulate('guesses', random),
      ...mapValues(
        oracle.guessers,
        (guess) =>
          ({ task }) =>
            guess(task.problem, random),
      ),
    };
    const blind = mapValues(
      SHEET_GUESSERS,
      (guess) => (variant, index) =>
        index < BLIND_VARIANTS &&
        guess({ ...variant, classmate: variants.at(index - 1).solution, random }),
    );
    const slipScores = new Map(oneSlip.map(({ index, score }) => [index, score]));
    const figures = Object.entries({ ...guessers, ...blind }).flatMap(([guesser, guess]) => {
      const results = sit(`guess: ${guesser}`, guess);
      if (results.length === 0) return [];
      // Where no slip is possible, a guess must not reach full marks.
      const asGood = mean(
        results.map(({ index, score }) => Number(score >= (slipScores.get(index) ?? 1))),
      );
      if (asGood > 0) print(`as good as one slip: ${guesser}`, asGood);
      return { guesser, score: meanScore(results), asGood };
    });
    // Those who do not even work the arithmetic would flatter the mean.
    const working = figures.filter(({ guesser }) => guesser in guessers);
    print('all guessers who work the arithmetic', meanScore(working));
    expect(figures.filter(({ score, asGood }) => score > 0.5 || asGood > 0.01)).toEqual([]);
    expect(meanScore(working)).toBeLessThanOrEqual(0.3);
  });

  test('variants have as many rows, and no pattern of decisions fits more than a third', () => {
    const counts = new Map();
    for (const { task } of variants) {
      const pattern = oracle.pattern(task.problem);
      counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
    }
    const commonest = Math.max(...counts.values()) / VARIANTS;
    print('commonest pattern', commonest);
    expect(commonest).toBeLessThanOrEqual(1 / 3);
    expect(new Set(variants.map(({ units }) => units)).size).toBe(1);
  });
});

function mapValues(record, change) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
