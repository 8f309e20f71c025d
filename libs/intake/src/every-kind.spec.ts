import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { format, gradeAnswer, integer, parseLiteral, readAnswer, times } from '#engine';
import { generateProblem, kinds, openProblem } from '#problems';
import { sampleSize } from '../../problems/src/contract/sample-size.fixture.js';
import { readAnswerFile } from './read-answer-file.js';
import { STYLES } from './styles.fixture.js';
import { huffman, outcome, shown } from './tasks.fixture.js';

const SEEDS = sampleSize({ quick: 1, full: 3 });
const OPTIONS = sampleSize({ quick: 1, full: Infinity });
const styles = Object.entries(STYLES);

/** The default options, and each value of each option that has a few. */
function optionsOf(kind) {
  const { properties = {} } = kind.optionsSchema.toJSONSchema({ io: 'input' });
  const varied = Object.entries(properties).flatMap(([key, schema]) => {
    const values =
      schema.enum ?? (schema.type === 'boolean' ? [true, false] : key === 'k' ? [3] : []);
    return values.filter((value) => value !== schema.default).map((value) => ({ [key]: value }));
  });
  return [{}, ...varied].slice(0, OPTIONS).filter((options) => canBeMet(kind, options));
}

function canBeMet(kind, options) {
  try {
    return Boolean(generateProblem(kind.id, '0', options));
  } catch (error) {
    if (error.name === 'InvalidProblem') return false;
    throw error;
  }
}

/** A right first row of `lcs` can equal its starting row, so there the marker passes that over. */
function withoutStartingRow({ form, sheet }, read: string): string {
  const start = `${form.columns.map(({ key }) => sheet.start?.[key] ?? '').join('|')} / `;
  return sheet.start && !form.start && read.startsWith(start) ? read.slice(start.length) : read;
}

describe.each(kinds.map((kind) => [kind.id, kind]))('the solution of %s', (id, kind) => {
  const tasks = optionsOf(kind).flatMap((options) =>
    times(SEEDS, (seed) => openProblem(generateProblem(id, `${seed}`, options))),
  );

  it.each(styles)('reads the same as %s', async (_, render) => {
    expect(tasks).not.toHaveLength(0);
    for (const task of tasks) {
      const { answer } = task.solve();
      const file = await render(task.sheet, answer);
      const read = withoutStartingRow(task, await outcome(task, file));
      const context = {
        problem: JSON.stringify(task.problem),
        file: typeof file === 'string' && file,
      };
      expect({ ...context, read }).toEqual({
        ...context,
        read: shown(task, readAnswer(task, answer)),
      });
      expect(gradeAnswer(task, await readAnswerFile(task, Buffer.from(file))).score).toBe(1);
    }
  });
});

describe('a Huffman table with or without a slip', () => {
  const problems = fc.record({
    weights: fc.oneof(
      fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 9 }),
      fc.array(fc.nat(3000), { minLength: 2, maxLength: 9 }),
      fc.array(
        fc.integer({ min: 1, max: 300 }).map((n) => n / 100),
        { minLength: 2, maxLength: 7 },
      ),
    ),
    layout: fc.constantFrom('list', 'merge', 'pairs'),
    k: fc.constantFrom(2, 2, 3),
  });

  /** One number too high by one, or one weight lost from a row and those after it. */
  function slipped({ rows, fields }, slip, where) {
    const changed = rows.map((row, index) => {
      const from = where % rows.length;
      if (slip === 'total' && index === from) {
        return { ...row, total: format(parseLiteral(row.total).add(integer(1))) };
      }
      const weights = row.weights?.split(' ') ?? [];
      const loses = slip === 'lost' && index >= from && weights.length > 1;
      return loses ? { ...row, weights: weights.slice(0, -1).join(' ') } : row;
    });
    return { rows: changed, fields };
  }

  it.each(styles)('is never misread as %s', async (_, render) => {
    const slips = fc.constantFrom('none', 'total', 'lost');
    const readsTrue = fc.asyncProperty(problems, slips, fc.nat(), async (problem, slip, where) => {
      const task = huffman(problem.weights, problem);
      const answer = slipped(task.solve().answer, slip, where);
      const file = await render(task.sheet, answer);
      const read = await outcome(task, file);
      if (read.includes('or it could be') && slip !== 'none') return;
      const context = {
        problem: JSON.stringify(task.problem),
        file: typeof file === 'string' && file,
      };
      expect({ ...context, read }).toEqual({
        ...context,
        read: shown(task, readAnswer(task, answer)),
      });
    });
    await fc.assert(readsTrue, {
      seed: 1,
      numRuns: 15 * SEEDS,
      endOnFailure: true,
      includeErrorInReport: true,
    });
  });
});
