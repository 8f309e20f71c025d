import {
  about,
  counted,
  type FormOf,
  INFINITY,
  integer,
  multiply,
  NO_NAME,
  type SheetText,
  TABLE,
  ZERO,
} from '#engine';
import {
  edgesFigure,
  otherNames,
  parentsSlot,
  perVertexSlot,
  SPARE_ROWS,
  totalHints,
} from '../../graphs/sheet.js';
import type { Fields, Problem, Row } from './problem.js';
import { passNames } from './recurrence.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { vertices, start, hasParents, asksCycle } = problem;
  const hints = totalHints(problem);
  // Round a negative cycle, each pass may add every negative weight again.
  const least = multiply(hints.least, integer(asksCycle ? vertices.length : 1));
  const perVertex = { ...perVertexSlot(problem), hints: { ...hints, least } };
  return {
    columns: [
      {
        key: 'pass',
        label: 'Pass',
        type: 'name',
        // A student may also write the pass that looks for a negative cycle.
        choices: [...passNames(problem), String(vertices.length)],
        given: true,
        aliases: ['iteration', 'iter', 'round', 'i', 'k'],
        blanks: ['0', 'start', 'init', 'initial'],
      },
      {
        key: 'distances',
        label: 'Distances',
        phrase: 'the distance of every vertex after that pass',
        aliases: ['distance', 'dist', 'd', 'cost', 'estimates'],
        ...perVertex,
      },
      ...(hasParents ? [{ ...parentsSlot(problem), phrase: 'the parent of every vertex' }] : []),
    ],
    fields: [
      {
        ...perVertex,
        key: 'finalDistances',
        label: 'Final distances',
        phrase: 'the distance of every vertex after the last pass',
        aliases: ['shortest distances'],
        isExtra: true,
      },
      {
        key: 'negativeCycle',
        label: 'Negative cycle?',
        type: 'boolean',
        phrase: 'yes or no for whether the source leads to a negative cycle',
        aliases: ['cycle', 'negative-weight cycle'],
        isExtra: !asksCycle,
      },
    ],
    maxRows: vertices.length + SPARE_ROWS,
    start: { distances: start, ...(hasParents && { parents: vertices.map(() => NO_NAME) }) },
  };
}

const UPDATES = {
  'in-place':
    'In each pass, relax every edge once, in the order of the list. Use a new distance at once for the edges that come after it.',
  'previous-row':
    'In each pass, relax every edge once. Add its weight to a distance of the pass before, never to one of this pass.',
};

export function page(problem: Problem): SheetText<Row> {
  const { vertices, source, update, hasParents, isDirected } = problem;
  const [first = '', second = '', third] = otherNames(problem, 3);
  const [isInPlace, sign] = [update === 'in-place', isDirected ? '→' : '-'];
  const names = passNames(problem);
  const bothWays = 'Relax an edge in both directions, first as it is written.';
  return {
    prompt: `Run the Bellman-Ford algorithm from ${vertices[source]}. Make ${counted(names.length, 'pass', 'passes')} over the edges.`,
    steps: [
      UPDATES[update],
      `For each pass write one row: the distance ${hasParents ? 'and parent ' : ''}of every vertex after that pass.`,
      about('negativeCycle', 'Then say whether the source leads to a negative cycle.'),
    ],
    conventions: [
      'To relax an edge from u to v, add its weight to the distance of u. Keep the sum if it is smaller than the distance of v.',
      ...(isDirected || !isInPlace ? [] : [bothWays]),
      about(['distances', 'finalDistances'], 'Write ∞ or inf for a vertex that is not reached.'),
      about(
        'parents',
        'Write "-" or nil for no parent. If two paths are equally short, either parent is right.',
      ),
      about(
        TABLE,
        'Write every entry of a row. The marks are for those that change. When nothing changes any more, you may leave the other rows empty.',
      ),
    ],
    example: {
      given: `Pass 1 from ${first}, for a graph with the edges ${first}${sign}${second} of weight 3 and then ${second}${sign}${third} of weight 4`,
      row: {
        pass: '1',
        distances: [ZERO, integer(3), isInPlace ? integer(7) : INFINITY],
        ...(hasParents && { parents: [NO_NAME, first, isInPlace ? second : NO_NAME] }),
      },
    },
    figures: [{ ...edgesFigure(problem), ...(isInPlace && { title: 'The edges, in order' }) }],
    rows: names.length,
    given: names.map((pass, index) => ({ row: index + 1, cells: { pass } })),
  };
}
