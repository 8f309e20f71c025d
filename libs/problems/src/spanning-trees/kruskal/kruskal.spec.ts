import { integer, times } from '#engine';
import { readAnswerFile } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { codesOf, grade, marksOf, verdictsOf } from '../../contract/oracle.fixture.js';
import { generateProblem, openProblem } from '../../registry.js';
import { problemSchema } from './problem.js';
import { verify } from './solve.js';
import { isSafe, workTable } from './student.fixture.js';

const kind = 'kruskal';
/** "A-B:4 B-C:1" as a problem. */
const graph = (text: string, more = {}) => ({
  kind,
  edges: text.split(' ').map((edge) => {
    const [, from, to, weight] = /^(.+?)-(.+):(.+)$/.exec(edge);
    return [from, to, Number(weight)];
  }),
  ...more,
});
const table = (...lines: string[]) => ({ rows: lines.map((line) => line.split(' ')) });
const rowsOf = (problem) =>
  openProblem(problem)
    .reference()
    .solution.answer.rows.map((row) => Object.values(row).join(' '));

const FIVE = 'A-B:1 C-D:2 B-C:4 A-C:5 D-E:7 C-E:9 B-E:10';
const RIGHT = ['AB yes 1', 'CD yes 3', 'BC yes 7', 'AC no 7', 'DE yes 14'];

describe('published graphs', () => {
  test("Sedgewick and Wayne's tinyEWG has a tree of weight 1.81", () => {
    const problem = graph(
      '4-5:0.35 4-7:0.37 5-7:0.28 0-7:0.16 1-5:0.32 0-4:0.38 2-3:0.17 1-7:0.19 0-2:0.26 1-2:0.36 1-3:0.29 2-7:0.34 6-2:0.4 3-6:0.52 6-0:0.58 6-4:0.93',
      { directed: false },
    );
    expect(openProblem(problem).solve().optimum).toBe('1.81');
    expect(rowsOf({ ...problem, rows: 'taken' }).join(', ')).toBe(
      '0-7 0.16, 2-3 0.33, 1-7 0.52, 0-2 0.78, 5-7 1.06, 4-5 1.41, 6-2 1.81',
    );
  });

  test("the graph in chapter 15 of Laaksonen's handbook has a tree of weight 20", () => {
    const problem = graph('1-2:3 2-3:5 3-4:9 1-5:5 5-6:2 6-4:7 2-5:6 3-6:3');
    expect(openProblem(problem).solve().optimum).toBe('20');
    // This breaks the tie at 5 the other way from the solution, and so ends at another tree.
    const rows = ['56 y 2', '12 y 5', '36 y 8', '15 y 13', '23 n 13', '25 n 13', '46 y 20'];
    expect(grade(problem, table(...rows), 0).score).toBe(1);
  });
});

describe('a problem', () => {
  test.each([
    [graph('A-B:1 C-D:2'), 'edges: No path leads from A to C, so no tree spans the graph.'],
    [graph('A-B:1', { vertices: ['A', 'B', 'C'] }), 'No path leads from A to C'],
    [graph('A-B:1 B-B:2'), 'edges.1: B-B is a loop.'],
    [graph('A-B:1 B-A:2'), 'edges.1: B and A are joined twice'],
    [graph('A-B:1', { directed: true }), 'directed: This kind needs an undirected graph.'],
    [graph('A-B:1 B-C:1', { vertices: ['A', 'B'] }), 'edges.1: "C" is not in "vertices".'],
    [graph('A-B,C:1'), 'cannot hold brackets, commas'],
    [{ kind, edges: [['A', 'B']] }, 'An edge is its two ends and its weight'],
    [{ kind, edges: times(100, (i) => [i, i + 1, 1]) }, 'at most 100 vertices'],
    [{ kind, edges: times(301, () => ['A', 'B', 1]) }, 'at most 300 edges'],
  ])('is refused with the reason: %#', (problem, reason) => {
    expect(() => openProblem(problem)).toThrow(reason);
  });

  test('is drawn at its positions only if every vertex has one', () => {
    const drawn = (positions) => openProblem(graph('A-B:1', { positions })).pictures()[0].vertices;
    expect(drawn({ A: [0, 0], B: [2, 1] })[1]).toEqual({ name: 'B', position: { x: 2, y: 1 } });
    expect(drawn({ A: [0, 0] })).toEqual([{ name: 'A' }, { name: 'B' }]);
  });

  test('may have negative weights, and ask for the heaviest tree', () => {
    const edges = 'A-B:-3 B-C:0 A-C:2';
    expect(rowsOf(graph(edges))).toEqual(['A-B yes -3', 'B-C yes -3']);
    expect(rowsOf(graph(edges, { maximum: true }))).toEqual(['A-C yes 2', 'B-C yes 2']);
  });

  test('orders ties by their ends in the alphabet, with numbers by value', () => {
    const problem = graph('v10-v1:1 v3-v2:1 v2-v1:1', {
      tieBreak: 'alphabetical',
      components: true,
    });
    expect(rowsOf(problem)).toEqual([
      'v2-v1 yes {v1, v2} 1',
      'v10-v1 yes {v1, v2, v10} 2',
      'v3-v2 yes {v1, v2, v3, v10} 3',
    ]);
  });
});

describe('the check', () => {
  const failed = (tree: string[], weight: number) => {
    const steps = tree.map((edge) => ({ cells: { edge }, why: '' }));
    const worked = { steps, optimum: integer(weight), fields: {}, notes: [], figures: [] };
    return verify(problemSchema.parse({ edges: graph(FIVE).edges }), worked)
      .filter(({ holds }) => !holds)
      .map(({ name }) => name);
  };

  test('fails a heavier tree, a cycle and a wrong total', () => {
    expect(failed(['A-B', 'C-D', 'B-C', 'D-E'], 14)).toEqual([]);
    expect(failed(['A-B', 'C-D', 'A-C', 'D-E'], 15)).toEqual(['cycle-property']);
    expect(failed(['A-B', 'C-D', 'B-C', 'A-C'], 12)).toContain('spanning-tree');
    expect(failed(['A-B', 'C-D', 'B-C', 'D-E'], 13)).toEqual(['spanning-tree']);
  });
});

describe('marking', () => {
  test.each([[[]], [['CE no 14']], [['CE no 14', 'BE no 14']], [['BE no 14', 'CE no 14']]])(
    'rows after the tree is complete are optional: %j',
    (more) => expect(grade(graph(FIVE), table(...RIGHT, ...more), 0).score).toBe(1),
  );

  test('an edge taken after the tree is complete costs a row', () => {
    const result = grade(graph(FIVE), table(...RIGHT, 'CE yes 23'));
    expect(codesOf(result)).toContain('closes-cycle');
    expect(result.score).toBeCloseTo(5 / 6, 3);
  });

  test.each([
    ['left out', ['AB yes 1', 'CD yes 3', 'BC yes 7', 'DE yes 14']],
    ['overlooked', ['AB yes 1', 'CD yes 3', 'AC yes 8', 'DE yes 15']],
    ['considered late', ['CD yes 2', 'BC yes 6', 'AC yes 11', 'AB no 11', 'DE yes 18']],
  ])('an edge that is %s costs one row', (_name, rows) => {
    expect(grade(graph(FIVE), table(...rows)).score).toBe(0.8);
  });

  test('one wrong yes or no, anywhere, costs its row and no more', () => {
    for (const problem of times(10, (seed) => generateProblem(kind, `${seed}`))) {
      const { length } = workTable(problem).rows;
      for (let wrong = 0; wrong < length; wrong++) {
        const takes = (taken, edge, place) => isSafe(taken, edge) !== (place === wrong);
        const result = grade(problem, workTable(problem, { takes }));
        expect([wrong, result.score]).toEqual([wrong, expect.closeTo(1 - 1 / length, 3)]);
      }
    }
  });

  test('after a cycle, stopping at one edge fewer than the vertices is no second mistake', () => {
    const result = grade(graph(FIVE), table('AB yes 1', 'CD yes 3', 'BC yes 7', 'AC yes 12'));
    expect(result).toMatchObject({ score: 0.75 });
  });

  test('a slip in the components carries, but lumping them together does not', () => {
    const problem = graph(FIVE, { components: true });
    const slipped = ['AB y AB 1', 'CD y AB|CD 3', 'BC y ABC 7', 'AC n ABC 7', 'DE y ABC|DE 14'];
    expect(verdictsOf(grade(problem, table(...slipped))).slice(2, 5)).toEqual([
      'wrong',
      'carried',
      'carried',
    ]);
    const lumped = ['AB y ABCDE 1', ...['CD', 'BC', 'AC', 'DE'].map((edge) => `${edge} n ABCDE 1`)];
    expect(marksOf(grade(problem, table(...lumped))).map(({ verdict }) => verdict)).not.toContain(
      'carried',
    );
  });

  test('a wrong rule is named whether its follower stops early or goes on', () => {
    const problem = generateProblem(kind, 'rules');
    const isNew = (taken, vertex) => !taken.flat().includes(vertex);
    const takes = (taken, [from, to]) => isNew(taken, from) || isNew(taken, to);
    for (const stops of [
      () => false,
      (taken) => ![...'ABCDEFGHIJKL'].some((v) => isNew(taken, v)),
    ]) {
      const { wrongRule, score } = grade(problem, workTable(problem, { takes, stops }));
      expect([wrongRule, score <= 0.5]).toEqual(['both-ends-touched', true]);
    }
  });
});

test.each([
  'Edge,Weight,Take?,Total\n"(B, A)",1,yes,1\nC–D,2,yes,3',
  'edge,take,total\n(B, A),yes,1\n(C,D),yes,3',
  'Step;Edge;Decision;Total weight\n1;A→B;accept;1\n2;D→C;accept;3',
  '| Edge | Take it? | Running total |\n|---|---|---|\n| AB (1) | ✓ | 1 |\n| CD (2) | ✓ | 3 |',
])('the file %j is read', async (file) => {
  const { rows } = await readAnswerFile(openProblem(graph(FIVE)), Buffer.from(file));
  expect(rows.map(({ cells }) => `${cells.edge} ${cells.take} ${cells.total}`)).toEqual([
    'A-B true 1',
    'C-D true 3',
  ]);
});

test('variants have ties only if the options ask for them, at every size', () => {
  for (const size of [6, 7, 8, 12, 41, 100]) {
    const repeats = (ties) => {
      const { edges } = generateProblem(kind, 'seed', { size, ties });
      return edges.length - new Set(edges.map(([, , weight]) => weight)).size;
    };
    expect([repeats('none'), repeats('some')]).toEqual([0, Math.floor(size / 6)]);
  }
});

test('a step of the solution says why, in words and in its picture', () => {
  const task = openProblem(graph('A-B:1 B-C:2 A-C:3 C-D:4'));
  expect(task.solve().steps[2]).toBe(
    'A-C, of weight 3, is the lightest edge left. A and C are already connected by A-B and B-C, so it would close a cycle.',
  );
  expect(task.frames()[3].pictures[0].description).toBe(
    'A graph of 4 vertices: A, B, C, D. Edges taken: A to B, of weight 1; B to C, of weight 2. Edges turned down: A to C, of weight 3 (this step). Other edges: C to D, of weight 4.',
  );
});

describe('a table that goes on through every edge', () => {
  const problem = generateProblem(kind, 'every edge');
  const { rows } = workTable(problem, { stops: () => false });

  test('loses one cell for the name of the edge above', () => {
    for (let row = 1; row < 16; row++) {
      const misnamed = rows.with(row, { ...rows[row], edge: rows[row - 1].edge });
      expect([row, grade(problem, { rows: misnamed }).score]).toEqual([row, 0.9804]);
    }
  });

  test('loses two rows for a skipped row and a repeated one', () => {
    for (let row = 1; row < 12; row++) {
      const { score } = grade(problem, {
        rows: rows.toSpliced(row + 3, 1).toSpliced(row, 0, rows[row]),
      });
      expect(score).toBeGreaterThan(15 / 17);
    }
  });
});

test('a row that comes late is not said to be a repeat for certain, and its total carries', () => {
  const rows = ['CD yes 2', 'BC yes 6', 'DE yes 10', 'AB yes 11', 'EF yes 17'];
  const result = grade(graph('A-B:1 C-D:2 B-C:4 D-E:4 E-F:6'), table(...rows));
  const messages = marksOf(result).map(({ message }) => message);
  expect(messages).not.toContain('This row repeats an earlier step.');
  expect(result.rows.at(-1).verdict).toMatch(/^c/);
});
