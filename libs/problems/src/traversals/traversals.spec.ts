import { gradeAnswer, seededRandom, times } from '#engine';
import { readAnswerFile } from '#intake';
import { describe, expect, test } from '@jest/globals';
import { permutations } from '../common/brute-force.fixture.js';
import { explaining, grade } from '../contract/oracle.fixture.js';
import { openProblem } from '../registry.js';
import { events } from './dfs/oracle.fixture.js';
import {
  graphOf,
  legally,
  searchBreadthFirst,
  searchDepthFirst,
  smallGraph,
  table,
} from './students.fixture.js';

const resultOf = (problem, ...ask) =>
  openProblem({ ...problem, ask }).reference().solution.answer.fields;
const alphabetical = { tieBreak: 'alphabetical' };
const directed = { directed: true, ...alphabetical };

describe('published figures', () => {
  test('tinyCG.txt of Sedgewick and Wayne, Algorithms', () => {
    const problem = graphOf('bfs', '02 01 05 12 23 24 35 34', { source: '0' });
    expect(resultOf(problem, 'distances', 'parents')).toEqual({
      distances: '0 1 1 2 2 1',
      parents: '- 0 0 2 2 0',
    });
  });

  test('exercise 22.2-1 of Cormen et al., Introduction to Algorithms', () => {
    const problem = graphOf('bfs', '12 14 25 35 36 42 54 66', { directed: true, source: '3' });
    expect(resultOf(problem, 'distances', 'parents')).toEqual({
      distances: '∞ 3 0 2 1 1',
      parents: '- 4 - 5 3 3',
    });
  });

  test('exercise 22.3-2 of Cormen et al.', () => {
    const problem = graphOf('dfs', 'qs sv vw qt tx xz ty ru ws zx yq qw ry uy', {
      ...directed,
      source: 'q',
    });
    expect(resultOf(problem, 'discovered', 'finished', 'classes')).toEqual({
      discovered: '1 17 2 8 18 3 4 9 13 10',
      finished: '16 20 7 15 19 6 5 12 14 11',
      classes: `${'tree '.repeat(8)}back back back forward cross cross`,
    });
  });

  test('a search of Stanford CS 161, whose clock starts at 0', () => {
    const problem = graphOf('dfs', '02 05 24 54 51 23 14', { ...alphabetical, source: '0' });
    const fields = { discovered: '0 5 1 2 4 6', finished: '11 8 10 3 9 7' };
    expect(resultOf({ ...problem, clock: 0 }, 'discovered', 'finished')).toEqual(fields);
    expect(grade({ ...problem, ask: Object.keys(fields) }, { fields }, 0).score).toBe(1);
  });

  test('the nine orders of a graph of Stanford CS 161, and the one of each method', () => {
    const problem = graphOf('topological-sort', 'DE DA EA BA FD FE FB CB');
    expect(resultOf({ ...problem, ...directed }, 'order').order).toBe('C F B D E A');
    expect(resultOf({ ...problem, ...directed, method: 'finish-times' }, 'order').order).toBe(
      'F D E C B A',
    );
    const asked = { ...problem, ask: ['order'] };
    const orders = permutations([...'BCDEF']).map((order) => [...order, 'A']);
    expect(orders.filter((order) => grade(asked, { fields: { order } }).score === 1)).toHaveLength(
      9,
    );
  });

  test.each([
    [{}, 9],
    [{ method: 'sources' }, 9],
    [{ method: 'finish-times' }, 9],
    [alphabetical, ['CFBDEA', 'FDECBA']],
    [{ ...alphabetical, method: 'sources' }, ['CFBDEA']],
    [{ ...alphabetical, method: 'finish-times' }, ['FDECBA']],
  ])('the right tables for that graph with %j are %j', (settings, wanted) => {
    const problem = graphOf('topological-sort', 'DE DA EA BA FD FE FB CB', settings);
    const right = permutations([...'BCDEF'])
      .map((order) => `${order.join('')}A`)
      .filter((order) => grade(problem, table(...order), 0).score === 1);
    expect(typeof wanted === 'number' ? right.length : right.sort()).toEqual(wanted);
  });

  test('exercise 22.4-1 of Cormen et al.', () => {
    const edges = 'mq mr mx no nq nu or os ov po ps pz qt ru ry sr ut vw vx wz yv';
    const problem = graphOf('topological-sort', edges, { ...directed, method: 'finish-times' });
    expect(resultOf(problem, 'order').order).toBe('p n o s m r y v x w z u q t');
  });
});

test.each([
  ['bfs', searchBreadthFirst],
  ['dfs', searchDepthFirst],
])('each result of any legal %s is right by itself', (kind, search) => {
  const random = seededRandom(kind);
  times(60, () => {
    const problem = { kind, ...smallGraph(random, 7) };
    const { rows, parents } = search(problem, legally(problem, random.pick));
    const firstRows = rows.filter(({ event }) => event !== 'finish');
    const tree = Object.entries(parents).filter(([, parent]) => parent !== '-');
    const results = {
      order: firstRows.map(({ vertex }) => vertex).join(' → '),
      parents: problem.vertices.map((name) => parents[name] ?? '-').join(' '),
      ...((kind === 'bfs' || problem.directed) && {
        treeEdges: tree.map(([child, parent]) => `(${parent}, ${child})`).join(', '),
      }),
      ...(kind === 'dfs' && {
        discovered: Object.fromEntries(firstRows.map(({ vertex, time }) => [vertex, time])),
      }),
    };
    for (const [key, cell] of Object.entries(results)) {
      const answer = { fields: { [key]: cell } };
      explaining({ problem, answer }, () =>
        expect(grade({ ...problem, ask: [key] }, answer, 0).score).toBe(1),
      );
    }
  });
});

test.each(['bfs', 'dfs', 'topological-sort'])('%s leaves the weights of a graph out', (kind) => {
  const plain = graphOf(kind, 'AB AC BC', { directed: true });
  const withThird = (...thirds) =>
    openProblem({ ...plain, edges: plain.edges.map((edge, i) => [...edge, thirds[i]]) });
  const shown = (task) => [task.sheet, task.pictures(), task.solve(), task.fingerprint];
  expect(shown(withThird(4, -0.5, '1/3'))).toEqual(shown(openProblem(plain)));
  expect(() => withThird(4, 'D', 1)).toThrow(/Only a weight may follow/);
});

test('a tree of shortest paths that no queue gives is not a tree of a breadth-first search', () => {
  const problem = graphOf('bfs', 'AB AC BD BE CD CE', { ask: ['parents'] });
  const scores = ['- A A B B', '- A A C C', '- A A B C'].map(
    (parents) => grade(problem, { fields: { parents } }).score,
  );
  expect(scores).toEqual([1, 1, 0.8]);
});

test('a queue that is not asked for may have had any order', () => {
  const problem = graphOf('bfs', 'AB AC AD BE CF DG', { ask: ['vertex'] });
  expect(grade(problem, table(...'ADBCGEF'), 0).score).toBe(1);
  expect(grade(problem, table(...'ADBCEGF')).score).toBeLessThan(1);
});

test.each(['', '-', 'empty', '[]', '∅'])('an empty queue may be written "%s"', (queue) => {
  expect(grade(graphOf('bfs', 'AB'), table('|A', 'A|[B]', `B|${queue}`), 0).score).toBe(1);
});

test('a right search may be listed vertex by vertex', () => {
  const problem = graphOf('dfs', 'AB AC', { source: 'A' });
  const listed = (last) => table('A|d|1', 'A|f|6', 'B|d|2', 'B|f|3', 'C|d|4', `C|f|${last}`);
  expect(grade(problem, listed(5), 0).score).toBe(1);
  expect(grade(problem, listed(7)).score).toBeLessThan(1);
});

test('in a file, the first row "v1, v2" is no header', async () => {
  const edges = ['v1 v2', 'v2 v3'].map((edge) => edge.split(' '));
  const task = openProblem({ kind: 'bfs', edges });
  const answer = await readAnswerFile(task, Buffer.from('vertex,queue\nv1,v2\nv2,v3\nv3,'));
  expect(gradeAnswer(task, answer).score).toBe(1);
});

test('events may have other words, and the classes follow the student’s own search', () => {
  const problem = graphOf('dfs', 'AB AC BC', { directed: true, source: 'A', edgeClasses: true });
  const rows = events('ACcBba').rows.map((row) => ({
    ...row,
    event: row.event === 'finish' ? 'post' : 'd',
  }));
  expect(grade(problem, { rows, fields: { classes: 't, tree edge, C' } }, 0).score).toBe(1);
  expect(grade(problem, { rows, fields: { classes: 'T F T' } }).score).toBeLessThan(1);
});

test.each([
  [graphOf('topological-sort', 'AB BC CB'), /B→C→B is a cycle/],
  [graphOf('topological-sort', 'AB', { directed: false }), /needs a directed graph/],
  [graphOf('bfs', 'AB', { directed: true, source: 'B' }), /No edge leads from B/],
  [graphOf('dfs', 'AB', { restart: false }), /needs a vertex to start from/],
  [graphOf('dfs', 'AA'), /With one vertex/],
  [graphOf('dfs', 'AB AC', { ask: ['finished'] }), /which of the many right searches/],
])('refuses nonsense with the reason: %#', (problem, reason) => {
  expect(() => openProblem(problem)).toThrow(reason);
});
