import {
  at,
  BLANK_NAME,
  type Exact,
  invalidProblem,
  listed,
  NO_NAME,
  normalise,
  ONE,
  quote,
} from '#engine';
import * as z from 'zod';
import { checkDistinct, nameSchema } from '../common/names.js';
import { checkAddable, exactSchema, listSchema } from '../common/numbers.js';
import { titled } from '../common/titles.js';
import { Components } from './components.js';
import { byName, type Edge, endsOf, type Graph } from './graph.js';

export const MAX_VERTICES = 100;
const MAX_EDGES = 300;

export const vertexSchema = nameSchema.refine((name) => !/[()[\]{},;|]/.test(name), {
  error: 'The name of a vertex cannot hold brackets, commas, semicolons or bars.',
});

const edgeSchema = z.tuple(
  [
    vertexSchema.meta({ title: 'From' }),
    vertexSchema.meta({ title: 'To' }),
    exactSchema.meta({ title: 'Weight' }),
  ],
  { error: 'An edge is its two ends and its weight, such as ["A", "B", 4].' },
);

/** A weight is left out, so that one graph can serve for several kinds. */
const unweightedEdgeSchema = z.preprocess(
  (edge) =>
    Array.isArray(edge) && edge.length === 3 && exactSchema.safeParse(edge[2]).success
      ? edge.slice(0, 2)
      : edge,
  z.tuple([vertexSchema.meta({ title: 'From' }), vertexSchema.meta({ title: 'To' })], {
    error: 'An edge is its two ends, such as ["A", "B"]. Only a weight may follow them.',
  }),
);

/** It tells the builder to take the edges as text: a list of them, or a matrix. */
const GRAPH_FORMAT = { format: 'graph' };

/** The members that every graph problem has. Pass them, parsed, to `readGraph` or `undirectedGraph`. */
export const graphShape = {
  edges: listSchema(edgeSchema, 'edges', 1, MAX_EDGES).meta(GRAPH_FORMAT),
  directed: z.boolean().default(false).describe('Whether each edge goes one way only'),
  vertices: listSchema(vertexSchema, 'vertices', 2, MAX_VERTICES)
    .optional()
    .describe('The ends of the edges, in order of name, if left out'),
  positions: z
    .record(z.string(), z.array(z.number().min(-1e6).max(1e6)).length(2).meta({ title: 'x and y' }))
    .optional()
    .describe(
      'Where to draw each vertex, with y downwards. Found automatically unless each has one',
    ),
};

/** In place of `directed`, for a kind that refuses other graphs. */
export const alwaysDirectedSchema = z
  .boolean()
  .default(true)
  .refine((isDirected) => isDirected, { error: 'This kind needs a directed graph.' })
  .describe('Each edge goes one way only. This kind needs that');

export const unweightedGraphShape = {
  ...graphShape,
  edges: listSchema(unweightedEdgeSchema, 'edges', 1, MAX_EDGES).meta(GRAPH_FORMAT),
};

type Given = Omit<z.infer<z.ZodObject<typeof graphShape>>, 'edges'> & {
  edges: readonly (readonly [from: string, to: string, weight?: Exact])[];
};

/** Pass it, parsed, to `sourceOf`. */
export const sourceSchema = vertexSchema
  .optional()
  .describe('The vertex to start from. The first, if left out')
  .meta({ title: 'Start at' });

/** `things` is what may tie, as in "Equal edges". */
export function tieBreakSchema(
  things: string,
): z.ZodDefault<z.ZodEnum<{ any: 'any'; alphabetical: 'alphabetical' }>> {
  return z
    .enum(['any', 'alphabetical'])
    .default('any')
    .describe('How a tie is broken')
    .meta(titled(`${things} come in`, { any: 'Any order', alphabetical: 'Alphabetical order' }));
}

/** Any graph, with loops and parallel edges too. The second edge from A to B is named "A-B (2)". */
export function readGraph(given: Given): Graph {
  const ends = given.edges.flatMap(([from, to]) => [from, to]);
  const vertices = given.vertices ?? [...new Set(ends)].sort(byName);
  if (vertices.length > MAX_VERTICES) {
    throw invalidProblem('edges', `A problem has at most ${MAX_VERTICES} vertices.`);
  }
  checkDistinct(vertices, given.vertices ? 'vertices' : 'edges');

  const copies = new Map<string, number>();
  const edges = given.edges.map(([fromName, toName, weight = ONE], index): Edge => {
    const [from, to] = [vertices.indexOf(fromName), vertices.indexOf(toName)];
    if (from < 0 || to < 0) {
      const reason = `${quote(from < 0 ? fromName : toName)} is not in "vertices".`;
      throw invalidProblem(`edges.${index}`, reason);
    }
    const name = `${fromName}${given.directed ? '→' : '-'}${toName}`;
    const copy = (copies.get(name) ?? 0) + 1;
    copies.set(name, copy);
    return { name: copy > 1 ? `${name} (${copy})` : name, from, to, weight };
  });
  checkAddable(
    edges.map(({ weight }) => weight),
    'edges',
  );
  return {
    vertices,
    edges,
    isDirected: given.directed,
    isWeighted: given.edges.every((edge) => edge.length > 2),
    positions: positionsOf(vertices, given.positions),
  };
}

/** For a kind whose rows name edges. It refuses those that a student could not name, with the reason. */
export function undirectedGraph(given: Given): Graph {
  if (given.directed) throw invalidProblem('directed', 'This kind needs an undirected graph.');
  const graph = readGraph(given);
  const joined = new Set<number>();
  const names = graph.edges.map((edge, index) => {
    const { from, to } = edge;
    const ends = endsOf(graph, edge);
    const name = ends.join('-');
    const refuse = (reason: string): never => {
      throw invalidProblem(`edges.${index}`, reason);
    };
    if (from === to) refuse(`${name} is a loop. An edge joins two different vertices.`);
    const pair = Math.min(from, to) * graph.vertices.length + Math.max(from, to);
    if (joined.has(pair))
      refuse(`${ends.join(' and ')} are joined twice, so ${name} could mean either edge.`);
    joined.add(pair);
    return name;
  });
  checkDistinct(names, 'edges');
  return graph;
}

export function sourceOf({ vertices }: Graph, name: string | undefined, path = 'source'): number {
  if (name === undefined) return 0;
  if (vertices.includes(name)) return vertices.indexOf(name);
  throw invalidProblem(path, `${quote(name)} is not a vertex. The graph has ${listed(vertices)}.`);
}

/** In a list of parents, these signs stand for no parent and for an empty box. */
export function checkParentNames({ vertices }: Graph): void {
  const taken = vertices.find((name) => [NO_NAME, BLANK_NAME].includes(normalise(name)));
  if (taken === undefined) return;
  throw invalidProblem('edges', `A vertex named ${quote(taken)} could not be written as a parent.`);
}

/** Positions that miss a vertex are set aside, so that a generated graph can be edited freely. */
function positionsOf(vertices: readonly string[], given: Given['positions']): Graph['positions'] {
  const places = new Map(Object.entries(given ?? {}));
  const positions = vertices.map((name) => places.get(name));
  if (!positions.every((place) => place !== undefined)) return undefined;
  return positions.map((place) => [at(place, 0), at(place, 1)]);
}

export function checkConnected({ vertices, edges }: Graph): void {
  const components = edges.reduce(
    (all, edge) => all.joinedBy(edge),
    Components.apart(vertices.length),
  );
  const stranded = vertices.find((_name, to) => !components.connects({ from: 0, to }));
  if (stranded === undefined) return;
  const reason = `No path leads from ${at(vertices, 0)} to ${stranded}, so no tree spans the graph.`;
  throw invalidProblem('edges', reason);
}
