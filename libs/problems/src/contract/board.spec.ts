import { boardSchema, seededRandom, type Task, times } from '#engine';
import { describe, expect, test } from '@jest/globals';
import { kinds, openProblem } from '../registry.js';
import { asksFor, openAsking, scoreOf } from './asks.fixture.js';
import { explaining } from './oracle.fixture.js';
import { problemsOf } from './problems.fixture.js';
import { sampleSize } from './sample-size.fixture.js';

const SMALL_PROBLEMS = sampleSize({ quick: 3, full: 6 });
/** They have no move to choose, or are not traces. Every other kind must have a board. */
const WITHOUT_BOARD = [
  'lcs',
  'edit-distance',
  'coin-change',
  'tree-cost',
  'counterexample',
  'proof-order',
  'bellman-ford',
  'floyd-warshall',
  'matrix-chain',
];
/** Only the set that the table leads to is tapped. */
const CHOSEN_SETS = ['knapsack-01', 'weighted-intervals'];
/** Their moves are trees, which no cell names. They have tests of their own below. */
const MERGES = ['huffman-table', 'huffman-code'];
/** Their taps move the entries of an array. sorting/arrays/arrays.spec.ts has their tests. */
const ARRAYS = ['heap-trace', 'partition', 'mergesort', 'build-heap'];

/** A student at the board, who does with each reply what the page does. */
function sitAt(task: Task, typed = []) {
  const rows = [...typed];
  for (const { row, cells } of task.sheet.given) rows[row - 1] = { ...rows[row - 1], ...cells };
  const student = {
    fields: {},
    memo: {},
    get rows() {
      return Array.from(rows, (cells = {}) => cells);
    },
    write: (row, cells) => (rows[row - 1] = { ...rows[row - 1], ...cells }),
    look: () => student.tap(),
    tap: (...tapped) => {
      const board = task.board({ rows: student.rows, memo: student.memo, tapped });
      if (!board) return undefined;
      for (const { row, cells } of board.edits) student.write(row, cells);
      Object.assign(student.fields, board.fields);
      student.memo = board.memo;
      return board;
    },
  };
  return student;
}

/** Taps the moves of an answer and types the rest. Gives the columns that the taps wrote. */
function tapThrough(task: Task, { rows, fields }) {
  const student = sitAt(task);
  const tappedColumns = new Set<string>();
  rows.forEach((cells, index) => {
    for (let { choice } = student.look(); choice?.row === index + 1;) {
      const some = choice.options.slice(0, choice.least).map(({ name }) => name);
      const [edit] = task.board({ rows: student.rows, tapped: some }).edits;
      const [key] = Object.keys(edit.cells);
      tappedColumns.add(key);
      const names = choice.least > 1 ? cells[key].split(/;? /) : [cells[key]];
      const board = student.tap(...names);
      expect(board.edits).toEqual([{ row: index + 1, cells: { [key]: cells[key] } }]);
      choice = board.choice;
    }
    student.write(index + 1, cells);
  });
  expect(scoreOf(task, { rows: student.rows, fields })).toBe(1);
  return tappedColumns;
}

function numbersShown(value): string[] {
  const text = JSON.stringify(value, (key, member) =>
    ['id', 'description', 'tape'].includes(key) || typeof member === 'number' ? undefined : member,
  );
  return text.replace(/"(?:merge|leaf|tree) [\d ]+"/g, '').match(/\d+(?:[./]\d+)?/g) ?? [];
}

describe.each(kinds.map((kind) => [kind.id, kind]))('%s board', (id, kind) => {
  const { oracle } = problemsOf(kind);
  let generated;
  const usual = () => openProblem((generated ??= kind.generate('board', {})));
  const hasBoard = (task) => task.board({ rows: [] }) !== undefined;

  if (WITHOUT_BOARD.includes(id)) {
    test('is not offered', () =>
      expect(hasBoard(openProblem(oracle.small(seededRandom(id))))).toBe(false));
    return;
  }

  if (CHOSEN_SETS.includes(id)) {
    test('writes the tapped set, and shows the same whatever the table holds', () => {
      const task = usual();
      const { rows, fields } = task.solve().answer;
      const student = sitAt(task, rows);
      expect(boardSchema.parse(student.look())).toEqual(sitAt(task).look());
      student.tap(...fields.chosen.split(' ').reverse());
      expect(student.fields).toEqual({ chosen: fields.chosen });
      expect(hasBoard(openProblem({ ...task.problem, ask: ['optimum'] }))).toBe(false);
    });
    return;
  }

  test('takes any taps and any numbers, and shows no tally', () => {
    const task = usual();
    const random = seededRandom(id);
    const student = sitAt(task);
    expect(student.look().choice.options.length).toBeGreaterThan(1);
    for (let turn = 0; turn < 12; turn++) {
      const { choice, waitsFor, picture } = boardSchema.parse(student.look());
      expect(picture.tallies).toEqual([]);
      if (choice) {
        const names = random.shuffled(choice.options.map(({ name }) => name));
        expect(student.tap(...names.slice(0, choice.least)).edits).not.toEqual([]);
      }
      const row = (waitsFor ?? choice)?.row ?? 1;
      for (const { key, type } of task.sheet.columns) {
        const before = type === 'numbers' ? (student.rows[row - 1]?.[key] ?? '') : '';
        const text = random.pick(['-3', '999', '1/7', 'no idea']);
        if (type === 'number' || waitsFor) student.write(row, { [key]: before + text });
      }
    }
  });

  test('writes nothing for a tap that is not on offer', () => {
    expect(sitAt(usual()).tap('nothing', 'at all').edits).toEqual([]);
  });

  // A path takes several taps, which max-flow.spec.ts tries.
  if (MERGES.includes(id) || ARRAYS.includes(id) || id === 'max-flow') return;

  test('lets a right answer be tapped, on small problems and whatever is asked', () => {
    const { problem } = usual();
    const tasks = [
      ...times(SMALL_PROBLEMS, (seed) => openProblem(oracle.small(seededRandom(`board ${seed}`)))),
      ...asksFor(problem).flatMap((ask) => openAsking(problem, ask) ?? []),
    ];
    for (const task of tasks.filter(hasBoard)) {
      explaining(task.problem, () => {
        const tapped = tapThrough(task, task.solve().answer);
        const written = task.sheet.columns.filter(({ key }) => tapped.has(key));
        expect(written.length).toBe(tapped.size);
        expect(written.filter(({ type }) => type.startsWith('number'))).toEqual([]);
      });
    }
  });

  test('shows no number that the student has not written, and follows their moves', () => {
    const task = usual();
    const { rows } = task.solve().answer;
    const tapped = tapThrough(task, task.solve().answer);
    const moves = rows.map((row) => Object.fromEntries([...tapped].map((key) => [key, row[key]])));
    const first = sitAt(task).look();
    const known = numbersShown([task.sheet.figures, first.picture, moves]);
    for (let done = 1; done <= moves.length; done++) {
      const { picture } = sitAt(task, moves.slice(0, done)).look();
      expect(numbersShown(picture).filter((number) => !known.includes(number))).toEqual([]);
      expect(picture).not.toEqual(first.picture);
    }
  });

  test('offers the same after a wrong move as after a right one, in the order of the sheet', () => {
    const task = usual();
    const { choice, picture } = sitAt(task).look();
    const names = choice.options.map(({ name }) => name);
    const sheetOrder = task.sheet.columns.find(({ choices }) => choices?.includes(names[0]));
    const drawn = choice.options.filter(({ inPicture }) => inPicture).map(({ name }) => name);
    // Leaves, pages and the jobs of an order stand where the problem puts them.
    if (picture.type !== 'forest' && !['caching', 'lateness-exchange'].includes(id)) {
      expect(drawn).toEqual(sheetOrder.choices);
    }
    const after = names.slice(choice.least - 1).map((name) => {
      const next = sitAt(task).tap(...names.slice(0, choice.least - 1), name).choice;
      return `${next.row} ${next.prompt} ${next.options.length}`;
    });
    expect(new Set(after).size).toBe(1);
  });
});

describe('the forest of huffman-table', () => {
  const open = (more) => openProblem({ kind: 'huffman-table', weights: [9, 5, 5, 30], ...more });
  const rootsOf = ({ picture }) => picture.roots.map((root) => picture.nodes[root].weight);

  test('waits for the sum, believes a wrong one, and merges the equal tree that was tapped', () => {
    const student = sitAt(open({}));
    const board = student.tap('leaf 2', 'leaf 3');
    expect(student.rows).toEqual([{ weights: '9 5 ' }]);
    expect(rootsOf(board)).toEqual(['9', '5', '?']);
    expect(board).toMatchObject({ waitsFor: { row: 1, column: 'weights' } });
    expect(board.choice).toBeUndefined();
    expect(JSON.stringify(board)).not.toContain('35');
    student.write(1, { weights: '9 5 36' });
    expect(student.look().choice.options.map(({ label }) => label)).toEqual([
      'A, weight 9',
      'B, weight 5',
      'Tree of C D, weight 36',
    ]);
    student.tap('leaf 0', 'leaf 1');
    student.write(2, { weights: '36 14' });
    expect(rootsOf(student.tap('merge 0', 'merge 1'))).toEqual(['?']);
  });

  test.each(['list', 'merge', 'pairs'])('follows a typed table in the layout %s', (layout) => {
    const task = open({ layout });
    expect(rootsOf(sitAt(task, task.solve().answer.rows).look())).toEqual(['49']);
  });

  test('writes only the picks, and lets the student decide how many the first merge takes', () => {
    const board = sitAt(open({ layout: 'merge', k: 3 })).tap('leaf 1', 'leaf 2');
    expect(board.edits).toEqual([{ row: 1, cells: { picked: '5 5' } }]);
    expect(board.waitsFor.column).toBe('sum');
  });

  test('is not offered if no cell would hold the new weight', () => {
    expect(open({ layout: 'pairs', ask: ['picked', 'total'] }).board({ rows: [] })).toBeUndefined();
  });
});

describe('the tree builder of huffman-code', () => {
  const open = (more) => openProblem({ kind: 'huffman-code', weights: [21, 23, 22, 24], ...more });
  const build = (student) => [
    student.tap('leaf 0', 'leaf 2'),
    student.tap('leaf 3', 'leaf 1'),
    student.tap('tree 1 3', 'tree 0 2'),
  ];

  test('fills in the codewords, and adds up no weights', () => {
    const student = sitAt(open({}));
    const boards = build(student);
    expect(student.rows.map(({ code }) => code)).toEqual(['10', '01', '11', '00']);
    expect(JSON.stringify(boards)).not.toMatch(/43|47|90/);
    expect(boards[2].choice).toBeUndefined();
  });

  test('writes the tree where that is asked for in place of the codewords', () => {
    const student = sitAt(open({ ask: ['tree', 'cost'] }));
    build(student);
    expect([student.rows, student.fields]).toEqual([[], { tree: '((D B) (A C))' }]);
  });

  test('draws a weight that the student notes, and codewords that they type', () => {
    const student = sitAt(open({}));
    const { note } = student.tap('leaf 0', 'leaf 2');
    student.memo = { ...student.memo, [note.key]: '44' };
    expect(student.look().choice.options[0].label).toBe('Tree of A C, weight 44');
    const typed = sitAt(open({}), [{ code: '0' }, { code: '10' }, { code: '11' }, { code: '11' }]);
    expect(typed.look().choice.options.map(({ label }) => label)).toEqual([
      'Tree of A B C',
      'Tree of D',
    ]);
  });
});
