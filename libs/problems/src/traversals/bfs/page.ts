import { about, at, type FormOf, type SheetText, TABLE, ZERO } from '#engine';
import {
  edgesFigure,
  otherNames,
  perVertexSlot,
  SPARE_ROWS,
  totalHints,
} from '../../graphs/sheet.js';
import { NUMBERS_IN_ORDER, orderSlot, searchConventions, treeSlots, vertexSlot } from '../sheet.js';
import type { Fields, Problem, Row } from './problem.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { vertices, source, levels } = problem;
  const needs = { oneOf: ['vertex'], because: 'does not say which vertex is meant' };
  return {
    columns: [
      {
        ...vertexSlot(problem, ['dequeued', 'dequeue', 'visited', 'removed', 'popped']),
        // How the starting row is labelled.
        blanks: ['start', 'init', 'initial', 'none', '∅'].filter(
          (word) => !vertices.some((name) => name.toLowerCase() === word),
        ),
      },
      {
        key: 'distance',
        label: 'Distance',
        phrase: 'its distance from the source',
        type: 'number',
        aliases: ['level', 'depth', 'layer', 'dist', 'd'],
        hints: totalHints(problem),
        isExtra: true,
        needs,
      },
      {
        key: 'queue',
        label: 'Queue',
        phrase: 'the queue after its neighbours have joined',
        type: 'names',
        ordered: true,
        choices: vertices,
        aliases: ['q', 'queue after', 'frontier', 'fringe'],
        needs,
      },
    ],
    fields: [
      {
        ...orderSlot(problem, levels.size),
        key: 'order',
        label: 'Order of visits',
        phrase: 'the vertices in the order in which they leave the queue',
        aliases: ['visit order', 'bfs order'],
      },
      {
        ...perVertexSlot(problem),
        key: 'distances',
        label: 'Distances',
        phrase: 'the distance of each vertex from the source',
        aliases: ['levels', 'depths', 'layers'],
        isExtra: true,
      },
      ...treeSlots(problem),
    ],
    start: { queue: [at(vertices, source)] },
    maxRows: 2 * vertices.length + SPARE_ROWS,
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { vertices, source, levels, isAlphabetical } = problem;
  const isAllReached = levels.size === vertices.length;
  const [first = '', second = '', third = ''] = otherNames(problem, 3);
  return {
    prompt: `Run a breadth-first search from ${vertices[source]}. At the start, the queue holds only that vertex.`,
    steps: [
      'Take the vertex at the front of the queue. Put its neighbours at the back, if they have never been in the queue.',
      'For each vertex that leaves the queue write one row: that vertex, and the queue after its neighbours have joined.',
    ],
    conventions: [
      isAlphabetical
        ? `Neighbours join the queue in alphabetical order. ${NUMBERS_IN_ORDER}`
        : 'The neighbours of a vertex may join the queue in any order.',
      about(
        'queue',
        'Write the queue with its front first. For an empty queue, write "empty" or nothing.',
      ),
      about(
        ['distance', 'distances'],
        'A distance is a number of edges. The source has the distance 0.',
      ),
      ...(isAllReached
        ? []
        : [
            about(TABLE, 'A vertex that cannot be reached gets no row.'),
            about('distances', 'Write ∞ or inf for a vertex that cannot be reached.'),
          ]),
      ...searchConventions(problem),
    ],
    example: {
      given: `Row 1 for a search from ${first}, whose edges lead to ${second} and ${third}`,
      row: { vertex: first, distance: ZERO, queue: [second, third] },
    },
    figures: [edgesFigure(problem)],
    rows: isAllReached ? vertices.length : null,
  };
}
