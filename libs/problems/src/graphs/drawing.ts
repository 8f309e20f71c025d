import { type Drawing, format } from '#engine';
import type { Edge, Graph } from './graph.js';

type EdgeLook = Pick<Drawing<'graph'>['edges'][number], 'state' | 'current'>;

/** For `Drawings.size`. Many edges crowd a picture as many vertices do. */
export function drawnSize({ vertices, edges }: Graph): number {
  return Math.max(vertices.length, edges.length / 2);
}

export function graphDrawing(
  { vertices, edges, positions }: Graph,
  lookOf: (edge: Edge) => EdgeLook,
): Omit<Drawing<'graph'>, 'title' | 'tallies'> {
  return {
    type: 'graph',
    vertices: vertices.map((name, index) => {
      const position = positions?.[index];
      return position ? { name, position: { x: position[0], y: position[1] } } : { name };
    }),
    edges: edges.map((edge) => {
      const { name, from, to, weight } = edge;
      return { id: name, from, to, weight: format(weight), ...lookOf(edge) };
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
