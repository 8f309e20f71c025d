import { type Figure, format, type FormSlot } from '#engine';
import { endsOf, type Graph } from './graph.js';

/** What makes a column hold one of the graph's edges. Add its key and label. */
export function edgeSlot(
  graph: Graph,
): Pick<FormSlot, 'edge' | 'choices' | 'ends'> & { type: 'name' } {
  const ends = new Map(graph.edges.map((edge) => [edge.name, endsOf(graph, edge)]));
  return { type: 'name', edge: 'undirected', choices: [...ends.keys()], ends };
}

export function edgesFigure({ edges }: Graph): Figure {
  const rows = edges.map(({ name, weight }) => [name, format(weight)]);
  return { type: 'table', title: 'The graph', headings: ['Edge', 'Weight'], rows };
}
