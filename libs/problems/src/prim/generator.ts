import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { gridProblem, latticeLinks, type Link } from '../graphs/grid.js';
import { MAX_VERTICES } from '../graphs/schema.js';
import { settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(5).max(MAX_VERTICES).default(9).describe('How many vertices'),
  ties: z.enum(['some', 'none']).default('some').describe('Whether two edges tie at some step'),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

type Weighted = Link & { weight: number };

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

/** Weights are drawn at random, and kept if the tree passes the places where students go wrong. */
function draw({ size, ties, ...settings }: Options, random: Random): Candidate | string {
  const links = latticeLinks(size);
  const heaviest = links.length + 4;
  const weights = random.distinct(links.length, 1, heaviest);
  const edges = links.map(({ from, to }, index) => ({ from, to, weight: at(weights, index) }));
  const rising = edges.toSorted((a, b) => a.weight - b.weight);

  const tiedStep = ties === 'some' ? random.between(1, size - 3) : 0;
  const isInTree = times(size, (vertex) => vertex === 0);
  const endsIn = ({ from, to }: Link): number => Number(isInTree[from]) + Number(isInTree[to]);
  const tree: Weighted[] = [];
  const closing = new Set<Weighted>();
  let [last, jumps, passedOver] = [0, 0, 0];
  let tie: [Weighted, Weighted] | undefined;
  for (let step = 0; step < size - 1; step++) {
    const [taken, runnerUp] = rising.filter((edge) => endsIn(edge) === 1) as [Weighted, Weighted?];
    const lighter = rising.slice(0, rising.indexOf(taken)).filter((edge) => !tree.includes(edge));
    for (const edge of lighter) if (endsIn(edge) === 2) closing.add(edge);
    if (lighter.some((edge) => endsIn(edge) === 0)) passedOver++;
    if (taken.from !== last && taken.to !== last) jumps++;
    if (step > 0 && step === tiedStep && runnerUp) tie = [taken, runnerUp];
    last = isInTree[taken.from] ? taken.to : taken.from;
    isInTree[last] = true;
    tree.push(taken);
  }
  if (Math.min(closing.size, jumps, passedOver) < (size < 9 ? 1 : 2))
    return 'the tree is too plain.';
  if (tie) tie[1].weight = tie[0].weight;
  else if (ties === 'some') return 'no two edges can tie.';

  const weightOf = ({ weight }: Weighted): number =>
    settings.maximum ? heaviest + 1 - weight : weight;
  return {
    problem: { ...gridProblem(size, edges, weightOf), source: 'A', ...settings },
    shape: size,
    effort: tree.reduce((total, edge) => total + weightOf(edge), 0),
  };
}
