import { describe, expect, test } from '@jest/globals';
import { times } from '#engine';
import { kinds } from '#problems';
import {
  blindAnswers,
  scrambled,
  withOneCellChanged,
} from '../../../../problems/src/contract/altered-answers.fixture.js';
import {
  type TestStudent,
  bytesOf,
  losesMarks,
  matcherFor,
  misread,
  randomFor,
  scoreOf,
  makeClass,
  makeStudent,
} from './class.fixture.js';
import { MIN_FIT_SCORE } from './compare.work.js';
import type { AnswerText } from './features.js';

const CLASS = 30;
const LARGE_CLASS = 200;
const SLIPS_PER_STUDENT = 40;
/** Every table of these has the same few small numbers, which are too little evidence. */
const UNTRACED = ['lcs', 'edit-distance', 'coin-change'];

/** Each student hands in something made from the next one's work. Returns how many are traced to it. */
async function traced(
  students: TestStudent[],
  copyOf: (source: TestStudent) => AnswerText,
  handedIn?: AnswerText[],
) {
  const matcher = await matcherFor(students, handedIn);
  let found = 0;
  for (const [index, student] of students.entries()) {
    const source = students[(index + 1) % students.length];
    const matchedVariants = await matcher.match(student, bytesOf(copyOf(source)));
    expect(matchedVariants.filter(({ problem }) => problem !== source.problem)).toEqual([]);
    if (matchedVariants.includes(source)) found++;
  }
  return found;
}

describe.each(kinds.map(({ id }) => id))('%s', (kind) => {
  if (!UNTRACED.includes(kind)) {
    test('copies are traced to their source, most of them even with a slip', async () => {
      const random = randomFor(kind);
      const students = makeClass(kind, CLASS);
      expect(await traced(students, ({ right }) => right)).toBe(CLASS);
      // Some slips leave an answer that fits nobody, as when a counterexample no longer is one.
      const slipped = (source: TestStudent) =>
        random.pick(
          withOneCellChanged(source.task.sheet, source.right, random)
            .map(({ answer }) => answer)
            .filter((answer) => (scoreOf(source, answer) ?? 0) >= MIN_FIT_SCORE),
        );
      expect(await traced(students, slipped)).toBeGreaterThanOrEqual(0.8 * CLASS);
    });
  }

  test('no slip, misreading, muddle or lazy table of a student’s own is flagged', async () => {
    const random = randomFor(kind);
    const students = makeClass(kind, CLASS);
    const matcher = await matcherFor(students);
    let tried = 0;
    for (const [seat, student] of students.entries()) {
      const { sheet } = student.task;
      const slips = withOneCellChanged(sheet, student.right, random).map(({ answer }) => answer);
      // A large table has hundreds of possible slips, so the students share them out.
      const stride = Math.ceil(slips.length / SLIPS_PER_STUDENT);
      const answers = [
        ...slips.filter((_, index) => index % stride === seat % stride),
        ...times(5, () => misread(student, random)).flat(),
        ...times(10, () => scrambled(sheet, student.right, random)),
        ...blindAnswers(sheet, student.right),
      ].filter((answer) => losesMarks(student, answer));
      for (const answer of answers)
        expect(await matcher.match(student, bytesOf(answer))).toEqual([]);
      tried += answers.length;
    }
    expect(tried).toBeGreaterThan(8 * CLASS);
  });
});

test('another tie-break is nearly always traced, though nobody handed it in', async () => {
  const students = makeClass('fractional-knapsack', CLASS, { ties: 'some' });
  // With the items in reverse, the solver takes the other of two equal ratios first.
  const otherWay = ({ task }: TestStudent): AnswerText => {
    const items = (task.problem.items as object[]).map((item, index) => ({
      ...item,
      name: 'ABCDEF'[index],
    }));
    return makeStudent({ ...task.problem, items: items.reverse() }).right;
  };
  for (const student of students) {
    expect(otherWay(student)).not.toEqual(student.right);
    expect(scoreOf(student, otherWay(student))).toBe(1);
  }
  expect(await traced(students, otherWay)).toBeGreaterThanOrEqual(CLASS - 1);
});

test('a code with its digits mirrored is traced once its author has handed it in', async () => {
  const students = makeClass('huffman-code', CLASS);
  const mirrored = ({ right }: TestStudent): AnswerText => ({
    ...right,
    rows: right.rows.map((row) => ({
      ...row,
      code: row.code.replace(/./g, (bit) => `${1 - Number(bit)}`),
    })),
  });
  expect(await traced(students, mirrored, students.map(mirrored))).toBeGreaterThanOrEqual(
    CLASS - 1,
  );
});

test('a variant equal to the student’s own is never a match, and equal classmates come together', async () => {
  const weights = [131, 257, 389, 412, 578, 643];
  const [own, shuffled] = [weights, [...weights].reverse()].map((list) =>
    makeStudent({ kind: 'heap-trace', weights: list }),
  );
  const [other] = makeClass('heap-trace', 1, { min: 100, max: 999 });
  const twins = [other, { ...other }];
  const matcher = await matcherFor([own, { ...shuffled, fingerprint: own.fingerprint }, ...twins]);
  expect(await matcher.match(own, bytesOf(shuffled.right))).toEqual([]);
  expect(await matcher.match(own, bytesOf(other.right))).toEqual(twins);
});

test('an answer too short to be anybody’s is not flagged, though it fits a classmate', async () => {
  const students = makeClass('prefix-decode', LARGE_CLASS, { ask: 'prefix-free' });
  expect(await traced(students, ({ right }) => right)).toBe(0);
});

describe('with less asked', () => {
  test('one number is never taken for a copy, since a mistake may give it too', async () => {
    const students = makeClass('huffman-table', CLASS, { ask: ['optimum'] });
    expect(await traced(students, ({ right }) => right)).toBe(0);
  });

  test('a copied column is still traced', async () => {
    const students = makeClass('huffman-table', CLASS, { ask: ['total'] });
    expect(await traced(students, ({ right }) => right)).toBeGreaterThanOrEqual(0.8 * CLASS);
  });
});
