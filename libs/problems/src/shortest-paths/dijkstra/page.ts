import {
  about,
  TABLE,
  type FormOf,
  INFINITY,
  integer,
  NO_NAME,
  type SheetText,
  ZERO,
} from '#engine';
import {
  edgesFigure,
  otherNames,
  parentsSlot,
  perVertexSlot,
  SPARE_ROWS,
} from '../../graphs/sheet.js';
import type { Fields, Problem, Row } from './problem.js';
import { startingRow } from './trace.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { vertices, hasParents } = problem;
  return {
    columns: [
      {
        key: 'vertex',
        label: 'Vertex',
        type: 'name',
        choices: vertices,
        phrase: 'that vertex',
        aliases: [
          'settled',
          'vertex settled',
          'settled vertex',
          'node',
          'visited',
          'current',
          'extracted',
          'chosen',
        ],
        // How the starting row is labelled.
        blanks: ['start', 'init', 'initial', 'none', '∅'].filter(
          (word) => !vertices.some((name) => name.toLowerCase() === word),
        ),
      },
      {
        key: 'distances',
        label: 'Distances',
        phrase: 'the distance of every vertex after you have relaxed its edges',
        aliases: ['distance', 'dist', 'd', 'cost', 'estimates'],
        ...perVertexSlot(problem),
      },
      ...(hasParents ? [{ ...parentsSlot(problem), phrase: 'the parent of every vertex' }] : []),
    ],
    fields: [
      {
        ...perVertexSlot(problem),
        key: 'finalDistances',
        label: 'Final distances',
        phrase: 'the length of a shortest path to each vertex',
        aliases: ['shortest distances'],
        isExtra: true,
      },
      {
        ...parentsSlot(problem),
        key: 'finalParents',
        label: 'Final parents',
        phrase: 'the parent of each vertex on a shortest path',
        aliases: ['shortest-path tree'],
        isExtra: true,
      },
    ],
    maxRows: vertices.length + SPARE_ROWS,
    start: startingRow(problem),
  };
}

const TIES = {
  any: 'If several vertices are equally near, settle any one of them.',
  alphabetical:
    'If several vertices are equally near, settle the one that is first in the alphabet. Names that are numbers go from small to large.',
};

export function page(problem: Problem): SheetText<Row> {
  const { vertices, source, reachable, hasParents, isDirected } = problem;
  const isAllReached = reachable.size === vertices.length;
  const [first = '', second, third] = otherNames(problem, 3);
  return {
    prompt: `Find the shortest paths from ${vertices[source]} with Dijkstra's algorithm.`,
    steps: [
      `Settle ${vertices[source]} first. After that, always settle the nearest vertex that is not settled yet.`,
      'When you settle a vertex, relax its edges: keep each new distance that is shorter than the old one.',
      `For each vertex that you settle write one row: that vertex, and the distance ${hasParents ? 'and parent ' : ''}of every vertex after you have relaxed its edges.`,
    ],
    conventions: [
      'The distance of a settled vertex is final.',
      ...(isDirected ? ['Follow an edge only in the direction of its arrow.'] : []),
      about(['distances', 'finalDistances'], 'Write ∞ or inf for a vertex that is not reached.'),
      about(
        ['parents', 'finalParents'],
        'Write "-" or nil for no parent. If two paths are equally short, either parent is right.',
      ),
      about(
        ['distances', 'parents'],
        'After the row that settles a vertex, you may leave its box empty.',
      ),
      about(TABLE, TIES[problem.tieBreak]),
      ...(isAllReached ? [] : ['A vertex that cannot be reached gets no row.']),
    ],
    example: {
      given: `Row 1 for a graph with vertices ${first}, ${second} and ${third}. The source ${first} has one edge, to ${second}, of weight 3`,
      row: {
        vertex: first,
        distances: [ZERO, integer(3), INFINITY],
        ...(hasParents && { parents: [NO_NAME, first, NO_NAME] }),
      },
    },
    figures: [edgesFigure(problem)],
    rows: isAllReached ? vertices.length : null,
  };
}
