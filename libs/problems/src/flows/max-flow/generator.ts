import { at, type Candidate, equal, type Generator, integer, type Random } from '#engine';
import * as z from 'zod';
import { defaultNames } from '../../common/names.js';
import { titled } from '../../common/titles.js';
import { drawWithFlow, drawWithoutFlow, isOn } from './draw-network.js';
import { Flow } from './flow.js';
import { leastCapacity } from './mistakes.js';
import { Network } from './network.js';
import { rulesOf, settingsShape } from './problem.js';

export const optionsSchema = z.strictObject({
  size: z.int().min(9).max(16).default(9).describe('How many vertices'),
  start: z
    .enum(['flow', 'zero'])
    .default('flow')
    .describe('Only from a given flow does every choice of paths need a back edge')
    .meta(titled('Start from', { flow: 'A given flow', zero: 'No flow' })),
  ...settingsShape,
});
type Options = z.infer<typeof optionsSchema>;

export const generator: Generator<Options> = { draw, size: ({ size }) => size };

const FEWEST_PATHS = 4;

function draw({ size, start, ...settings }: Options, random: Random): Candidate | string {
  const { edges, positions, given } = (start === 'flow' ? drawWithFlow : drawWithoutFlow)(
    size,
    random,
  );
  const ends = [edges.map(({ from }) => from), edges.map(({ to }) => to)];
  if (ends.some((some) => new Set(some).size < size - 1)) return 'a vertex is a dead end.';
  const names = ['S', ...random.shuffled(defaultNames(size - 2)), 'T'];
  const graph = {
    vertices: names,
    edges: edges.map(({ from, to, capacity }) => ({
      name: '',
      from,
      to,
      weight: integer(capacity),
    })),
    isDirected: true,
    isWeighted: true,
  };
  const network = new Network(graph, 0, size - 1);
  const rooms = network.pushed(network.capacities, given.path, integer(given.amount));
  const flow = Flow.starting(network, rulesOf(settings), rooms);
  if (flow.stepsLeft < FEWEST_PATHS) return 'too few paths are needed.';
  if (flow.stepsLeft > size / 2 + 1) return 'too many paths are needed.';
  if (countOverfilled(flow) < 2) return 'the original capacities give the right bottlenecks.';
  if (start === 'zero' && mayGoForwards(flow)) return 'no back edge is needed.';

  const startFlow = edges
    .filter((edge) => isOn(given.path, edge))
    .map(({ from, to }) => ({ from: at(names, from), to: at(names, to), flow: given.amount }));
  return {
    problem: {
      edges: edges.map(({ from, to, capacity }) => [at(names, from), at(names, to), capacity]),
      positions: positions(names),
      directed: true,
      source: 'S',
      sink: 'T',
      ...(start === 'flow' && { startFlow }),
      ...settings,
    },
    shape: flow.stepsLeft,
    effort: edges.reduce((total, { capacity }) => total + capacity, 0),
  };
}

/**
 * The wrong bottlenecks, up to two, of a student who takes them from the original capacities. The
 * engine would find the same by marking that table, which takes far longer.
 */
function countOverfilled(start: Flow): number {
  let [flow, count] = [start, 0];
  for (let [path] = flow.paths(1); path && count < 2; [path] = flow.paths(1)) {
    const amount = leastCapacity(flow, path);
    if (!equal(amount, flow.bottleneck(path))) count++;
    flow = flow.pushed(path, amount);
  }
  return count;
}

/** Whether a student who takes the shortest paths of forward edges may end with a maximum flow. */
function mayGoForwards(flow: Flow, seen = new Set<string>()): boolean {
  const { network, rooms } = flow;
  if (seen.size === seen.add(String(rooms.map(({ n }) => n))).size) return false;
  const paths = network.paths(network.forward(rooms), Infinity, true);
  if (paths.length === 0) return flow.stepsLeft === 0;
  return paths.some((path) => mayGoForwards(flow.pushed(path), seen));
}
