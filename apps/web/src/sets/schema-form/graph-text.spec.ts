import { expect, test } from '@jest/globals';
import { readGraphText, writeGraphText } from './graph-text';

function read(text: string, isDirected = false, isWeighted = true) {
  const graph = readGraphText(text, isWeighted, isDirected);
  if (typeof graph === 'string') return graph;
  return graph.edges
    .map(([from, to, weight]) => `${from}${graph.mustBeDirected ? '>' : '-'}${to} ${weight}`.trim())
    .join(', ');
}

test.each([
  'A B 4\nA C 2.5\nB C -1',
  '\ufefffrom,to,weight\r\nA,B,4\r\nA,C,2.5\r\nB,C,-1\r\n\r\n',
  'A\tB\t4\nA\tC\t2,5\nB\tC\t−1',
  '# roads\nA-B: 4\nA – C (2.5)\nBC = -1',
  'A-B 4, A-C 2.5, B-C -1',
  'A B 4; A C 2,5; B C -1',
  'A B 4, A C 2.5, B C -1',
  '[["A", "B", 4], ["A", "C", 2.5], ["B", "C", -1]]',
  '[\n  ["A", "B", 4],\n  ["A", "C", 2.5],\n  ["B", "C", -1]\n]',
  '(A, B): 4\n(A, C): 2.5\n(B, C): -1',
  '| From | To | Weight |\n|---|---|---|\n| A | B | 4 |\n| A | C | 2.5 |\n| B | C | -1 |',
  '0 4 2.5\n4 0 -1\n2.5 -1 0',
  '[[0, 4, 2.5], [4, 0, -1], [2.5, -1, 0]]',
  '  A B C\nA - 4 2.5\nB 4 - -1\nC 2.5 -1 -',
  '\tA\tB\tC\nA\t\t4\t2,5\nB\t\t\t-1\nC\t\t\t',
  'A,B,C\n0,4,2.5\n4,0,-1\n2.5,-1,0',
  'A 0 4 2.5\nB 4 0 -1\nC 2.5 -1 0',
])('%j is a triangle', (text) => expect(read(text)).toBe('A-B 4, A-C 2.5, B-C -1'));

test.each([
  ['A -> B 1\nB→C: 2\nC <-> A 3', 'A>B 1, B>C 2, C>A 3, A>C 3'],
  ['0 1 0\n0 0 2\n3 0 0', 'A>B 1, B>C 2, C>A 3'],
  ['0 0 inf\n∞ 0 2\n3 - 0', 'A>B 0, B>C 2, C>A 3'],
  ['0 1 5\n1 2 3\n0 2 4', '0-1 5, 1-2 3, 0-2 4'],
  ['3\n2\n0 1 .5\n1 2 1/3', '0-1 .5, 1-2 1/3'],
  ['3 2\n1 2 5\n2 3 6', '1-2 5, 2-3 6'],
  ['New York, Saint-Denis, 7', 'New York-Saint-Denis 7'],
  [',1,2,3\n1,0,7,0\n2,7,0,8\n3,0,8,0', '1-2 7, 2-3 8'],
])('%j is read as %s', (text, edges) => expect(read(text)).toBe(edges));

test('a symmetric matrix of a directed graph has each edge both ways', () => {
  expect(read('0 4\n4 0', true)).toBe('A-B 4, B-A 4');
});

test('a kind without weights takes pairs', () =>
  expect(read('1 2\n2-3\n3, 4', false, false)).toBe('1-2, 2-3, 3-4'));

test.each([
  ['A B 4\nB C 2', 'A-B 4, B-C 2'],
  ['A -> B 4\nB -> C 2', 'A>B 4, B>C 2'],
  ['Room 1 -> Room 2\nRoom 1 -> Room 3', 'Room 1>Room 2, Room 1>Room 3'],
  ['1 - 2\n2 - 3', '1-2, 2-3'],
])('a kind without weights reads %j as %s', (text, edges) =>
  expect(read(text, false, false)).toBe(edges),
);

test.each([
  ['A B 1\n\nB C', /^Line 3 is not an edge/],
  ['A B 1\nB C 2 3', /^Line 2 is not an edge/],
  ['A-B 2 3', /^Line 1 is not an edge/],
  ['0 1 2 3\n1 0 4 5\n2 4 0 6', /as many rows as columns/],
  [' \n', /^Type or paste/],
])('%j is refused with the reason', (text, reason) => expect(read(text)).toMatch(reason));

test.each([
  [[['A', 'B', '4']], ['C', 'B', 'A']],
  [[['New York', 'a-b', '1/3']], undefined],
  [
    [
      ['0', '1', '5'],
      ['2', '0', '3'],
      ['1', '2', '0'],
    ],
    undefined,
  ],
])('%j is read back as it was written', (edges, vertices) => {
  expect(readGraphText(writeGraphText(edges, vertices), true, false)).toMatchObject({
    edges,
    vertices,
  });
});
