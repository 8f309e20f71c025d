// Holds every kind to the figures in docs/marking.md. SCORE_TABLE=1 prints that page's table.
import { gradeAnswer, InputError, readAnswer, seededRandom, times } from '#engine';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { kinds } from '../registry.js';
import { oracles } from './problems.fixture.js';
import { SHEET_GUESSERS } from './sheet-students.fixture.js';

const VARIANTS = 200;
/** Answers that are far from right are slow to mark, so only the table takes every variant for them. */
const SAMPLE = process.env.SCORE_TABLE ? VARIANTS : 25;
/** A guesser's mean over the small sample may be this far above their mean over every variant. */
const SAMPLING_ERROR = SAMPLE < VARIANTS ? 0.03 : 0;
const ROUNDING = 0.0001;

const layouts = [];
for (const kind of kinds) {
  const oracle = oracles.get(kind.id);
  for (const options of [{}, ...(oracle.layouts ?? [])]) {
    layouts.push({ name: `${kind.id} ${JSON.stringify(options)}`, kind, oracle, options });
  }
}

const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const meanScore = (results) => mean(results.map(({ score }) => score));
const highest = (figures) => Math.max(...figures.map(({ score }) => score));

const table = [];
afterAll(() => {
  if (!process.env.SCORE_TABLE) return;
  const cell = (figure) => (Number.isNaN(figure) ? '' : (figure.toFixed?.(2) ?? figure));
  const lines = table.map((row) => `| ${Object.values(row).map(cell).join(' | ')} |\n`);
  process.stdout.write(lines.join(''));
});

describe.each(layouts)('$name', ({ name, kind, oracle, options }) => {
  let variants;
  let oneSlip;
  const random = seededRandom(name);
  const measured = {
    name,
    slip: NaN,
    decision: NaN,
    rule: 0,
    guess: NaN,
    guesses: NaN,
    pattern: NaN,
  };
  table.push(measured);

  /** Marks what a student hands in for each variant. An unreadable answer earns nothing. */
  const sit = (answerTo, count = SAMPLE) =>
    variants.slice(0, count).flatMap((variant, index) => {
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
  const simulated = (student) => sit(({ task }) => task.simulate(student, random), VARIANTS);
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
    measured.slip = meanScore(oneSlip);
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
    measured.decision = meanScore(results);
    // A row that the wrong decision made unnecessary is not counted, so the rest weigh more.
    const counted = results.map((result) => {
      const unneeded = result.rows?.filter((row) => row.optional && !row.answerRow).length ?? 0;
      return { ...result, units: result.units - unneeded };
    });
    expect(firstWhere(counted, losesMoreThan(1))).toBeUndefined();
    expect(firstWhere(results, ({ score }) => score === 1)).toBeUndefined();
  });

  // An invented instance that lacks a row is another instance, which may be no answer at all.
  if (!oracle.slipMayCostMore && !oracle.skipMayCostMore) {
    test('a skipped row and a slip lose those two rows', () => {
      const results = sit(({ task }) => {
        const answer = task.simulate('one-slip', random);
        if (!answer || answer.rows.length < 2) return undefined;
        return {
          ...answer,
          rows: answer.rows.toSpliced(random.between(0, answer.rows.length - 1), 1),
        };
      }, VARIANTS);
      // Two mistakes can by chance give the very table that a wrong rule or a worse route gives.
      expect(results.filter(losesMoreThan(2)).length).toBeLessThanOrEqual(VARIANTS / 100);
    });
  }

  test('each known wrong rule is named, and gets at most half marks on every variant', () => {
    const followed = variants.slice(0, SAMPLE).map(({ task }) => task.followWrongRules(random));
    for (const code of new Set(followed.flat().map((rule) => rule.code))) {
      const results = sit(
        (_variant, index) => followed[index].find((rule) => rule.code === code)?.answer,
      );
      measured.rule = Math.max(measured.rule, meanScore(results));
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
    const means = Object.entries(oracle.wrongRules).flatMap(([rule, follow]) => {
      const results = sit(({ task }) => follow(task.problem, random));
      return results.length > 0 ? { rule, score: meanScore(results) } : [];
    });
    measured.rule = Math.max(measured.rule, highest(means));
    expect(means).not.toEqual([]);
    expect(means.filter(({ score }) => score > 0.5)).toEqual([]);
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
        guess({ ...variant, classmate: variants.at(index - 1).solution, random }),
    );
    const slipScores = new Map(oneSlip.map(({ index, score }) => [index, score]));
    const figures = Object.entries({ ...guessers, ...blind }).flatMap(([guesser, guess]) => {
      const results = sit(guess);
      if (results.length === 0) return [];
      // Where no slip is possible, a guess must not reach full marks.
      const asGood = mean(
        results.map(({ index, score }) => Number(score >= (slipScores.get(index) ?? 1))),
      );
      return { guesser, score: meanScore(results), asGood };
    });
    // Those who do not even work the arithmetic would flatter the mean.
    const working = figures.filter(({ guesser }) => guesser in guessers);
    measured.guess = highest(figures);
    measured.guesses = meanScore(working);
    const mostLuck = Math.max(0.01, 1 / SAMPLE);
    expect(
      figures.filter(({ score, asGood }) => score > 0.5 + SAMPLING_ERROR || asGood > mostLuck),
    ).toEqual([]);
    expect(meanScore(working)).toBeLessThanOrEqual(0.3 + SAMPLING_ERROR);
  });

  test('variants have as many rows, and no pattern of decisions fits more than a third', () => {
    const counts = new Map();
    for (const { task } of variants) {
      const pattern = oracle.pattern(task.problem);
      counts.set(pattern, (counts.get(pattern) ?? 0) + 1);
    }
    const commonest = Math.max(...counts.values()) / VARIANTS;
    measured.pattern = commonest;
    expect(commonest).toBeLessThanOrEqual(1 / 3);
    expect(new Set(variants.map(({ units }) => units)).size).toBe(1);
  });
});

function mapValues(record, change) {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
