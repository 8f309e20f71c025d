import {
  format,
  frameSchema,
  MAX_PICTURE_SIZE,
  parseLiteral,
  type Picture,
  pictureSchema,
  seededRandom,
  type Solution,
  sum,
  times,
} from '#engine';
import { describe, expect, test } from '@jest/globals';
import { kinds, openProblem } from '../registry.js';
import { explaining } from './oracle.fixture.js';
import { oracles } from './problems.fixture.js';
import { sampleSize } from './sample-size.fixture.js';

const total = (texts: string[]) => format(sum(texts.map((text) => parseLiteral(text))));
const worthIn = (name: string) => /, worth (.+)/.exec(name)?.[1];
const leavesOf = ({ nodes }) => nodes.filter((node) => node.symbol !== undefined);

/** What a picture achieves, worked out from its shapes and not from its tallies. */
function resultOf(picture: Picture): string {
  switch (picture.type) {
    case 'forest':
      return total(picture.nodes.filter((n) => n.children.length > 0).map((n) => n.weight));
    case 'heap':
      return total(picture.entries.filter((e) => e.state === 'new').map((e) => e.weight));
    case 'timeline':
      return total(
        picture.activities
          .filter((a) => ['taken', 'in'].includes(a.state))
          .map(({ name }) => worthIn(name) ?? '1'),
      );
    case 'graph':
      return total(picture.edges.filter((e) => e.state === 'taken').map((e) => e.weight));
    case 'grid':
    case 'lanes':
      // What lanes or a grid achieve depends on what they stand for, and their shapes are checked row by row.
      return picture.tallies.at(-1).value;
    case 'knapsack':
      return total(
        picture.items.map(({ portion, value, taken, weight }) => {
          if (portion !== 'part') return portion === 'all' ? value : '0';
          return format(parseLiteral(value).mul(parseLiteral(taken)).div(parseLiteral(weight)));
        }),
      );
  }
}

/** The symbol at the end of the highlighted path, and the digits along it. */
function pathOf({ nodes }) {
  const path = nodes.filter((node) => node.highlighted).reverse();
  return { symbol: path.at(-1).symbol, code: path.map((node) => node.edge ?? '').join('') };
}

const namesWith = (list, key, value) => list.filter((e) => e[key] === value).map((e) => e.name);

/** The entries of the grid's line for this step. */
const gridRow = ({ rows }) =>
  rows
    .find((row) => row.current)
    .cells.flatMap((c) => c?.text ?? [])
    .join(' ');

type Agreement = (picture, row: Record<string, string>, all: Picture[]) => void;

const showsArray: Agreement = ({ lines: [{ entries }] }, row) =>
  expect(entries.map(({ value }) => value).join(' ')).toBe(row.array);

const SHOWS_ROW: Record<string, Agreement> = {
  'huffman-table': (picture, row) => {
    expect(resultOf(picture)).toBe(row.total);
    const roots = picture.roots.map((root) => picture.nodes[root].weight).join(' ');
    if (row.weights !== undefined) expect(roots).toBe(row.weights);
  },
  'huffman-code': (picture, row) => expect(pathOf(picture)).toEqual(row),
  'prefix-decode': (picture, row) => expect(pathOf(picture)).toEqual(row),
  'tree-cost': (picture, row) => {
    const { symbol, code } = pathOf(picture);
    expect(row).toMatchObject({ symbol, depth: String(code.length) });
  },
  'huffman-exchange': (picture, row) => {
    expect(picture.swap.map((node) => picture.nodes[node].symbol).join(' ')).toBe(row.swap);
    expect(resultOf(picture)).toBe(row.cost);
  },
  'heap-trace': (picture, row) => {
    expect(picture.entries.map((entry) => entry.weight).join(' ')).toBe(row.heap);
    expect(resultOf(picture)).toBe(total(row.removed.split(' ')));
  },
  partition: showsArray,
  mergesort: showsArray,
  'build-heap': ({ entries }, row) =>
    expect(entries.map((e) => e.weight).join(' ')).toBe(row.array),
  'stable-matching': ({ lines }, row) => {
    const [proposer, receiver] = lines.filter((line) => line.current);
    expect([proposer.name, receiver.name]).toEqual([row.proposer, row.receiver]);
    const { look } = proposer.entries.find(({ value }) => value === row.receiver);
    expect(look).toBe(row.accepted === 'yes' ? 'solid' : 'dashed');
  },
  'activity-selection': ({ activities, freeFrom }, row) => {
    const state = row.take === 'yes' ? 'taken' : 'rejected';
    expect(activities.filter((a) => a.current)).toMatchObject([{ name: row.activity, state }]);
    expect(freeFrom.label).toBe(row.freeFrom);
  },
  'activity-exchange': ({ activities }, row) => {
    expect(namesWith(activities, 'state', 'out')).toEqual([row.out]);
    expect(namesWith(activities, 'state', 'in')).toEqual([row.in]);
  },
  'fractional-knapsack': (picture, row) => {
    expect(namesWith(picture.items, 'change', 'current')).toEqual([row.item]);
    expect(resultOf(picture)).toBe(row.value);
  },
  'knapsack-exchange': (picture, row) => {
    expect(namesWith(picture.items, 'change', 'out')).toEqual([row.out]);
    expect(namesWith(picture.items, 'change', 'in')).toEqual([row.in]);
    expect(resultOf(picture)).toBe(row.value);
  },
  'knapsack-01': (picture, row, all) => {
    expect(resultOf(picture)).toBe(row.best.split(' ').at(-1));
    expect(gridRow(all.at(-1))).toBe(row.best);
  },
  lcs: (picture, row) => expect(gridRow(picture)).toBe(row.best),
  'edit-distance': (picture, row) => expect(gridRow(picture)).toBe(row.best),
  'weighted-intervals': (picture, row, [, grid]) =>
    expect([resultOf(picture), gridRow(grid)]).toEqual([row.opt, `${row.p} ${row.opt}`]),
  'coin-change': ({ rows: [{ cells }] }, row) =>
    expect([cells[row.amount].text, cells[Number(row.amount) + 1]?.text ?? '']).toEqual([
      row.fewest,
      '',
    ]),
  kruskal: (picture, row) => {
    const state = row.take === 'no' ? 'rejected' : 'taken';
    expect(picture.edges.filter((edge) => edge.current)).toMatchObject([{ id: row.edge, state }]);
    expect(resultOf(picture)).toBe(row.total);
  },
  prim: (picture, row) => {
    expect(picture.edges.filter((edge) => edge.current)).toMatchObject([{ id: row.edge }]);
    expect(resultOf(picture)).toBe(row.total);
    if (row.keys) expect(picture.vertices.map(({ label }) => label).join(' ')).toBe(row.keys);
  },
  dijkstra: ({ vertices, edges }, row) => {
    expect(vertices.filter(({ current }) => current)).toMatchObject([
      { name: row.vertex, state: 'done' },
    ]);
    expect(vertices.map(({ label }) => label).join(' ')).toBe(row.distances);
    const taken = edges.filter(({ state }) => state === 'taken');
    expect(taken).toHaveLength(vertices.filter(({ state }) => state).length - 1);
    for (const { from, to, weight } of taken) {
      expect(Math.abs(vertices[to].label - vertices[from].label)).toBe(Number(weight));
    }
  },
  'max-flow': ({ vertices, edges }, row, [, residual]) => {
    const ends = edges
      .filter(({ state }) => state === 'taken')
      .flatMap(({ from, to }) => [from, to]);
    expect(new Set(ends.map((end) => vertices[end].name))).toEqual(new Set(row.path.split(' ')));
    const capacities = edges
      .filter(({ from, to }) => from !== to)
      .map((e) => e.weight.split('/')[1]);
    expect(total(residual.edges.map(({ weight }) => weight))).toBe(total(capacities));
  },
  bfs: ({ vertices }, row) => {
    expect(namesWith(vertices, 'current', true)).toEqual([row.vertex]);
    expect(namesWith(vertices, 'state', 'waiting').sort()).toEqual(
      row.queue.match(/\w+/g)?.sort() ?? [],
    );
  },
  dfs: ({ vertices }, row) => {
    const { name, state, label } = vertices.find(({ current }) => current);
    const isFinish = row.event === 'finish';
    expect([name, state]).toEqual([row.vertex, isFinish ? 'done' : 'waiting']);
    expect(label.split('/')[Number(isFinish)]).toBe(row.time);
  },
  'topological-sort': ({ vertices, edges }, row) => {
    expect(vertices.filter(({ current }) => current)).toMatchObject([
      { name: row.vertex, state: 'done' },
    ]);
    for (const { from, to } of edges.filter(({ to }) => vertices[to].state === 'done'))
      expect(Number(vertices[from].label)).toBeLessThan(Number(vertices[to].label));
  },
  'bellman-ford': ({ vertices }, row, all) => {
    expect(vertices.map(({ label }) => label).join(' ')).toBe(row.distances);
    expect(gridRow(all[1])).toBe(row.distances);
  },
  'floyd-warshall': (picture, row) => expect(gridRow(picture)).toBe(row.distances),
  'matrix-chain': ({ rows }, row) => {
    const diagonal = rows.flatMap(({ cells }, i) => cells[i + Number(row.length) - 1]?.text ?? []);
    expect(diagonal.join(' ')).toBe(row.costs);
  },
  'interval-partitioning': ({ lanes }, row) => {
    const { blocks } = lanes.find(({ name }) => name === `Room ${row.room}`);
    expect(blocks.at(-1)).toMatchObject({ label: row.activity, current: true });
  },
  'job-sequencing': ({ lanes }, row) => {
    const { name, blocks } = lanes.find((lane) => lane.current);
    expect([name, blocks[1]?.from.label ?? '-']).toEqual([row.job, row.slot]);
  },
  'minimum-lateness': ({ lanes }, row) => {
    const { name, blocks, note } = lanes.find((lane) => lane.current);
    expect([name, blocks[0].to.label]).toEqual([row.job, row.finish]);
    expect(note).toBe(`lateness ${row.lateness}`);
  },
  'lateness-exchange': ({ lanes }, row) => {
    expect(lanes.map(({ name }) => name).join(' ')).toBe(row.order);
    expect(namesWith(lanes, 'current', true).sort().join(' ')).toBe(row.swap);
    const late = lanes.map(({ blocks, mark }) => blocks[0].to.label - mark.label);
    expect(String(Math.max(0, ...late))).toBe(row.maxLateness);
  },
  caching: ({ lanes: [requests, ...places] }, row) => {
    expect(requests.blocks.find((block) => block.current).label).toBe(row.request);
    const cache = places.flatMap(({ blocks }) => blocks.at(-1)?.label ?? []);
    expect(cache.sort().join(' ')).toBe(row.cache);
  },
  counterexample: ({ activities, items, nodes, lanes, edges }, row) => {
    const current = (parts) => parts.find((part) => part.current);
    if (activities) {
      const { name, start, finish } = activities.at(-1);
      expect({ start: start.label, finish: finish.label, value: worthIn(name) }).toEqual(row);
    } else if (edges) {
      expect(current(edges)).toMatchObject({ id: `${row.from}→${row.to}`, weight: row.weight });
    } else if (row.coin) expect(current(lanes).name).toBe(`Coin ${row.coin}`);
    else if (row.page) expect(current(lanes[0].blocks).label).toBe(row.page);
    else if (lanes) {
      const { blocks, mark } = current(lanes);
      const length = String(blocks[0].to.label - blocks[0].from.label);
      expect({ length, deadline: mark.label }).toEqual(row);
    } else expect(items?.at(-1) ?? nodes.find((node) => node.highlighted)).toMatchObject(row);
  },
};

/** The results that the last frame's pictures show, where that is not just the optimum. */
const ENDS_AT: Record<string, (solution: Solution) => string[] | undefined> = {
  'weighted-intervals': ({ optimum }) => [optimum, optimum],
  'tree-cost': ({ answer }) => [answer.fields.cost],
  'knapsack-01': ({ optimum, answer }) => [optimum, answer.fields.greedyValue, optimum],
  counterexample: ({ answer }) => [answer.fields.greedy, answer.fields.optimal],
  // The value of a flow is no sum of the edges that are marked.
  'max-flow': () => undefined,
  // A heap holds only the weights that are left, not the cost.
  'heap-trace': () => undefined,
};

function idsOf({ type, nodes, entries, activities, items, edges, lanes, lines }): string[] {
  if (lines) return lines.flatMap((line) => [line, ...line.entries]).map(({ id }) => id);
  if (type === 'grid') return [];
  if (lanes) return lanes.map((lane) => lane.name);
  return (nodes ?? entries ?? activities ?? items ?? edges).map((part) => part.id ?? part.name);
}

const drawn = kinds.filter(({ id }) => id !== 'proof-order');

describe.each(drawn.map((kind) => [kind.id, kind] as const))('%s', (id, kind) => {
  const oracle = oracles.get(id);
  const problems = [
    ...[{}, ...oracle.varieties].flatMap((options) =>
      times(sampleSize({ quick: 1, full: 4 }), (seed) => kind.generate(`seed ${seed}`, options)),
    ),
    ...times(sampleSize({ quick: 6, full: 60 }), (seed) =>
      oracle.small(seededRandom(`small ${seed}`)),
    ),
  ];
  const forEach = (check) => {
    for (const problem of problems) explaining(problem, () => check(openProblem(problem)));
  };

  test('draws valid pictures, each with a title, a text equivalent and distinct ids', () => {
    forEach((task) => {
      const frames = task.frames();
      expect(frameSchema.array().parse(JSON.parse(JSON.stringify(frames)))).toStrictEqual(frames);
      for (const picture of [...task.pictures(), ...frames.flatMap((frame) => frame.pictures)]) {
        const { title, description } = pictureSchema.parse(picture);
        expect([title, description]).not.toContain('');
        expect(JSON.stringify(picture)).not.toMatch(/undefined|NaN|\[object/);
        expect(new Set(idsOf(picture)).size).toBe(idsOf(picture).length);
        if (picture.type !== 'forest') continue;
        const placed = [...picture.roots, ...picture.nodes.flatMap((node) => node.children)];
        expect(placed.sort((a, b) => a - b)).toEqual([...picture.nodes.keys()]);
        for (const { symbol } of leavesOf(picture)) expect(description).toContain(symbol);
      }
    });
  });

  test('has a frame for the start, and one that shows each row', () => {
    forEach((task) => {
      const { rows } = task.solve().answer;
      const frames = task.frames();
      expect(frames).toHaveLength(rows.length + 1);
      rows.forEach((row, index) =>
        SHOWS_ROW[id](frames[index + 1].pictures[0], row, frames[index + 1].pictures),
      );
    });
  });

  const endsAt = ENDS_AT[id] ?? (({ optimum }) => optimum && [optimum]);
  if (endsAt(openProblem(problems[0]).solve())) {
    test('ends at the result of the solution', () => {
      forEach((task) => {
        expect(task.frames().at(-1).pictures.map(resultOf)).toEqual(endsAt(task.solve()));
      });
    });
  }

  test("pictures the problem in the sheet's own order, with no step marked", () => {
    forEach((task) => {
      const { figures, start } = task.sheet;
      for (const picture of task.pictures()) {
        if (picture.type === 'heap') {
          expect(picture.entries.map((entry) => entry.weight).join(' ')).toBe(
            start.heap ?? start.array,
          );
          expect(figures[picture.standsFor]).toMatchObject({ type: 'tree', title: picture.title });
        } else if (picture.type === 'array') showsArray(picture, start, []);
        else expect(idsOf(picture)).toEqual(figures[0].rows.map(([name]) => name));
        const taken = namesWith(picture.activities ?? [], 'state', 'taken');
        expect(taken.sort()).toEqual(start?.schedule?.split(' ').sort() ?? []);
        expect(JSON.stringify(picture)).not.toMatch(/"(current|change|freeFrom|rejected|new)"/);
      }
    });
  });
});

describe('size', () => {
  const activities = (size) => ({
    kind: 'activity-selection',
    activities: times(size, (index) => ({ start: index, finish: index + 2 })),
  });

  test('a problem is drawn up to the limit, and not past it', () => {
    const [most, over] = [0, 1].map((more) => openProblem(activities(MAX_PICTURE_SIZE + more)));
    expect([most.pictures().length, most.frames().length]).toEqual([1, MAX_PICTURE_SIZE + 1]);
    expect([over.pictures(), over.frames()]).toEqual([[], []]);
  });

  test.each([
    ['a long message', { codes: { a: '0', b: '1' }, bits: '01'.repeat(500) }],
    ['long codewords', { codes: { a: '0'.repeat(100), b: '1'.repeat(100) } }],
  ])('%s counts, although there are few symbols', (_name, problem) => {
    expect(openProblem({ kind: 'prefix-decode', ...problem }).frames()).toEqual([]);
  });
});

test.each([
  [[0, 14], '0 2 4 6 8 10 12 14'],
  [[-3, 1], '-3 -2 -1 0 1'],
  [['1/3', '2/3'], '0.3 0.4 0.5 0.6 0.7'],
  [[900, 1730], '900 1000 1100 1200 1300 1400 1500 1600 1700 1800'],
  [[5, 5], '4 5 6'],
])('a timeline over %j has round ticks', ([start, finish], ticks) => {
  const [picture] = openProblem({
    kind: 'activity-selection',
    activities: [{ start, finish }],
  }).pictures();
  expect(picture.ticks.map((tick) => tick.label).join(' ')).toBe(ticks);
});

test.each([
  [
    { kind: 'huffman-table', weights: [7, 1, 3] },
    '2 trees, from left to right. A tree of weight 4 leads to: B of weight 1 by the path 0, C of weight 3 by the path 1. On its own: A of weight 7. Highlighted: B of weight 1, C of weight 3, a node of weight 4.',
  ],
  [
    { kind: 'heap-trace', weights: [1, 2, 9, 4] },
    'A heap of 3 weights, level by level: 3; 9, 4. New: 3 in position 1. Moved: 9 in position 2, 4 in position 3.',
  ],
  [
    {
      kind: 'activity-selection',
      activities: [
        { start: 2, finish: 6 },
        { start: 1, finish: 3 },
      ],
    },
    '2 activities on a timeline: B from 1 to 3, taken (this step); A from 2 to 6. The room is free from 3.',
  ],
  [
    {
      kind: 'fractional-knapsack',
      capacity: 2,
      items: [
        { weight: 5, value: 5 },
        { weight: 3, value: 9 },
      ],
    },
    'A knapsack of capacity 2. Inside: 2 of B, of weight 3 and value 9 (this step). Outside: A, of weight 5 and value 5.',
  ],
])('the first step of $kind is put into words', (problem, words) => {
  expect(openProblem(problem).frames()[1].pictures[0].description).toBe(words);
});
