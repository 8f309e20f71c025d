import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { defaultNames } from '../../common/names.js';
import { gridProblem, type Link } from '../../graphs/grid.js';
import { drawDeepTree, reversed, type Weighted } from '../deep-tree.js';
import { MOST_VERTICES, settingsShape } from './problem.js';

export const optionsSchema = z
  .strictObject({
    size: z.int().min(4).max(MOST_VERTICES).default(4).describe('How many vertices'),
    directed: z.boolean().default(true).describe('Whether each edge goes one way only'),
    negative: z
      .boolean()
      .default(false)
      .describe('Some weights are below 0, though no cycle is')
      .meta({ title: 'Negative weights' }),
    ...settingsShape,
  })
  .refine(({ directed, negative }) => directed || !negative, {
    path: ['negative'],
    error: 'A negative edge that goes both ways is a negative cycle. Make the graph directed.',
  })
  .refine(({ size, after = [] }) => after.every((name) => defaultNames(size).includes(name)), {
    path: ['after'],
    error: 'The vertices are named A, B, C and so on, as many as the size says.',
  });
type Options = z.infer<typeof optionsSchema>;

/** With more vertices, the rows that change vary too much to be held to a count. */
const MOST_COUNTED_VERTICES = 6;

export const generator: Generator<Options> = { draw, size: ({ size }) => (size * size) / 2 };

function draw(
  { size, directed, negative, ...settings }: Options,
  random: Random,
): Candidate | string {
  // Adding a height at one end and taking it off at the other leaves the weight of every cycle.
  const heights = times(size, () => (negative ? random.between(0, 9) : 0));
  const weighing =
    (least: number, most: number) =>
    ({ from, to }: Link): Weighted => ({
      ...(directed || from < to ? { from, to } : { from: to, to: from }),
      weight: random.between(least, most) + at(heights, from) - at(heights, to),
    });
  // A path of short edges beats the long ones beside it, and the edges back join every pair.
  const { tree, shortcuts } = drawDeepTree(size, random.between(0, size - 1), random);
  const back = directed
    ? [...shortcuts.filter((_link, place) => place % 3 < 2), random.pick(tree)]
    : [];
  const edges = [
    ...tree.map(weighing(1, 9)),
    ...shortcuts.map(weighing(14, 30)),
    ...back.map(reversed).map(weighing(2, 16)),
  ].sort((a, b) => a.from - b.from || a.to - b.to);
  if (negative && edges.every(({ weight }) => weight >= 0)) return 'no weight is negative.';

  const names = defaultNames(size);
  const work = workIn(size, edges, directed, (k) => settings.after?.includes(at(names, k)) ?? true);
  if (work.rows < (directed && !settings.after ? size + 2 : 2))
    return 'too few entries change. Ask for a later matrix, or more vertices.';
  if (directed && Math.min(work.improved, work.chained) < 2) return 'too few paths compete.';
  if (directed && settings.predecessors && work.farFromK < 2) return 'k is always the predecessor.';
  return {
    problem: { ...gridProblem(size, edges, ({ weight }) => weight), directed, ...settings },
    shape: size > MOST_COUNTED_VERTICES ? 0 : work.rows,
    effort: work.entries,
  };
}

/**
 * A quick run with plain numbers. It counts the asked rows and entries that change, the changes to
 * an entry that was not ∞, those that build on an earlier change, and those that do so after k.
 */
function workIn(
  size: number,
  edges: readonly Weighted[],
  isDirected: boolean,
  isAsked: (k: number) => boolean,
): Record<'rows' | 'entries' | 'improved' | 'chained' | 'farFromK', number> {
  const start = times(size * size, (place) => (place % (size + 1) === 0 ? 0 : Infinity));
  for (const { from, to, weight } of edges) {
    start[from * size + to] = weight;
    if (!isDirected) start[to * size + from] = weight;
  }
  const now = [...start];
  const work = { rows: 0, entries: 0, improved: 0, chained: 0, farFromK: 0 };
  const changed = new Set<number>();
  for (let k = 0; k < size; k++) {
    now.forEach((old, place) => {
      const column = place % size;
      const [first, second] = [place - column + k, k * size + column];
      const length = at(now, first) + at(now, second);
      if (length >= old) return;
      now[place] = length;
      changed.add(place);
      if (old < Infinity) work.improved++;
      if (length < at(start, first) + at(start, second)) work.chained++;
      if (at(now, second) < at(start, second)) work.farFromK++;
    });
    if (!isAsked(k)) continue;
    work.entries += changed.size;
    work.rows += new Set([...changed].map((place) => Math.floor(place / size))).size;
    changed.clear();
  }
  return work;
}
