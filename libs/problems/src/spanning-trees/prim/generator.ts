import { at, type Candidate, type Generator, type Random, times } from '#engine';
import * as z from 'zod';
import { gridProblem, latticeLinks, type Link } from '../../graphs/grid.js';
import { MAX_VERTICES } from '../../graphs/schema.js';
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
  const unused = edges.toSorted((a, b) => a.weight - b.weight);

  const tiedStep = ties === 'some' ? random.between(1, size - 3) : 0;
  const inTree = times(size, (vertex): number => (vertex === 0 ? 1 : 0));
  const endsIn = ({ from, to }: Link): number => at(inTree, from) + at(inTree, to);
  const tree: Weighted[] = [];
  // Lighter edges that are passed over: those that close a cycle, and those away from the tree.
  const [closing, away] = [new Set<Weighted>(), new Set<Weighted>()];
  let [last, jumps] = [0, 0];
  let tie: [Weighted, Weighted] | undefined;
  for (let step = 0; step < size - 1; step++) {
    const place = unused.findIndex((edge) => endsIn(edge) === 1);
    for (const edge of unused.slice(0, place)) {
      if (endsIn(edge) === 0) away.add(edge);
      // Someone who takes these edges has as many rows before they get to the last steps.
      else if (step + closing.size < size - 1) closing.add(edge);
    }
    const taken = at(unused.splice(place, 1), 0);
    const isOnward = ({ from, to }: Link): boolean => from === last || to === last;
    if (!isOnward(taken) && unused.some((edge) => isOnward(edge) && endsIn(edge) === 1)) jumps++;
    const runnerUp = step > 0 && step === tiedStep && unused.find((edge) => endsIn(edge) === 1);
    if (runnerUp) tie = [taken, runnerUp];
    last = inTree[taken.from] ? taken.to : taken.from;
    inTree[last] = 1;
    tree.push(taken);
  }
  if (Math.min(closing.size, away.size, jumps) < (size < 9 ? 1 : 2))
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
