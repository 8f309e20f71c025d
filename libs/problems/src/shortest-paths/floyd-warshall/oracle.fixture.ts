import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { arcsIn, shown, verticesIn, walks } from '../students.fixture.js';

const kind = 'floyd-warshall';
export const four = {
  kind,
  directed: true,
  edges: [
    ['A', 'B', 3],
    ['A', 'D', 7],
    ['B', 'A', 8],
    ['B', 'C', 2],
    ['C', 'A', 5],
    ['C', 'D', 1],
    ['D', 'A', 2],
  ],
};

const isAsked = ({ after }, k: string) => after?.includes(k) ?? true;

/** The matrices of a student who works out each entry by `entry`, and its predecessor as the books do. */
export function workMatrices(problem, entry = ({ old, sum }) => Math.min(old, sum), last?) {
  const vertices = verticesIn(problem);
  const matrixOf = (make) => vertices.map((_from, i) => vertices.map((_to, j) => make(i, j)));
  const start = matrixOf((i, j) => {
    const direct = arcsIn(problem).filter(([from, to]) => from === i && to === j);
    return i === j ? 0 : Math.min(...direct.map(([, , weight]) => weight));
  });
  let d = start;
  let p = matrixOf((i, j) => (i !== j && d[i][j] < Infinity ? vertices[i] : '-'));
  const rows = vertices.flatMap((via, k) => {
    const next = matrixOf((i, j) =>
      entry({ old: d[i][j], sum: d[i][k] + d[k][j], d, start, i, j, k }),
    );
    p = matrixOf((i, j) =>
      next[i][j] === d[i][j] ? p[i][j] : (last?.({ via, old: p[i][j] }) ?? p[k][j]),
    );
    d = next;
    if (!isAsked(problem, via)) return [];
    return vertices.map((from, i) => ({
      k: via,
      from,
      distances: shown(d[i]),
      ...(problem.predecessors && { predecessors: p[i].join(' ') }),
    }));
  });
  return { rows };
}

/** By brute force: for each asked row, the length to each vertex and who may come just before it. */
function bestRows(problem) {
  const vertices = verticesIn(problem);
  return vertices.flatMap((via, k) =>
    (isAsked(problem, via) ? vertices : []).map((from, i) => {
      const paths = walks(arcsIn(problem), i, (turns) => turns.length < vertices.length).filter(
        ({ path }) => path.slice(1, -1).every((vertex) => vertex <= k),
      );
      const ends = vertices.map((_to, j) => {
        const toJ = paths.filter(({ path }) => path.at(-1) === j);
        const length = Math.min(...toJ.map((walk) => walk.length));
        const lasts = toJ
          .filter((walk) => walk.length === length && walk.path.at(-2) !== j)
          .map(({ path }) => vertices[path.at(-2)]);
        return { length, lasts: i === j || toJ.length === 0 ? ['-'] : lasts };
      });
      return { k: via, from, ends };
    }),
  );
}

const known = new WeakMap();
const bestOf = (problem) =>
  known.get(problem) ?? known.set(problem, bestRows(problem)).get(problem);
const following = (entry) => (problem) => workMatrices(problem, entry);
const changed = (row: number, cells, problem = four) => {
  const { rows } = workMatrices(problem);
  return [problem, { rows: rows.with(row - 1, { ...rows[row - 1], ...cells }) }];
};
const withPredecessors = { ...four, predecessors: true };

export const oracle: Oracle = {
  varieties: [
    { predecessors: true, negative: true },
    { size: 5, directed: false, after: ['B', 'E'] },
  ],
  small: (random) => {
    const vertices = random.shuffled([...'ABCD']).slice(0, random.between(3, 4));
    const directed = random.between(0, 2) > 0;
    // Every cycle weighs more than 0, so that no shortest path has one.
    const heights = times(4, () => (directed ? random.between(0, 2) : 0));
    const edge = (from: number, to: number) => [
      vertices[from],
      vertices[to],
      random.between(1, 2) + heights[from] - heights[to],
    ];
    const anyEdge = () => edge(...times(2, () => random.between(0, vertices.length - 1)));
    // The path through the first vertex beats any edge between the next two.
    const others = times(random.between(0, 5), anyEdge).filter(
      ([from, to]) => String([from, to].sort()) !== String(vertices.slice(1, 3).sort()),
    );
    return {
      kind,
      vertices,
      directed,
      edges: [edge(1, 0), edge(0, 2), ...others],
      predecessors: random.between(0, 1) === 0,
      ...(random.between(0, 2) === 0 && { after: random.shuffled(vertices).slice(0, 2) }),
    };
  },
  optimum: () => undefined,
  legalAnswers: (problem) =>
    [0, -1].map((choice) => ({
      rows: bestOf(problem).map(({ k, from, ends }) => ({
        k,
        from,
        distances: shown(ends.map(({ length }) => length)),
        ...(problem.predecessors && { predecessors: ends.map(({ lasts }) => lasts.at(choice)) }),
      })),
    })),
  isLegal: (problem, { rows }) =>
    bestOf(problem).every(({ ends }, row) => {
      const [distances, lasts] = [rows[row].distances, rows[row].predecessors?.split(' ') ?? []];
      return (
        distances.replaceAll(';', '') === shown(ends.map(({ length }) => length)) &&
        lasts.every((name, j) => ends[j].lasts.includes(name))
      );
    }),
  cases: [
    ['missed-improvement', changed(3, { distances: '5 ∞ 0 1' }), 8 / 9, 15 / 16],
    ['overwrote-better', changed(3, { distances: '5 8 0 12' }), 8.5 / 9, 15 / 16],
    ['wrong-distance', changed(3, { distances: '5 9 0 1' }), 8 / 9, 15 / 16],
    ['changed-row-k', changed(1, { distances: '0 3 5 7' }), 9 / 10, 15 / 16],
    ['wrong-length', changed(3, { distances: '5 8 0' }), 8 / 9, 15 / 16],
    [
      'predecessor-not-updated',
      changed(3, { predecessors: 'C - - C' }, withPredecessors),
      8.5 / 9,
      31 / 32,
    ],
    [
      'wrong-predecessor',
      changed(3, { predecessors: 'C D - C' }, withPredecessors),
      8.5 / 9,
      31 / 32,
    ],
  ].map(([code, [problem, answer], score, byCells]) => ({ code, problem, answer, score, byCells })),
  layouts: [{ predecessors: true }],
  guessers: {
    'a coin for each entry': (problem, random) =>
      workMatrices(problem, ({ old, sum, i, j }) =>
        i === j || sum === Infinity ? old : random.pick([old, sum]),
      ),
    'the first step, and then copies': following(({ old, sum, k }) =>
      k === 0 ? Math.min(old, sum) : old,
    ),
    'copies, and the final distances at the end': (problem) => {
      const [copies, right] = [workMatrices(problem, ({ old }) => old), workMatrices(problem)];
      const { length } = verticesIn(problem);
      return { rows: [...copies.rows.slice(0, -length), ...right.rows.slice(-length)] };
    },
  },
  wrongRules: {
    'the indexes the other way round': following(({ old, d, i, j, k }) =>
      Math.min(old, d[k][i] + d[j][k]),
    ),
    'only row k': following(({ old, d, i, j, k }) => Math.min(old, d[k][i] + d[k][j])),
    'the larger part for the sum': following(({ old, d, i, j, k }) =>
      Math.min(old, Math.max(d[i][k], d[k][j])),
    ),
    'only one more edge': following(({ old, d, start, i, j, k }) =>
      Math.min(old, start[i][k] + start[k][j], d[i][j]),
    ),
    'the predecessors of the first matrix': (problem) =>
      problem.predecessors
        ? workMatrices(problem, undefined, ({ old }) => old)
        : workMatrices(problem, ({ old }) => old),
  },
  pattern: (problem) => {
    const marks = [];
    workMatrices(problem, ({ old, sum }) => (marks.push(Number(sum < old)), Math.min(old, sum)));
    return marks.join('');
  },
};
