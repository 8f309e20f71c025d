import { describe, expect, test } from '@jest/globals';
import { times } from '#engine';
import { kinds } from '#problems';
import {
  blindAnswers,
  scrambled,
  withOneCellChanged,
} from '../../../../problems/src/contract/altered-answers.fixture.js';
import type { Written } from './answer-index.js';
import {
  type Seat,
  bytesOf,
  losesMarks,
  matcherFor,
  misread,
  randomFor,
  scoreOf,
  seatClass,
  seatFor,
} from './class.fixture.js';
import { FITS } from './matcher.js';

const CLASS = 30;
const LARGE_CLASS = 200;
/** At its default size an answer is six names, which is too few to be sure of. */
const OPTIONS: Record<string, object> = { 'activity-exchange': { size: 20 } };

/** Each student hands in something made from the next one's work. Returns how many are traced to it. */
async function traced(seats: Seat[], copyOf: (source: Seat) => Written, handedIn?: Written[]) {
  const matcher = await matcherFor(seats, handedIn);
  let found = 0;
  for (const [index, seat] of seats.entries()) {
    const source = seats[(index + 1) % seats.length];
    const fitted = await matcher.match(seat, bytesOf(copyOf(source)));
    expect(fitted.filter(({ problem }) => problem !== source.problem)).toEqual([]);
    if (fitted.includes(source)) found++;
  }
  return found;
}

describe.each(kinds.map(({ id }) => id))('%s', (kind) => {
  test('copies are traced to their source, most of them even with a slip', async () => {
    const random = randomFor(kind);
    const seats = seatClass(kind, CLASS, OPTIONS[kind]);
    expect(await traced(seats, ({ right }) => right)).toBe(CLASS);
    // Some slips leave an answer that fits nobody, as when a counterexample no longer is one.
    const slipped = (source: Seat) =>
      random.pick(
        withOneCellChanged(source.task.sheet, source.right, random)
          .map(({ answer }) => answer)
          .filter((answer) => (scoreOf(source, answer) ?? 0) >= FITS),
      );
    expect(await traced(seats, slipped)).toBeGreaterThanOrEqual(0.8 * CLASS);
  });

  test('no slip, misreading, muddle or lazy table of a student’s own is flagged', async () => {
    const random = randomFor(kind);
    const seats = seatClass(kind, CLASS);
    const matcher = await matcherFor(seats);
    let tried = 0;
    for (const seat of seats) {
      const { sheet } = seat.task;
      const answers = [
        ...withOneCellChanged(sheet, seat.right, random).map(({ answer }) => answer),
        ...times(5, () => misread(seat, random)).flat(),
        ...times(10, () => scrambled(sheet, seat.right, random)),
        ...blindAnswers(sheet, seat.right),
      ].filter((answer) => losesMarks(seat, answer));
      for (const answer of answers) expect(await matcher.match(seat, bytesOf(answer))).toEqual([]);
      tried += answers.length;
    }
    expect(tried).toBeGreaterThan(8 * CLASS);
  });
});

test('another tie-break is nearly always traced, though nobody handed it in', async () => {
  const seats = seatClass('fractional-knapsack', CLASS, { ties: 'some' });
  // With the items in reverse, the solver takes the other of two equal ratios first.
  const otherWay = ({ task }: Seat): Written => {
    const items = (task.problem.items as object[]).map((item, index) => ({
      ...item,
      name: 'ABCDEF'[index],
    }));
    return seatFor({ ...task.problem, items: items.reverse() }).right;
  };
  for (const seat of seats) {
    expect(otherWay(seat)).not.toEqual(seat.right);
    expect(scoreOf(seat, otherWay(seat))).toBe(1);
  }
  expect(await traced(seats, otherWay)).toBeGreaterThanOrEqual(CLASS - 1);
});

test('a code with its digits mirrored is traced once its author has handed it in', async () => {
  const seats = seatClass('huffman-code', CLASS);
  const mirrored = ({ right }: Seat): Written => ({
    ...right,
    rows: right.rows.map((row) => ({
      ...row,
      code: row.code.replace(/./g, (bit) => `${1 - Number(bit)}`),
    })),
  });
  expect(await traced(seats, mirrored, seats.map(mirrored))).toBeGreaterThanOrEqual(CLASS - 1);
});

test('a variant equal to the student’s own is never a match, and equal classmates come together', async () => {
  const weights = [131, 257, 389, 412, 578, 643];
  const [own, shuffled] = [weights, [...weights].reverse()].map((list) =>
    seatFor({ kind: 'heap-trace', weights: list }),
  );
  const [other] = seatClass('heap-trace', 1, { min: 100, max: 999 });
  const twins = [other, { ...other }];
  const matcher = await matcherFor([own, { ...shuffled, fingerprint: own.fingerprint }, ...twins]);
  expect(await matcher.match(own, bytesOf(shuffled.right))).toEqual([]);
  expect(await matcher.match(own, bytesOf(other.right))).toEqual(twins);
});

test('an answer too short to be anybody’s is not flagged, though it fits a classmate', async () => {
  const seats = seatClass('prefix-decode', LARGE_CLASS, { ask: 'prefix-free' });
  expect(await traced(seats, ({ right }) => right)).toBe(0);
});
