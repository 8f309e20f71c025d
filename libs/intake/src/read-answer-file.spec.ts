import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { times } from '#engine';
import { generateProblem, kinds, openProblem } from '#problems';
import { sampleSize } from '../../problems/src/contract/sample-size.fixture.js';
import { MAX_ANSWER_BYTES, writeAnswerCsv } from './index.js';
import { huffman, outcome } from './tasks.fixture.js';

it('refuses a file past the size limit', async () => {
  const file = new Uint8Array(MAX_ANSWER_BYTES + 1);
  expect(await outcome(huffman([1, 2]), file)).toBe('refused: An answer has at most 48 MB.');
});

it('reads the longest table, with one weight to a cell', async () => {
  const task = huffman(times(1000, (index) => 1 + ((index * 37) % 500)));
  const { answer } = task.solve();
  const spread = writeAnswerCsv(task.sheet, answer).replaceAll(' ', ',');
  const clean = answer.rows.map(({ weights, total }) => `${weights}|${total}`).join(' / ');
  expect((await outcome(task, spread)) === clean).toBe(true);
});

it.each(kinds.map(({ id }) => id))(
  'throws only a format error, whatever is sent for %s',
  async (id) => {
    const task = openProblem(generateProblem(id, 'any'));
    const labels = [...task.form.columns, ...task.form.fields].flatMap(({ key, label }) => [
      key,
      label,
    ]);
    const marks = [
      ...',,,;|\t\n\n\n   "#=:+-/.()[]{}*0112AB',
      'Step 1',
      'yes',
      'word',
      'sep=',
      '```',
    ];
    const piece = fc.constantFrom(...marks, ...labels);
    const csv = writeAnswerCsv(task.sheet, task.solve().answer);
    const damaged = fc
      .array(fc.tuple(fc.nat(csv.length), fc.nat(6), piece), { maxLength: 5 })
      .map((edits) =>
        edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), csv),
      );
    const files = fc.oneof(
      fc.uint8Array(),
      fc.string({ unit: piece, maxLength: 40, size: 'max' }),
      damaged,
    );
    const isSafe = fc.asyncProperty(files, async (file) => {
      await expect(outcome(task, file)).resolves.toEqual(expect.any(String));
    });
    await fc.assert(isSafe, { seed: 1, numRuns: sampleSize({ quick: 20, full: 300 }) });
  },
);
