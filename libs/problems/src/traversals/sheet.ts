// The columns, fields and conventions that the traversals share.
import {
  about,
  at,
  boxesUnder,
  type Drawing,
  entryByEntry,
  type Formula,
  type FormSlot,
  type Line,
  mistake,
  NO_NAME,
  times,
} from '#engine';
import { graphDrawing } from '../graphs/drawing.js';
import type { Edge, Graph } from '../graphs/graph.js';
import { explained } from '../graphs/relaxing.js';
import { edgesSlot, parentsSlot } from '../graphs/sheet.js';
import { namesOf } from './graph.js';

type Slot<Key, Type> = FormSlot & { key: Key; type: Type };
/** A vertex with no parent has no entry. */
export type Parents = readonly (number | undefined)[];

export function vertexSlot(
  { vertices }: Graph,
  aliases: readonly string[],
): Slot<'vertex', 'name'> {
  return {
    key: 'vertex',
    label: 'Vertex',
    phrase: 'that vertex',
    type: 'name',
    choices: vertices,
    aliases: ['node', 'current', ...aliases],
  };
}

/** A box for each place in an order of the vertices. Add its key and label. */
export function orderSlot(
  { vertices }: Graph,
  length: number,
): Omit<Slot<string, 'names'>, 'key' | 'label'> {
  const hasDashes = vertices.some((name) => /[->→]/.test(name));
  return {
    type: 'names',
    ...boxesUnder(times(length, (place) => String(place + 1))),
    choices: vertices,
    ...(!hasDashes && {
      respell: (text) => text.replace(/ ?(?:-*>|[→⟶⇒]) ?|(?<=\w)-(?=\w)/g, ' '),
    }),
    isExtra: true,
  };
}

export function treeSlots(graph: Graph): [Slot<'parents', 'names'>, Slot<'treeEdges', 'names'>] {
  return [
    { ...parentsSlot(graph), phrase: 'the parent of each vertex', isExtra: true },
    {
      ...edgesSlot(graph),
      key: 'treeEdges',
      label: 'Tree edges',
      aliases: ['tree'],
      isExtra: true,
    },
  ];
}

export function searchConventions({ isDirected }: Graph): Line[] {
  return [
    ...(isDirected ? ['Follow an edge only in the direction of its arrow.'] : []),
    about('parents', 'Write "-" or nil for no parent.'),
    about('treeEdges', `Write edges like this: ${isDirected ? 'P→Q, Q→R' : 'P-Q, Q-R'}.`),
  ];
}

export const NUMBERS_IN_ORDER = 'Names that are numbers go from small to large.';

export function orderFormula<From>(
  graph: Graph,
  orderOf: (end: From) => readonly number[],
): Formula<From, readonly string[]> {
  return entryByEntry<From, string>({
    values: (end) => namesOf(graph, orderOf(end)),
    mistake: (name, place) =>
      explained('wrong-order', () => `${name} does not belong in place ${place + 1}.`),
  });
}

export function isTreeEdge({ isDirected }: Graph, parents: Parents, { from, to }: Edge): boolean {
  return parents[to] === from || (!isDirected && parents[from] === to);
}

export function treeFormulas<From>(
  graph: Graph,
  parentsOf: (end: From) => Parents,
): Record<'parents' | 'treeEdges', Formula<From, readonly string[]>> {
  const { vertices, edges } = graph;
  return {
    parents: entryByEntry<From, string>({
      values: (end) =>
        vertices.map((_name, vertex) => vertices[parentsOf(end)[vertex] ?? -1] ?? NO_NAME),
      isOptional: (vertex, end) => parentsOf(end)[vertex] === undefined,
      mistake: (name, vertex) =>
        explained('wrong-parent', () =>
          name === NO_NAME
            ? `${at(vertices, vertex)} is discovered from another vertex, so it has a parent.`
            : `In this search, ${at(vertices, vertex)} is not discovered from ${name}.`,
        ),
    }),
    treeEdges: {
      value: (end) =>
        edges.flatMap((edge) => (isTreeEdge(graph, parentsOf(end), edge) ? edge.name : [])).sort(),
      mistake: (names, right) => {
        const stray = names.find((name) => !right.includes(name));
        return mistake('wrong-tree', () =>
          stray ? `In this search, ${stray} discovers no vertex.` : 'A tree edge is missing.',
        );
      },
    },
  };
}

/** The ways to go down a written tree, given by its parents or by its edges. */
export function writtenTrees(
  { vertices, edges, isDirected }: Graph,
  { parents, treeEdges }: { parents?: readonly string[]; treeEdges?: readonly string[] },
): number[][][] {
  const trees: number[][][] = [];
  const childrenBy = (leads: (from: number, to: number) => boolean): number[][] =>
    vertices.map((_name, from) => [...vertices.keys()].filter((to) => leads(from, to)));
  if (parents) trees.push(childrenBy((from, to) => parents[to] === vertices[from]));
  if (treeEdges) {
    const children = vertices.map((): number[] => []);
    for (const { from, to } of edges.filter(({ name }) => treeEdges.includes(name))) {
      at(children, from).push(to);
      if (!isDirected) at(children, to).push(from);
    }
    trees.push(children);
  }
  return trees;
}

/** Where a vertex stands in a written order. One that is left out comes last. */
export function placeIn({ vertices }: Graph, order: readonly string[], vertex: number): number {
  const place = order.indexOf(at(vertices, vertex));
  return place < 0 ? Infinity : place;
}

interface Look {
  done: readonly number[];
  waiting: readonly number[];
  current?: number | undefined;
  parents?: Parents;
  labelOf?: (vertex: number) => string | undefined;
}

export function searchDrawing(
  graph: Graph,
  { done, waiting, current, parents = [], labelOf }: Look,
  words: Pick<Drawing<'graph'>, 'title' | 'legend'> & Partial<Pick<Drawing<'graph'>, 'tallies'>>,
): Drawing<'graph'> {
  const shapes = graphDrawing(
    graph,
    (edge) => ({ state: isTreeEdge(graph, parents, edge) ? 'taken' : 'open' }),
    (vertex) => {
      const label = labelOf?.(vertex);
      return {
        ...(waiting.includes(vertex) && { state: 'waiting' }),
        ...(done.includes(vertex) && { state: 'done' }),
        ...(vertex === current && { current: true }),
        ...(label && { label }),
      };
    },
  );
  return { ...shapes, tallies: [], ...words };
}
