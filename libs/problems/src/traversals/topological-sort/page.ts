import { about, type FormOf, type SheetText } from '#engine';
import { edgesFigure, otherNames, SPARE_ROWS } from '../../graphs/sheet.js';
import { NUMBERS_IN_ORDER, orderSlot, vertexSlot } from '../sheet.js';
import type { Fields, Problem, Row } from './problem.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { vertices } = problem;
  return {
    columns: [
      {
        ...vertexSlot(problem, ['next', 'next vertex', 'removed', 'output']),
        phrase: 'its vertex',
      },
      {
        key: 'ready',
        label: 'Ready',
        phrase: 'the vertices that are ready after it',
        type: 'names',
        choices: vertices,
        aliases: ['sources', 'queue', 'available'],
        isExtra: true,
        needs: { oneOf: ['vertex'], because: 'does not say which vertex is meant' },
      },
    ],
    fields: [
      {
        ...orderSlot(problem, vertices.length),
        key: 'order',
        label: 'Topological order',
        aliases: ['ordering', 'linearization'],
      },
    ],
    maxRows: vertices.length + SPARE_ROWS,
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { methods, isAlphabetical, isBySearch } = problem;
  const [first = '', second = ''] = otherNames(problem, 2);
  const alphabetically = isBySearch
    ? 'Whenever the search has a choice of roots or of neighbours, it takes the first in the alphabet.'
    : 'Of all the vertices that are ready, take the first in the alphabet.';
  return {
    prompt:
      'Put the vertices in a topological order, in which every edge points from an earlier vertex to a later one.',
    steps: [
      isBySearch
        ? 'Run a depth-first search of the whole graph. The vertex that finishes last comes first, and so on.'
        : 'Take a vertex that is ready: no edge leads to it from a vertex that is left. Remove it, and repeat.',
      'For each place in the order write one row: its vertex.',
    ],
    conventions: [
      isAlphabetical
        ? `${alphabetically} ${NUMBERS_IN_ORDER}`
        : 'If there are several topological orders, give any of them.',
      ...(isAlphabetical && methods.length > 1
        ? [
            'You may also run a depth-first search that always takes the first vertex in the alphabet, and sort by falling finish time.',
          ]
        : []),
      about(
        'ready',
        'List the vertices that are left and have no edge from another that is left, in any order.',
      ),
    ],
    example: {
      given: `Row 1 for a graph whose only edge is ${second}→${first}`,
      row: { vertex: second, ready: [first] },
    },
    figures: [edgesFigure(problem)],
    rows: problem.vertices.length,
  };
}
