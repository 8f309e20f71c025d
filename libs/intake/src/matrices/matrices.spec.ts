import { describe, expect, test } from '@jest/globals';
import { gradeAnswer, readAnswer } from '#engine';
import { openProblem } from '#problems';
import { readAnswerFile } from '../read-answer-file.js';
import { outcome, shown } from '../tasks.fixture.js';

const named = (names: string, more = {}) =>
  openProblem({
    kind: 'floyd-warshall',
    directed: true,
    edges: [
      [names[0], names[1], 4],
      [names[1], names[2], -1],
      [names[2], names[0], 2],
      [names[0], names[2], 9],
    ],
    ...more,
  });
const right = (task) => shown(task, readAnswer(task, task.solve().answer));

const START = ['0 4 9', '∞ 0 -1', '2 ∞ 0'];
const AFTER = [
  ['0 4 9', '∞ 0 -1', '2 6 0'],
  ['0 4 3', '∞ 0 -1', '2 6 0'],
  ['0 4 3', '1 0 -1', '2 6 0'],
];
const PREDECESSORS = [
  ['- A A', '- - B', 'C A -'],
  ['- A B', '- - B', 'C A -'],
  ['- A B', 'C - B', 'C A -'],
];

const stacked = (write, matrices = AFTER) => matrices.map(write).flat().join('\n');
const labelled = (rows: string[], names: string, gap: string) =>
  rows.map((row, i) => `${names[i]} ${row}`.replaceAll(' ', gap));

describe.each(['ABC', '123', '012'])('matrices of the vertices %s', (names) => {
  const task = named(names);
  const heads = [...names];
  test.each([
    ['bare', stacked((rows) => [...rows, ''])],
    ['bare, with no gaps and with the start', stacked((rows) => rows, [START, ...AFTER])],
    ['under their k', stacked((rows, k) => [`k = ${names[k]}:`, ...rows, ''])],
    ['counted from D(0)', stacked((rows, k) => [`D(${k})`, ...rows], [START, ...AFTER])],
    ['counted from D⁽¹⁾', stacked((rows, k) => [`D⁽${'¹²³'[k]}⁾ =`, ...rows])],
    [
      'as a spreadsheet has them',
      `Homework 4,,,\n${stacked((rows, k) => [
        `k=${names[k]},${heads}`,
        ...labelled(rows, names, ',').map((line) => line.replace('∞', 'inf')),
        ',,,',
      ])}`,
    ],
    [
      'in Markdown, last first',
      AFTER.map((rows, k) =>
        [
          `## After vertex ${names[k]}`,
          `| | ${heads.join(' | ')} |`,
          '|---|---|---|---|',
          ...labelled(rows, names, ' | ').map((line) => `| ${line} |`),
        ].join('\n'),
      )
        .reverse()
        .join('\n\n'),
    ],
    [
      'in LaTeX',
      stacked((rows, k) => [
        `$D^{(${k + 1})} = \\begin{pmatrix}`,
        ...rows.map((row) => `${row.replaceAll(' ', ' & ').replace('∞', '\\infty')} \\\\`),
        '\\end{pmatrix}$',
      ]),
    ],
    [
      'as a program prints them',
      stacked((rows) => rows.map((row) => `[${row.replaceAll(' ', ', ')}],`)),
    ],
    [
      'with k beside the first row',
      stacked((rows, k) =>
        labelled(rows, names, '\t').map((row, i) => `${i ? '' : names[k]}\t${row}`),
      ),
    ],
  ])('are read %s', async (_how, file) => expect(await outcome(task, file)).toBe(right(task)));
});

test('columns are matched by their headings', async () => {
  const swapped = (row: string) => row.replace(/(\S+) (\S+)$/, '$2 $1');
  const file = stacked((rows) => ['A C B', ...labelled(rows.map(swapped), 'ABC', ' ')]);
  expect(await outcome(named('ABC'), file)).toBe(right(named('ABC')));
});

test.each([
  [
    'beside',
    stacked((rows, k) => [
      'A B C  A B C',
      ...rows.map((row, i) => `${row}  ${PREDECESSORS[k][i]}`),
    ]),
  ],
  [
    'beside, with names',
    stacked((rows, k) =>
      rows.map((row, i) =>
        `${'ABC'[i]} ${row}  ${'ABC'[i]} ${PREDECESSORS[k][i]}`.replaceAll(' ', ';'),
      ),
    ),
  ],
  ['under', stacked((rows, k) => [`D${k + 1}`, ...rows, `Π${k + 1}`, ...PREDECESSORS[k]])],
  ['after all', stacked((rows) => rows, [...AFTER, ...PREDECESSORS]).replaceAll(/-(?!\d)/g, 'NIL')],
])('predecessors may stand %s the distances, asked for or not', async (_where, file) => {
  for (const task of [named('ABC', { predecessors: true }), named('ABC')]) {
    expect(await outcome(task, file)).toBe(right(task));
  }
});

test('matrices that are not asked for are passed over, and that is said', async () => {
  const task = named('ABC', { after: ['B'] });
  for (const file of [stacked((rows) => rows), stacked((rows, k) => [`D${k + 1}`, ...rows])]) {
    const answer = await readAnswerFile(task, Buffer.from(file));
    expect(gradeAnswer(task, answer).score).toBe(1);
    expect(answer.passedOver).toHaveLength(2);
  }
  expect(await outcome(task, AFTER[1].join('\n'))).toBe(right(task));
});

test('a missing matrix, or a missing row with a name, leaves the others in their places', async () => {
  const file = ['k = A', 'A 0 4 9', 'C 2 6 0', 'k = C', ...AFTER[2]].join('\n');
  expect(await outcome(named('ABC'), file)).toBe(
    'A|A|0 4 9 / A|C|2 6 0 / C|A|0 4 3 / C|B|1 0 -1 / C|C|2 6 0',
  );
});

test.each([
  ['0 4 9\n∞ 0 -1\n2 6 0\n0 4 3\n∞ 0\n2 6 0', 'Line 5 is not a row of 3 entries'],
  ['A 0 4 9\nB no path yet 0 -1\nC 2 6 0', 'Line 2 is not a row of 3 entries'],
  ['0 4 9\n∞ 0 -1x\n2 6 0', 'Line 2 is not a row of 3 entries'],
  ['k = A\n0 4 9\n2 6 0\nk = B\n0 4 3\n∞ 0 -1\n2 6 0', 'The matrix at line 1 has 2 rows'],
  [stacked((rows) => rows, [...AFTER, ...AFTER]), 'not clear which matrix is which'],
])('%j is sent back', async (file, reason) => {
  expect(await outcome(named('ABC'), file)).toContain(reason);
});

describe('the table of a matrix chain', () => {
  const chain = { kind: 'matrix-chain', dimensions: [5, 10, 3, 12, 5] };
  const task = openProblem(chain);
  const fields = '\nLeast cost: 405\nBracketing: ((A1A2)(A3A4))';
  const square = 'm,1,2,3,4\n1,0,150,330,405\n2,,0,360,330\n3,,,0,180\n4,,,,0';
  const splits = '\n\ns,2,3,4\n1,1,2,2\n2,,2,2\n3,,,3';

  test.each([
    ['a square', square],
    ['a square, and the table of splits', square + splits],
    ['a bare triangle', '0 150 330 405\n0 360 330\n0 180\n0'],
    [
      'filled up',
      '| | A1 | A2 | A3 | A4 |\n|--|--|--|--|--|\n| A1 | 0 | 150 | 330 | 405 |\n| A2 | - | 0 | 360 | 330 |\n| A3 | - | - | 0 | 180 |',
    ],
    ['a program prints it', '0.0 150.0 330.0 405.0\n0.0 0.0 360.0 330.0\n0.0 0.0 0.0 1.8e+02'],
    ['a lower triangle', '0\n150 0\n330 360 0\n405 330 180 0'],
    ['a pyramid', '   405\n  330 330\n 150 360 180\n0 0 0 0'],
    ['the sheet, under the zeros', '1: 0 0 0 0\n2: 150 360 180\n3: 330 330\n4: 405'],
    ['the sheet, a box to a cell', 'Length,A1,A2,A3\n2,150,360,180\n3,330,330,\n4,405,,'],
    ['the sheet, to the right', 'Length,A1,A2,A3\n2,150,360,180\n3,,330,330\n4,,,405'],
  ])('is read as %s', async (_how, table) => {
    const answer = await readAnswerFile(task, Buffer.from(table + fields));
    expect(gradeAnswer(task, answer, { carriedCredit: 0 }).score).toBe(1);
  });

  test('has its splits in a second table', async () => {
    const withSplits = openProblem({ ...chain, ask: ['costs', 'splits'] });
    expect(await outcome(withSplits, square + splits)).toBe(right(withSplits));
  });
});
