import { at, equal, type Exact, invalidProblem, isNegative, isZero, say, subtract } from '#engine';
import * as z from 'zod';
import { amountSchema, checkAddable, listSchema } from '../../common/numbers.js';
import { titled } from '../../common/titles.js';
import {
  alwaysDirectedSchema,
  graphShape,
  readGraph,
  sourceOf,
  tieBreakSchema,
  vertexSchema,
} from '../../graphs/schema.js';
import { Flow, MAX_PATHS, type PathRules } from './flow.js';
import { Network, type Rooms } from './network.js';

export type Row = { path?: readonly string[]; bottleneck?: Exact; total?: Exact };
export type Fields = {
  value?: Exact;
  cut?: readonly string[];
  cutEdges?: readonly string[];
  cutCapacity?: Exact;
  flows?: readonly Exact[];
};

/** Marking finishes the student's own flow after every row, so these are below a graph's limits. */
const MAX_FLOW_VERTICES = 40;
const MAX_FLOW_EDGES = 100;

/** What a problem and the options that generate it have in common. */
export const settingsShape = {
  paths: z
    .enum(['any', 'shortest'])
    .default('any')
    .describe('Which augmenting paths are right')
    .meta(
      titled('Augmenting paths', {
        any: 'Any path (Ford-Fulkerson)',
        shortest: 'Fewest edges (Edmonds-Karp)',
      }),
    ),
  tieBreak: tieBreakSchema('Paths'),
};

export function rulesOf({
  paths,
  tieBreak,
}: z.infer<z.ZodObject<typeof settingsShape>>): PathRules {
  return { isShortest: paths === 'shortest', isAlphabetical: tieBreak === 'alphabetical' };
}

const startFlowSchema = listSchema(
  z.strictObject({ from: vertexSchema, to: vertexSchema, flow: amountSchema }),
  'edges',
  0,
  MAX_FLOW_EDGES,
)
  .optional()
  .describe('The flow on some edges at the start. The others have none')
  .meta({ title: 'Starting flow' });

export const problemSchema = z
  .strictObject({
    ...graphShape,
    directed: alwaysDirectedSchema,
    source: vertexSchema.describe('Where the flow starts'),
    sink: vertexSchema.describe('Where the flow ends'),
    startFlow: startFlowSchema,
    ...settingsShape,
  })
  .transform(({ paths, tieBreak, startFlow = [], ...given }) => {
    const graph = readGraph(given);
    if (graph.vertices.length > MAX_FLOW_VERTICES || graph.edges.length > MAX_FLOW_EDGES) {
      const reason = `A flow problem has at most ${MAX_FLOW_VERTICES} vertices and ${MAX_FLOW_EDGES} edges.`;
      throw invalidProblem('edges', reason);
    }
    graph.edges.forEach(({ name, weight }, index) => {
      if (isNegative(weight))
        throw invalidProblem(`edges.${index}`, `The capacity of ${name} cannot be negative.`);
    });
    const [source, sink] = [sourceOf(graph, given.source), sourceOf(graph, given.sink, 'sink')];
    if (source === sink) throw invalidProblem('sink', 'The sink cannot be the source.');

    const network = new Network(graph, source, sink);
    const rooms = roomsAtStart(network, startFlow);
    const rules = rulesOf({ paths, tieBreak });
    const start = Flow.starting(network, rules, rooms);
    if (start.paths(1).length === 0) {
      const reason = `No more flow can go from ${given.source} to ${given.sink}, so there is no step to take.`;
      throw invalidProblem('sink', reason);
    }
    if (start.stepsLeft > MAX_PATHS)
      throw invalidProblem('edges', `This needs more than ${MAX_PATHS} augmenting paths.`);
    const hasStartFlow = rooms.some((room, arc) => !equal(room, at(network.arcs, arc).capacity));
    return { ...graph, ...rules, source, sink, network, start, hasStartFlow };
  });
export type Problem = z.infer<typeof problemSchema>;

function roomsAtStart(
  network: Network,
  given: NonNullable<z.infer<typeof startFlowSchema>>,
): Rooms {
  const { vertices, edges } = network.graph;
  checkAddable(
    [...edges.map(({ weight }) => weight), ...given.map(({ flow }) => flow)],
    'startFlow',
  );
  const unused = [...network.capacities];
  let rooms = network.capacities;
  given.forEach(({ from, to, flow }, index) => {
    const arc = network.arc(vertices.indexOf(from), vertices.indexOf(to));
    if (!arc?.edges.some((edge) => edge.from === arc.from))
      throw invalidProblem(`startFlow.${index}`, `The graph has no edge from ${from} to ${to}.`);
    if (isNegative((unused[arc.index] = subtract(at(unused, arc.index), flow)))) {
      const reason = say`The flow from ${from} to ${to} is more than the capacity, ${arc.capacity}.`;
      throw invalidProblem(`startFlow.${index}`, reason);
    }
    rooms = network.pushed(rooms, [arc.from, arc.to], flow);
  });
  const leaking = vertices.find(
    (_name, vertex) =>
      vertex !== network.source &&
      vertex !== network.sink &&
      !isZero(network.flowOutOf(rooms, vertex)),
  );
  if (leaking === undefined) return rooms;
  throw invalidProblem('startFlow', `The flow into ${leaking} must equal the flow out of it.`);
}
