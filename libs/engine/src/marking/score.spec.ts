import { expect, test } from '@jest/globals';
import { times } from '../arrays.js';
import { decision, slip } from './codes.js';
import { gradeAnswer } from './grade.js';
import { afterUnrelated, BLANK, CARRIED, CORRECT, wrong } from './marks.js';

const codes = { sum: slip('Added wrongly'), pick: decision('Picked wrongly') };
const RIGHT = { cells: { pick: CORRECT, sum: CORRECT } };
const SLIP = { cells: { pick: CORRECT, sum: wrong('sum', 'No.') } };
const WRONG_PICK = { cells: { pick: wrong('pick', 'No.'), sum: CARRIED } };
const UNNEEDED = { cells: { pick: CARRIED, sum: CARRIED }, isUnneeded: true };

/** A table of ten rows that ends with these. */
const graded = (last, more = {}, marking = 'decisions') => {
  const rows = [...times(10 - last.length, () => RIGHT), ...last];
  const task = { codes, mark: () => ({ rows, fields: {}, ...more }) };
  return gradeAnswer(task, { rows: [], fields: {} }, { marking });
};

test('a slip costs its cell, and needs no explanation', () => {
  expect(graded([SLIP])).not.toHaveProperty('explanation');
  expect([graded([SLIP]).score, graded([SLIP, SLIP]).score]).toEqual([0.95, 0.9]);
});

test('one wrong decision costs its row, and each further one costs more', () => {
  const scores = times(6, (more) => graded(times(more + 1, () => WRONG_PICK)).score);
  expect(scores).toEqual([0.9, 0.64, 0.42, 0.24, 0.1, 0]);
});

test('the explanation gives the figures from which the score follows', () => {
  expect(graded([WRONG_PICK, WRONG_PICK]).explanation.at(-1)).toBe(
    'Your work earns 80% before wrong decisions are counted. With 2 wrong out of 10 decisions, you keep 80% of that.',
  );
});

test('a step that leaves no choice is not counted among the decisions', () => {
  const forced = times(5, () => ({ ...RIGHT, isForced: true }));
  expect(graded([WRONG_PICK, WRONG_PICK, ...forced]).score).toBe(0.48);
});

test('a run of unrelated rows is one wrong decision', () => {
  const lost = { cells: { pick: afterUnrelated(8), sum: afterUnrelated(8) } };
  expect(graded([lost, lost, lost]).score).toBe(0.7);
});

test('a wrong rule, or a column that is wrong in most rows, gets at most half marks', () => {
  expect(graded([WRONG_PICK], { wrongRule: 'pick' })).toMatchObject({
    score: 0.5,
    wrongRule: 'pick',
  });
  expect(graded(times(5, () => SLIP)).score).toBe(0.75);
  expect(graded(times(6, () => SLIP)).score).toBe(0.5);
});

test('rows that a mistake made unnecessary earn nothing, and one of them is excused', () => {
  const { score, rows } = graded([WRONG_PICK, UNNEEDED, UNNEEDED, UNNEEDED]);
  expect(score).toBe(0.6667);
  expect(rows.slice(7).map((row) => row.optional ?? row.cells.pick.code)).toEqual([
    true,
    'ended-early',
    'ended-early',
  ]);
});

test('the entries of a row share it, and a wrong one costs only itself', () => {
  const entries = [wrong('pick', 'No.'), CORRECT, CARRIED, CORRECT];
  expect(graded([{ cells: { best: entries[0] }, entries }]).score).toBe(0.975);
});

test('by cells, every cell has its share and nothing else counts', () => {
  const result = graded([WRONG_PICK, WRONG_PICK, UNNEEDED], { wrongRule: 'pick' }, 'cells');
  expect(result.score).toBe(0.9);
  expect(result).not.toHaveProperty('explanation');
});

test('decisions that are skipped count with the wrong ones towards a lost column', () => {
  const skipped = { cells: { pick: BLANK, sum: BLANK } };
  const rows = [...times(5, () => skipped), WRONG_PICK];
  const fields = { first: CORRECT, second: CORRECT, third: CORRECT, fourth: CORRECT };
  expect(graded(rows, { fields, deciding: ['pick'] }).score).toBe(0.5);
});
