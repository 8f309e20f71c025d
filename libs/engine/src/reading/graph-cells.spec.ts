import { describe, expect, test } from '@jest/globals';
import { Literals } from './cell-context.js';
import { UnreadableCell } from './unreadable-cell.js';
import { readCell } from './read-cell.js';

function read(slot, typed) {
  const value = readCell(typed, {
    slot,
    rowsBefore: 0,
    literals: new Literals({ digitLimit: 40 }),
  });
  return value instanceof UnreadableCell ? `${value.code}: ${value.message}` : value;
}

function edges(pairs: [string, string][], edge = 'undirected') {
  const ends = new Map(pairs.map((pair) => [pair.join('-'), pair]));
  return { key: 'edge', label: 'Edge', type: 'name', edge, choices: [...ends.keys()], ends };
}

describe('an edge', () => {
  const letters = edges([
    ['A', 'B'],
    ['B', 'C'],
  ]);

  test.each([
    ...['A-B', 'B-A', 'AB', 'ba', 'A B', 'A, B', '(A, B)', '(b,a)', '{A, B}', '[A;B]', '<A, B>'],
    ...['A→B', 'B ↔ A', 'A -> B', 'A<->B', 'A – B', 'A—B', 'A−B', 'A--B', 'A to B', 'Ａ－Ｂ'],
    ...['edge AB', 'Edge: (A, B)', 'A-B (4)', 'AB: 4', '(A, B) = -0.5', '**A-B**', '$(A,B)$'],
  ])('may be typed %s', (typed) => expect(read(letters, typed)).toBe('A-B'));

  test('may be a list of its ends, or blank', () => {
    expect(read(letters, ['B', 'A'])).toBe('A-B');
    expect(read(letters, '–')).toBeUndefined();
  });

  test.each([
    ['Winston-Salem - new york', 'New York-Winston-Salem'],
    ['(Winston-Salem, New York)', 'New York-Winston-Salem'],
    ['v10v1', 'v1-v10'],
    ['v1 v10', 'v1-v10'],
  ])('may have longer names: %s', (typed, name) => {
    const slot = edges([
      ['New York', 'Winston-Salem'],
      ['v1', 'v10'],
    ]);
    expect(read(slot, typed)).toBe(name);
  });

  test('between numbers is sent back only if it could be two edges', () => {
    const slot = edges([
      ['1', '12'],
      ['2', '11'],
      ['1', '2'],
    ]);
    expect([read(slot, 21), read(slot, '11-2'), read(slot, '121')]).toEqual([
      '1-2',
      '2-11',
      '1-12',
    ]);
    expect(read(slot, '112')).toMatch(
      /^ambiguous-edge: "112" could be (1-12 or 2-11|2-11 or 1-12)/,
    );
    expect(read(slot, '2026-01-12')).toMatch(/^date-for-edge: .* an edge such as 3-10/);
    expect(read(slot, '12-Jan')).toMatch(/^date-for-edge/);
  });

  test('goes one way in a directed graph', () => {
    const slot = edges([['A', 'B']], 'directed');
    expect(read(slot, 'A→B')).toBe('A-B');
    expect(read(slot, 'BA')).toBe('unknown-edge: The graph has no edge from B to A.');
  });

  test('that is not in the graph is sent back', () => {
    expect(read(letters, 'A-C')).toBe('unknown-edge: The graph has no edge between A and C.');
  });

  test.each(['A', 'A-Z', 'A-B-C', 'AB or BC', 'AB, BC', 'AB (or BC)', '4'])(
    '%s is no edge',
    (typed) => expect(read(letters, typed)).toMatch(/^not-an-edge: .* as in A-B\.$/),
  );
});

describe('groups', () => {
  const slot = { key: 'sets', label: 'Sets', type: 'names', grouped: true, choices: [...'ABCDE'] };

  test.each([
    ...['{A, B}; {C, D}', '{d c}{b a}{e}', '{{A,B},{C,D},{E}}', '(AB) (CD)', '[A-B], [C-D]'],
    ...['A B | C D', 'A, B; C, D; E', 'AB CD E', 'AB, CD', 'A B, C D'],
  ])('may be typed %s', (typed) => expect(read(slot, typed)).toEqual(['{A, B}', '{C, D}']));

  test.each([['A B'], ['B, A'], ['AB'], [['A', 'B']]])('%j is one group', (typed) => {
    expect(read(slot, typed)).toEqual(['{A, B}']);
  });

  test('a name on its own is left out, unless it is also in a group', () => {
    expect(read(slot, '{A} {B} {C}')).toEqual([]);
    expect(read(slot, '{A, B} {B}')).toEqual(['{A, B}', '{B}']);
  });

  test.each([
    ['{A, B} C D', 'not-groups'],
    ['{A, B', 'not-groups'],
    ['{A, Z}', 'unknown-name'],
  ])('%s is sent back', (typed, code) => expect(read(slot, typed)).toMatch(code));
});

test.each([
  ['B-C, A-B', ['A-B', 'B-C']],
  ['{(B, A), (C, B)}', ['A-B', 'B-C']],
  ['AB BA', ['A-B']],
  ['A-B, C', expect.stringMatching(/^not-an-edge/)],
  ['A-C', 'unknown-edge: The graph has no edge between A and C.'],
])('a list of edges may be typed %s', (typed, expected) => {
  const slot = edges([
    ['A', 'B'],
    ['B', 'C'],
  ]);
  expect(read({ ...slot, type: 'names' }, typed)).toEqual(expected);
});
