import { times } from '#engine';
import { everyOutcome, total } from '../../common/brute-force.fixture.js';
import type { Oracle } from '../../contract/oracle.fixture.js';

const kind = 'max-flow';
export const network = (edges: string, more = {}) => ({
  kind,
  source: 'S',
  sink: 'T',
  edges: edges.split(', ').map((edge) => edge.split(' ').map((part, i) => (i < 2 ? part : +part))),
  ...more,
});
export const answer = (rows: string[], value?, cut?, more = {}) => ({
  rows: rows.map((row) => row.split('|')),
  fields: { value, cut, ...more },
});
/** The one shortest path blocks the two others, until flow is taken back from A→B. */
export const blocked = network('S A 4, A B 3, B T 5, S C 6, C D 7, D B 9, A E 8, E F 8, F T 8');
export const RIGHT = ['S A B T|3', 'S A E F T|1', 'S C D B T|2', 'S C D B A E F T|3'];
export const CUT = 'S B C D';
const changed = (row: number, line: string, value = 9) =>
  answer(RIGHT.with(row - 1, line), value, CUT);
const result = (key: string, cell, more = {}) => ({
  problem: { ...blocked, ask: [key, ...Object.keys(more)] },
  answer: { rows: [], fields: { [key]: cell, ...more } },
});

const verticesOf = ({ edges }): string[] =>
  [...new Set<string>(edges.flatMap(([from, to]) => [from, to]))].sort();
const capacityOf = ({ edges }, side: string[]) =>
  total(edges.filter(([from, to]) => side.includes(from) && !side.includes(to)).map((e) => e[2]));
const cutsOf = (problem): string[][] =>
  verticesOf(problem)
    .filter((name) => name !== 'S' && name !== 'T')
    .reduce((sides, name) => sides.flatMap((side) => [side, [...side, name]]), [['S']]);
const leastCut = (problem) => Math.min(...cutsOf(problem).map((side) => capacityOf(problem, side)));

/** The table of someone who keeps a flow on each edge, with none of the kind's code. */
export function work(problem, habits = {}) {
  const {
    picks = (paths) => paths[0],
    usesBack = true,
    amount = (rooms) => Math.min(...rooms),
  } = habits;
  const edges = problem.edges.map(([from, to, capacity]) => ({ from, to, capacity, flow: 0 }));
  for (const { from, to, flow } of problem.startFlow ?? [])
    edges.find((edge) => edge.from === from && edge.to === to).flow = flow;
  const arcs = () =>
    edges
      .flatMap((edge) => [
        { edge, from: edge.from, to: edge.to, sign: 1, room: edge.capacity - edge.flow },
        { edge, from: edge.to, to: edge.from, sign: -1, room: usesBack ? edge.flow : 0 },
      ])
      .filter(({ room }) => room > 0);
  const pathsFrom = (open, seen: string[]) =>
    seen.at(-1) === 'T'
      ? [[]]
      : open
          .filter(({ from, to }) => from === seen.at(-1) && !seen.includes(to))
          .flatMap((arc) => pathsFrom(open, [...seen, arc.to]).map((rest) => [arc, ...rest]));
  const textOf = (path) => ['S', ...path.map(({ to }) => to)].join(' ');
  const rows = [];
  while (rows.length < (habits.mostRows ?? 12)) {
    let paths = pathsFrom(arcs(), ['S']).sort((a, b) => a.length - b.length);
    if (paths.length === 0) break;
    if (problem.paths === 'shortest') paths = paths.filter((p) => p.length === paths[0].length);
    if (problem.tieBreak === 'alphabetical')
      paths = paths.filter((path) => textOf(path) === paths.map(textOf).sort()[0]);
    const path = picks(paths);
    const bottleneck = amount(
      path.map(({ room }) => room),
      path,
    );
    for (const { edge, sign } of path) edge.flow += sign * bottleneck;
    rows.push({ path: textOf(path), bottleneck });
  }
  const side = new Set(['S']);
  for (const name of side) for (const arc of arcs()) if (arc.from === name) side.add(arc.to);
  const value = total(edges.map(({ from, to, flow }) => flow * ((from === 'S') - (to === 'S'))));
  return { rows, fields: { value, cut: [...side].filter((name) => name !== 'T').join(' ') } };
}

const tablesOf = (problem) => everyOutcome((picks) => work(problem, { picks }));

export const oracle: Oracle = {
  varieties: [
    { start: 'zero', paths: 'shortest' },
    { tieBreak: 'alphabetical', size: 12 },
  ],
  small: (random) => {
    const anyEdge = () => [
      random.pick([...'SSABT']),
      random.pick([...'SABTT']),
      random.between(0, 2),
    ];
    return {
      kind,
      source: 'S',
      sink: 'T',
      edges: [
        ['S', 'A', random.between(1, 3)],
        ['A', 'T', 1],
        ...times(random.between(0, 5), anyEdge),
      ],
      paths: random.pick(['any', 'any', 'shortest']),
      tieBreak: random.pick(['any', 'any', 'alphabetical']),
    };
  },
  skipMayCostMore:
    'A path that is left out cannot be known, and all later bottlenecks depend on it.',
  optimum: leastCut,
  legalAnswers: (problem) => {
    const cuts = cutsOf(problem).filter((side) => capacityOf(problem, side) === leastCut(problem));
    const tables = new Map(tablesOf(problem).map((table) => [JSON.stringify(table.rows), table]));
    return [...tables.values()].slice(0, 12).map(({ rows, fields }, turn) => ({
      rows,
      fields: { ...fields, cut: cuts[turn % cuts.length].join(' ') },
    }));
  },
  // Parallel edges are added up here, as the solution does.
  isLegal: (problem, { rows, fields }) => {
    const room = {};
    for (const [from, to, capacity] of problem.edges)
      room[from + to] = (room[from + to] ?? 0) + capacity;
    for (const { path, bottleneck } of rows) {
      const edges = Object.entries(room).map(([[from, to], left]) => [from, to, left]);
      let allowed = [];
      work({ ...problem, edges }, { mostRows: 1, picks: (paths) => (allowed = paths)[0] });
      const names = path.split(' ').filter((name, i, all) => name !== all[i - 1]);
      const arcs = allowed.find(
        (arcs) => ['S', ...arcs.map(({ to }) => to)].join() === names.join(),
      );
      if (!arcs || Math.min(...arcs.map((arc) => arc.room)) !== +bottleneck) return false;
      for (const { from, to } of arcs) {
        room[from + to] -= +bottleneck;
        room[to + from] = (room[to + from] ?? 0) + +bottleneck;
      }
    }
    const written = fields.cut.split(' ');
    const isSinkSide = written.includes('T') && !written.includes('S');
    const side = isSinkSide
      ? verticesOf(problem).filter((v) => !written.includes(v))
      : ['S', ...written];
    const best = leastCut(problem);
    return (
      total(rows.map((row) => +row.bottleneck)) === best &&
      +fields.value === best &&
      !side.includes('T') &&
      capacityOf(problem, side) === best
    );
  },
  guessers: {
    'any bottleneck up to 7': (problem, random) =>
      work(problem, { picks: random.pick, usesBack: false, amount: () => random.between(1, 7) }),
    'one path, and the edges out of the source': (problem) => ({
      rows: work(problem, { mostRows: 1 }).rows,
      fields: { value: capacityOf(problem, ['S']), cut: 'S' },
    }),
    'a bottleneck that fills everything': (problem) =>
      work(problem, { usesBack: false, amount: () => 9 }),
  },
  wrongRules: {
    'any path, but no back edges': (problem, random) =>
      work(problem, { picks: random.pick, usesBack: false }),
    'the largest room on the path': (problem) =>
      work(problem, { amount: (rooms) => Math.max(...rooms) }),
    'the room on the first edge': (problem) => work(problem, { amount: ([first]) => first }),
    'one unit at a time': (problem) => work(problem, { amount: () => 1, mostRows: 30 }),
  },
  pattern: (problem) =>
    work(problem)
      .rows.map((row) => row.path)
      .join(),
  cases: [
    ...[
      ['not-a-path', 'S B T|2', 5 / 6],
      ['full-edge', 'S A B T|1', 6 / 7],
    ].map(([code, row, score]) => ({
      code,
      problem: blocked,
      answer: answer(RIGHT.toSpliced(2, 0, row), 9, CUT),
      score,
    })),
    {
      code: 'empty-back-edge',
      problem: blocked,
      answer: answer([RIGHT[3], ...RIGHT], 9, CUT),
      score: 5 / 6,
    },
    {
      code: 'not-shortest',
      problem: { ...blocked, paths: 'shortest' },
      answer: answer(['S A E F T|4', 'S C D B T|5'], 9, CUT),
      score: 5 / 6,
      byCells: 3 / 4,
    },
    {
      code: 'tie-order',
      problem: { ...blocked, tieBreak: 'alphabetical' },
      answer: answer(RIGHT, 9, CUT),
      score: 5 / 6,
    },
    {
      code: 'no-back-edges',
      problem: blocked,
      answer: answer(RIGHT.slice(0, 3), 6, 'S C D B'),
      score: 0.5,
      byCells: 5 / 6,
    },
    {
      code: 'stopped-early',
      problem: blocked,
      answer: answer(['S A E F T|4'], 9, CUT),
      score: 5 / 6,
      byCells: 3 / 4,
    },
    {
      code: 'original-capacity',
      problem: blocked,
      answer: changed(2, 'S A E F T|4'),
      score: 5 / 6,
      byCells: 11 / 12,
    },
    {
      code: 'not-smallest',
      problem: blocked,
      answer: changed(1, 'S A B T|5'),
      score: 5 / 6,
      byCells: 9 / 10,
    },
    {
      code: 'wrong-bottleneck',
      problem: blocked,
      answer: changed(2, 'S A E F T|2', 10),
      score: 11 / 12,
    },
    {
      code: 'wrong-total',
      problem: { ...blocked, ask: ['path', 'bottleneck', 'total'] },
      answer: { rows: RIGHT.map((row, i) => [...row.split('|'), [3, 5, 7, 10][i]]) },
      score: 11 / 12,
    },
    { code: 'wrong-value', problem: blocked, answer: answer(RIGHT, 10, CUT), score: 5 / 6 },
    { code: 'not-a-cut', problem: blocked, answer: answer(RIGHT, 9, 'S A T'), score: 5 / 6 },
    { code: 'cut-not-minimum', problem: blocked, answer: answer(RIGHT, 9, 'S'), score: 5 / 6 },
    { code: 'backward-edge-in-cut', ...result('cutEdges', 'SA, AB, BT'), score: 0 },
    { code: 'backward-edge-in-cut', ...result('cutCapacity', 12, { cut: CUT }), score: 1 / 2 },
    { code: 'wrong-capacity', ...result('cutCapacity', 10, { cut: CUT }), score: 1 / 2 },
    { code: 'wrong-flow', ...result('flows', '4 0 5 5 6 5 4 4 4'), score: 8 / 9 },
    { code: 'wrong-length', ...result('flows', '4 0 5'), score: 0 },
  ],
};
