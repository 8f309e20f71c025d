import { type Drawing, type Exact, format, isBlankEntry } from '#engine';
import type { Edge, Graph } from './graph.js';

type EdgeLook = Pick<Drawing<'graph'>['edges'][number], 'state' | 'current'> & {
  /** What to write on the edge in place of its weight, such as "3/5". */
  weight?: string;
};
type VertexLook = Pick<Drawing<'graph'>['vertices'][number], 'state' | 'label' | 'current'>;

/** For `Drawings.size`. Many edges crowd a picture as many vertices do. */
export function drawnSize({ vertices, edges }: Graph): number {
  return Math.max(vertices.length, edges.length / 2);
}

export function graphDrawing(
  { vertices, edges, positions, isDirected, isWeighted }: Graph,
  lookOf: (edge: Edge) => EdgeLook,
  vertexLookOf?: (vertex: number) => VertexLook,
): Omit<Drawing<'graph'>, 'title' | 'tallies'> {
  return {
    type: 'graph',
    ...(isDirected && { directed: true }),
    vertices: vertices.map((name, index) => {
      const position = positions?.[index];
      return {
        name,
        ...(position && { position: { x: position[0], y: position[1] } }),
        ...vertexLookOf?.(index),
      };
    }),
    edges: edges.map((edge) => {
      const { name, from, to, weight } = edge;
      return { id: name, from, to, weight: isWeighted ? format(weight) : '', ...lookOf(edge) };
    }),
  };
}

/** The graph as set. It replaces the sheet's list of edges, unless it is too dense to read well. */
export function givenGraph(graph: Graph): Drawing<'graph'> {
  return {
    ...graphDrawing(graph, () => ({ state: 'open' })),
    title: 'The graph',
    tallies: [],
    ...(graph.edges.length <= 2 * graph.vertices.length && { standsFor: 0 }),
  };
}

/** What the student last wrote in one vertex's box of a list. */
export function lastWritten<Entry extends Exact | string>(
  lists: readonly (readonly Entry[] | undefined)[],
  vertex: number,
): Entry | undefined {
  return lists.map((list) => list?.[vertex]).findLast((entry) => entry && !isBlankEntry(entry));
}
