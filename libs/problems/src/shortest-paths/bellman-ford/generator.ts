import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { titled } from '../../common/titles.js';
import { gridProblem, type Link } from '../../graphs/grid.js';
import { MAX_VERTICES } from '../../graphs/schema.js';
import { drawDeepTree, reversed, type Weighted } from '../deep-tree.js';
import { settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(5).max(MAX_VERTICES).default(6).describe('How many vertices'),
  negativeCycle: z
    .enum(['never', 'sometimes', 'always'])
    .default('never')
    .describe('Unless it is never, students are also asked whether there is one')
    .meta(
      titled('A negative cycle', {
        never: 'In no variant',
        sometimes: 'In some variants',
        always: 'In every variant',
      }),
    ),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

/** In a larger graph, a path through every vertex is too rare to wait for. */
const MOST_COUNTED_VERTICES = 8;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** A deep tree of shortest paths and its distances are drawn first, and then weights that give them. */
function draw({ size, negativeCycle, ...settings }: Options, random: Random): Candidate | string {
  const isCounted = size <= MOST_COUNTED_VERTICES;
  const { tree, shortcuts, deepest } = drawDeepTree(size, 0, random);
  if (isCounted && deepest.length < size - 1) return 'no path is long enough.';
  const distances = times(size, () => 0);
  for (const { from, to } of tree) {
    const isNegative = from > 0 && random.between(0, 1) === 0;
    distances[to] =
      at(distances, from) + (isNegative ? random.between(-7, -1) : random.between(4, 16));
  }
  const withSlack = ({ from, to }: Link, slack: number): Weighted => ({
    from,
    to,
    weight: at(distances, to) - at(distances, from) + slack,
  });
  // A try with a cycle more often shows every wrong rule, so fewer of them are made.
  const hasCycle = { never: false, always: true, sometimes: random.between(0, 2) === 0 }[
    negativeCycle
  ];
  // Listed from its far end, the deepest path gains one edge in each pass. Where a cycle is possible,
  // every pass must change something, or the last row would say that there is none.
  const backwards = [...deepest];
  if (negativeCycle === 'never') {
    const place = random.between(0, backwards.length - 2);
    backwards.splice(place, 2, at(backwards, place + 1), at(backwards, place));
  }
  const listed = random.shuffled([...tree, ...shortcuts]).map((link) => {
    if (tree.includes(link))
      return withSlack(deepest.includes(link) ? (backwards.shift() ?? link) : link, 0);
    // One shortcut leads back, and so closes the only cycles.
    if (link !== shortcuts[0]) return withSlack(link, random.between(1, 9));
    return withSlack(reversed(link), random.between(1, 3) * (hasCycle ? -1 : 1));
  });
  if (tree.filter(({ from, to }) => at(distances, to) < at(distances, from)).length < 2) {
    return 'too few weights are negative.';
  }
  const { rows, entries } = workIn(size, listed, settings.update === 'in-place');
  if (isCounted && rows < size - (negativeCycle === 'never' ? 2 : 1))
    return 'too few passes change.';
  return {
    problem: {
      ...gridProblem(size, listed, ({ weight }) => weight),
      directed: true,
      source: 'A',
      ...settings,
      ...(negativeCycle !== 'never' && { cycleCheck: true }),
    },
    shape: isCounted ? rows : 0,
    // A cycle changes more entries, and must not be rarer for that.
    effort: negativeCycle === 'sometimes' ? 1 : entries,
  };
}

/** A quick run with plain numbers, which counts the rows and the entries that change. */
function workIn(
  size: number,
  edges: readonly Weighted[],
  isInPlace: boolean,
): Record<'rows' | 'entries', number> {
  const work = { rows: 0, entries: 0 };
  const now = times(size, (vertex) => (vertex === 0 ? 0 : Infinity));
  for (let pass = 1; pass < size; pass++) {
    const before = [...now];
    for (const { from, to, weight } of edges) {
      now[to] = Math.min(at(now, to), at(isInPlace ? now : before, from) + weight);
    }
    const changed = now.filter((distance, vertex) => distance !== before[vertex]).length;
    work.rows += Number(changed > 0);
    work.entries += changed;
  }
  return work;
}
