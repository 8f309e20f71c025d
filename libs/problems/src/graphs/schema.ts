import { at, invalidProblem, quote } from '#engine';
import * as z from 'zod';
import { checkDistinct, nameSchema } from '../common/names.js';
import { checkAddable, exactSchema, listSchema } from '../common/numbers.js';
import { Components } from './components.js';
import { byName, type Edge, type Graph } from './graph.js';

export const MAX_VERTICES = 100;
export const MAX_EDGES = 300;

const vertexSchema = z
  .preprocess((name) => (typeof name === 'number' ? String(name) : name), nameSchema)
  .refine((name) => !/[()[\]{},;|]/.test(name), {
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

/** The members that every graph problem has. Pass them, parsed, to `undirectedGraph`. */
export const graphShape = {
  edges: listSchema(edgeSchema, 'edges', 1, MAX_EDGES),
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
type Given = z.infer<z.ZodObject<typeof graphShape>>;

/** Refuses a graph whose edges a student could not name, with the reason. */
export function undirectedGraph(given: Given): Graph {
  if (given.directed) throw invalidProblem('directed', 'This kind needs an undirected graph.');
  const ends = given.edges.flatMap(([from, to]) => [from, to]);
  const vertices = given.vertices ?? [...new Set(ends)].sort(byName);
  if (vertices.length > MAX_VERTICES) {
    throw invalidProblem('edges', `A problem has at most ${MAX_VERTICES} vertices.`);
  }
  checkDistinct(vertices, given.vertices ? 'vertices' : 'edges');

  const joined = new Set<number>();
  const edges = given.edges.map(([fromName, toName, weight], index): Edge => {
    const refuse = (reason: string): never => {
      throw invalidProblem(`edges.${index}`, reason);
    };
    const name = `${fromName}-${toName}`;
    const [from, to] = [vertices.indexOf(fromName), vertices.indexOf(toName)];
    if (from < 0 || to < 0) refuse(`${quote(from < 0 ? fromName : toName)} is not in "vertices".`);
    if (from === to) refuse(`${name} is a loop. An edge joins two different vertices.`);
    const pair = Math.min(from, to) * vertices.length + Math.max(from, to);
    if (joined.has(pair)) {
      refuse(`${fromName} and ${toName} are joined twice, so ${name} could mean either edge.`);
    }
    joined.add(pair);
    return { name, from, to, weight };
  });
  checkDistinct(
    edges.map(({ name }) => name),
    'edges',
  );
  checkAddable(
    edges.map(({ weight }) => weight),
    'edges',
  );
  return { vertices, edges, positions: positionsOf(vertices, given.positions) };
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
