import {
  boxesUnder,
  type Figure,
  format,
  type FormSlot,
  isNegative,
  type NumberHints,
  sum,
} from '#engine';
import { defaultNames } from '../common/names.js';
import { hintsFor } from '../common/numbers.js';
import { endsOf, type Graph } from './graph.js';

type SlotParts<Type> = Omit<FormSlot, 'key' | 'label' | 'type'> & { type: Type };

/** No edge or vertex has two rows, so this is room enough for rows written twice by mistake. */
export const SPARE_ROWS = 20;

/** What makes a column hold one of the graph's edges. Add its key and label. */
export function edgeSlot(graph: Graph): SlotParts<'name'> {
  const ends = new Map(graph.edges.map((edge) => [edge.name, endsOf(graph, edge)]));
  const edge = graph.isDirected ? 'directed' : 'undirected';
  return { type: 'name', edge, choices: [...ends.keys()], ends };
}

/** What makes a field hold a set of the graph's edges. Add its key and label. */
export function edgesSlot(graph: Graph): SlotParts<'names'> {
  return { ...edgeSlot(graph), type: 'names' };
}

/** For a cell that adds up some of the weights. */
export function totalHints({ edges }: Graph): NumberHints {
  const weights = edges.map(({ weight }) => weight);
  const least = sum(weights.filter(isNegative));
  return { ...hintsFor(weights, sum(weights).sub(least)), least };
}

/** The weight of the edges taken so far. */
export function totalSlot(graph: Graph): SlotParts<'number'> & { key: 'total'; label: string } {
  return {
    key: 'total',
    label: 'Running total',
    phrase: 'the total weight taken so far',
    type: 'number',
    aliases: ['total weight', 'tree weight', 'total cost', 'total so far', 'cumulative'],
    hints: totalHints(graph),
  };
}

/** What makes a column hold a number or ∞ for each vertex. Add its key and label. */
export function perVertexSlot(graph: Graph): SlotParts<'numbers'> {
  return {
    type: 'numbers',
    ...boxesUnder(graph.vertices),
    infinity: true,
    hints: totalHints(graph),
  };
}

export function parentsSlot({
  vertices,
}: Graph): SlotParts<'names'> & { key: 'parents'; label: string } {
  return {
    key: 'parents',
    label: 'Parents',
    type: 'names',
    ...boxesUnder(vertices),
    choices: vertices,
    none: true,
    aliases: [
      'parent',
      'predecessor',
      'predecessors',
      'previous',
      'prev',
      'pred',
      'p',
      'pi',
      'π',
      'via',
    ],
  };
}

export function edgesFigure({ edges, isWeighted }: Graph): Figure {
  const rows = edges.map(({ name, weight }) => (isWeighted ? [name, format(weight)] : [name]));
  return {
    type: 'table',
    title: 'The graph',
    headings: isWeighted ? ['Edge', 'Weight'] : ['Edge'],
    rows,
  };
}

/** Names for an example, which the graph does not use. */
export function otherNames({ vertices }: Graph, count: number): string[] {
  const used = new Set(vertices.map((name) => name.toUpperCase()));
  return defaultNames(vertices.length + 15 + count)
    .slice(15)
    .filter((name) => !used.has(name))
    .slice(0, count);
}
