import { times } from '#engine';
import type { Oracle } from '../../contract/oracle.fixture.js';
import { arcsIn, shown, verticesIn, walks } from '../students.fixture.js';

const kind = 'bellman-ford';
/** In place, the rows are 0 6 2 ∞ ∞, then 0 -1 2 10 7, then 0 -1 2 3 0, and then the same again. */
export const five = {
  kind,
  directed: true,
  source: 'A',
  edges: [
    ['B', 'D', 4],
    ['D', 'E', -3],
    ['C', 'B', -3],
    ['A', 'B', 6],
    ['A', 'C', 2],
    ['E', 'C', 5],
  ],
};
export const RIGHT = ['0 6 2 ∞ ∞', '0 -1 2 10 7', '0 -1 2 3 0', '0 -1 2 3 0'];
export const table = (...lines: string[]) => ({
  rows: lines.map((line, row) => {
    const [distances, parents] = line.split('|');
    return { pass: row + 1, distances, ...(parents && { parents }) };
  }),
});
const changed = (row: number, line: string) => table(...RIGHT.with(row - 1, line));
const withParents = (second: string) =>
  table(...RIGHT.map((line, row) => `${line}|${['- A A - -', second][row] ?? '- C A B D'}`));

const sourceIn = (problem) => Math.max(verticesIn(problem).indexOf(problem.source), 0);

/** The table of a student who gives each edge's far end the distance that `relax` says. */
export function workPasses(
  problem,
  relax = ({ old, sum }) => Math.min(old, sum),
  arcs = arcsIn(problem),
) {
  const vertices = verticesIn(problem);
  const now = vertices.map((_name, vertex) => (vertex === sourceIn(problem) ? 0 : Infinity));
  const parents = vertices.map(() => '-');
  const rows = times(vertices.length - 1, (row) => {
    const read = problem.update === 'previous-row' ? [...now] : now;
    for (const [from, to, weight] of arcs) {
      if (read[from] === Infinity) continue;
      const distance = relax({
        old: now[to],
        sum: read[from] + weight,
        base: read[from],
        weight,
        row,
      });
      if (distance !== now[to]) [now[to], parents[to]] = [distance, vertices[from]];
    }
    return {
      pass: row + 1,
      distances: shown(now),
      ...(problem.parents && { parents: parents.join(' ') }),
    };
  });
  return { rows, fields: problem.cycleCheck ? { negativeCycle: 'no' } : {} };
}

/**
 * By brute force. A walk is done by the pass in which its last edge is relaxed after all the others,
 * so it takes one more pass for each edge that is not listed after the one before.
 */
function bestRows(problem) {
  const [vertices, arcs] = [verticesIn(problem), arcsIn(problem)];
  const passesOf = (turns: number[]) =>
    turns.filter((turn, i) => i === 0 || problem.update === 'previous-row' || turn <= turns[i - 1])
      .length;
  const all = walks(arcs, sourceIn(problem), (turns) => passesOf(turns) <= vertices.length);
  const rows = times(vertices.length, (row) =>
    vertices.map((_name, vertex) => {
      const done = all.filter(
        ({ path, turns }) => path.at(-1) === vertex && passesOf(turns) <= row + 1,
      );
      const length = Math.min(...done.map((walk) => walk.length));
      const lasts = done.filter((walk) => walk.length === length).map(({ path }) => path.at(-2));
      // A loop can be the last edge only if it is negative.
      const others = lasts.filter((last, i) => last !== vertex || i === 0);
      return {
        length,
        lasts: done.length === 0 ? ['-'] : others.map((last) => vertices[last] ?? '-'),
      };
    }),
  );
  const lengths = rows.map((row) => shown(row.map(({ length }) => length)));
  const hasCycle = lengths.at(-1) !== lengths.at(-2);
  const fields = hasCycle || problem.cycleCheck ? { negativeCycle: hasCycle ? 'yes' : 'no' } : {};
  return { rows: rows.slice(0, -1), lengths, fields };
}

const known = new WeakMap();
const bestOf = (problem) =>
  known.get(problem) ?? known.set(problem, bestRows(problem)).get(problem);
const following = (relax) => (problem) => workPasses(problem, relax);

export const oracle: Oracle = {
  varieties: [
    { update: 'previous-row', parents: true },
    { negativeCycle: 'sometimes', size: 5 },
  ],
  small: (random) => {
    const vertices = random.shuffled([...'ABCD']).slice(0, random.between(2, 4));
    const directed = random.between(0, 3) > 0;
    const weight = () => random.between(directed ? -2 : 0, 3);
    const anyEdge = () => [random.pick(vertices), random.pick(vertices), weight()];
    const others = times(random.between(0, directed ? 4 : 2), anyEdge);
    return {
      kind,
      vertices,
      directed,
      edges: random.shuffled([[vertices[0], vertices[1], weight()], ...others]),
      update: random.pick(['in-place', 'previous-row']),
      parents: random.between(0, 1) === 0,
      cycleCheck: random.between(0, 2) === 0,
    };
  },
  optimum: () => undefined,
  legalAnswers: (problem) => {
    const { rows, lengths, fields } = bestOf(problem);
    const last = lengths.indexOf(lengths.at(-2));
    return [0, -1].flatMap((choice) => {
      const written = rows.map((ends, row) => ({
        pass: row + 1,
        distances: lengths[row],
        ...(problem.parents && { parents: ends.map(({ lasts }) => lasts.at(choice)) }),
      }));
      return [written, written.slice(0, last + 1)].map((some) => ({ rows: some, fields }));
    });
  },
  isLegal: (problem, answer) => {
    const { rows, lengths, fields } = bestOf(problem);
    return (
      answer.fields.negativeCycle === fields.negativeCycle &&
      answer.rows.every(
        ({ distances, parents }, row) =>
          distances.replaceAll(';', '') === lengths[row] &&
          (parents?.split(' ') ?? []).every((name, vertex) =>
            rows[row][vertex].lasts.includes(name),
          ),
      )
    );
  },
  cases: [
    ['missed-improvement', five, changed(2, '0 6 2 10 7'), 8 / 9, 3 / 4],
    ['wrong-distance', five, changed(2, '0 -1 2 11 8'), 8 / 9, 3 / 4],
    ['wrong-length', five, changed(2, '0 -1 2 10'), 2 / 3, 3 / 4],
    ['stopped-early', five, table(...RIGHT.slice(0, 2)), 2 / 3, 2 / 3],
    ['parent-not-updated', { ...five, parents: true }, withParents('- A A B D'), 17 / 18, 7 / 8],
    ['wrong-parent', { ...five, parents: true }, withParents('- C A B C'), 17 / 18, 7 / 8],
    [
      'wrong-cycle-answer',
      { ...five, cycleCheck: true },
      { ...table(...RIGHT), fields: { negativeCycle: 'yes' } },
      3 / 4,
      4 / 5,
    ],
  ].map(([code, problem, answer, score, byCells]) => ({ code, problem, answer, score, byCells })),
  layouts: [{ update: 'previous-row', parents: true }],
  guessers: {
    'a coin for each edge': (problem, random) =>
      workPasses(problem, ({ old, sum }) => random.pick([old, sum])),
    'the first pass, and then copies': following(({ old, sum, row }) =>
      row === 0 ? Math.min(old, sum) : old,
    ),
    'only the first pass': (problem) => ({ rows: workPasses(problem).rows.slice(0, 1) }),
    'the starting row in every pass': following(({ old }) => old),
  },
  wrongRules: {
    'every edge both ways': (problem) =>
      workPasses(problem, undefined, arcsIn({ ...problem, directed: false })),
    'weights without their signs': following(({ old, base, weight }) =>
      Math.min(old, base + Math.abs(weight)),
    ),
    'the longer path': following(({ old, sum }) => (old === Infinity ? sum : Math.max(old, sum))),
  },
  pattern: (problem) =>
    String(workPasses({ ...problem, parents: true }).rows.map((row) => row.parents)),
};
