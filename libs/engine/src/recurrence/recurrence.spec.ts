import { expect, test } from '@jest/globals';
import { decision, slip } from '../marking/codes.js';
import { countMistakes } from '../marking/count-mistakes.js';
import { asAnswer } from '../marking/marker.js';
import { scoreByDecisions } from '../marking/score.js';
import { mistake } from '../marking/step-rules.js';
import { markWithRules } from '../marking/wrong-rules.js';
import { add, equal, integer, max, ONE, ZERO } from '../numbers/exact.js';
import { seededRandom } from '../random.js';
import { solveRecurrence } from './fill.js';
import { recurrenceMarker } from './recurrence-marker.js';

// The longest common subsequence of two words, whose entries also read the one to their left.
const [X, Y] = ['ABCD', 'ABACBD'];
const RIGHT = ['0111111', '0122222', '0122333', '0122334'];

const above = ({ rows, row }, index) => rows[row - 1]?.best[index] ?? ZERO;
const entryBy = (onMismatch) => (place) => {
  const { row, index } = place;
  if (index === 0) return ZERO;
  return X[row] === Y[index - 1] ? add(above(place, index - 1), ONE) : onMismatch(place);
};
const codes = { entry: decision('Entry'), count: slip('Count'), length: slip('Length') };
const lcs = {
  keys: [...X],
  keyColumn: 'letter',
  cells: {
    best: {
      value: entryBy((place) => max(above(place, place.index), place.left.best[place.index - 1])),
      choices: (place) => [above(place, place.index), add(above(place, place.index), ONE)],
      mistake: (_entry, _value, { index }) => mistake('entry', () => `Look at entry ${index}.`),
      list: {
        length: () => Y.length + 1,
        wrongLength: () => mistake('count', () => 'Count again.'),
        isCopy: (entry, place) => equal(entry, above(place, place.index)),
        mayOmitFirst: true,
      },
    },
  },
  fields: {
    length: {
      value: ({ state }) => state.rows.at(-1).best.at(-1),
      mistake: () => mistake('length', () => 'Look at the last entry.'),
    },
  },
  codes,
  overlooked: (place) => above(place, place.index),
  misconceptions: () => [
    {
      code: 'reset',
      description: 'start again at a mismatch',
      hint: 'Keep the best so far.',
      column: 'best',
      value: entryBy(() => ZERO),
    },
  ],
};
const marker = recurrenceMarker(lcs);

const textOf = (rows) => rows.map(({ best }) => best.join(''));
const marksOf = (work) => markWithRules(marker, asAnswer(work), codes);

/** Each line is a row of one-digit entries. An empty line is a row left out. */
function mark(lines: string[], length: number) {
  const rows = lines.flatMap((line, row) =>
    line ? { letter: X[row], best: [...line].map((digit) => integer(Number(digit))) } : [],
  );
  const marks = marksOf({ rows, fields: { length: integer(length) } });
  const cells = [...marks.rows.map((row) => row.cells.best), marks.fields.length];
  const found = cells.map(({ code, verdict }) => code ?? verdict);
  return { ...marks, found, score: scoreByDecisions(marks, codes, 1).share };
}

test('solves the table and its fields', () => {
  const { rows, fields } = solveRecurrence(lcs);
  expect(textOf(rows)).toEqual(RIGHT);
  expect(fields.length).toBe(integer(4));
});

test('counts only the entries that are not copies', () => {
  expect(mark(RIGHT, 4).rows.map((row) => row.entries.length)).toEqual([6, 5, 3, 1]);
});

test('one wrong entry costs one entry, and the rest of the table carries from it', () => {
  const { found, score } = mark(['0111111', '0122233', '0122333', '0122334'], 4);
  expect(found).toEqual(['correct', 'entry', 'correct', 'correct', 'correct']);
  expect(score).toBeCloseTo(1 - 1 / 5 / 5);
  expect(mark(['0111111', '0122222', '0122344', '0122345'], 5).found.slice(2)).toEqual([
    'entry',
    'carried',
    'carried',
  ]);
});

test('a wrong copy costs, though a right one earns nothing', () => {
  expect(mark(RIGHT.with(3, '0112334'), 4).score).toBeCloseTo(1 - 1 / 2 / 5);
});

test('a list may leave out its first entry, but no other', () => {
  const fromOne = RIGHT.map((line) => line.slice(1));
  expect(mark(fromOne, 4).score).toBe(1);
  expect(mark(RIGHT.with(2, '012333'), 4).found[2]).toBe('count');
});

test('a missing row may have been worked out or overlooked', () => {
  const found = ['correct', 'correct', 'blank'];
  expect(mark(RIGHT.with(2, ''), 4).found).toEqual([...found, 'correct', 'correct']);
  expect(mark([RIGHT[0], RIGHT[1], '', '0122223'], 3).found).toEqual([
    ...found,
    'carried',
    'carried',
  ]);
});

test('nothing carries from a table that stops several rows early', () => {
  expect(mark(RIGHT.slice(0, 2), 2).found.at(-1)).toBe('length');
});

test('a wrong rule is named once, and a missing row does not hide it', () => {
  const lines = textOf(marker.wrongRules()[0].work().rows);
  expect(mark(lines, 1)).toMatchObject({
    wrongRule: 'reset',
    notes: [expect.stringMatching(/^Your answer is what you get if you start again/)],
  });
  expect(mark(lines.slice(0, 3), 1)).toMatchObject({
    wrongRule: 'reset',
    notes: [expect.stringMatching(/^Most of your rows are what you get if you start again/)],
  });
});

test.each([
  ['knows-it', 0],
  ['one-slip', 1],
  ['one-wrong-decision', 1],
])('the simulated student "%s" makes %i mistakes', (student, mistakes) => {
  const random = seededRandom(student);
  for (let trial = 0; trial < 30; trial++) {
    const work = marker.simulate(student, random);
    expect(countMistakes(marksOf(work), codes).mistakes).toBe(mistakes);
    expect(marker.hasSeveralMistakes(asAnswer(work))).toBe(false);
  }
});
