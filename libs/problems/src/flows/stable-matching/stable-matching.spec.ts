import { expect, test } from '@jest/globals';
import { grade } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';

const lists = (text) =>
  Object.fromEntries(text.split(' ').map(([name, , ...list]) => [name, list]));
const solved = (proposers, receivers) =>
  openProblem({
    kind: 'stable-matching',
    proposers: lists(proposers),
    receivers: lists(receivers),
  }).reference().solution.answer;

test("chapter 4 of Erickson's Algorithms takes ten proposals", () => {
  const { rows, fields } = solved('A:tsrq B:rtqs C:trsq D:srqt', 'q:ABCD r:ADCB s:BACD t:DBCA');
  expect([rows.length, fields.matching]).toEqual([10, 's t q r']);
});

test("the question bank of Stanford's CS 161 has the same matching", () => {
  const { fields } = solved(
    'A:12345 B:45312 C:12354 D:42351 E:14523',
    '1:EDCBA 2:BACDE 3:EBACD 4:ABCDE 5:BAECD',
  );
  expect(fields.matching).toBe('2 4 3 5 1');
});

test.each([
  ['B-a, A-b', 1],
  ['{(A, b), (B, a)}', 1],
  ['a↔B b↔A', 1],
  ['A→a, B→b', 0],
])('a matching may be written as the pairs %s', (matching, isRight) => {
  const [proposers, receivers] = ['A:ab B:ab', 'a:BA b:AB'];
  const problem = {
    kind: 'stable-matching',
    proposers: lists(proposers),
    receivers: lists(receivers),
  };
  const { rows } = solved(proposers, receivers);
  expect(Number(grade(problem, { rows, fields: { matching } }).score === 1)).toBe(isRight);
});

test.each([
  ['A:xw', /"w" is not one of the receivers/],
  ['A:xx', /"x" is listed twice/],
])('the list %s is refused with the reason', (proposers, reason) => {
  expect(() => solved(proposers, 'x:A')).toThrow(reason);
});

test.each([3, 11, 15])('variants can be drawn with %i on each side', (size) => {
  const { proposers } = generateProblem('stable-matching', 'seed', { size });
  expect(Object.keys(proposers)).toHaveLength(size);
});
