import { about, at, type FormOf, integer, listed, NO_NAME, type SheetText, ZERO } from '#engine';
import {
  edgesFigure,
  otherNames,
  parentsSlot,
  perVertexSlot,
  SPARE_ROWS,
} from '../../graphs/sheet.js';
import type { Fields, Problem, Row } from './problem.js';
import { rowAfter } from './solve.js';

export function form(problem: Problem): FormOf<Row, Fields> {
  const { vertices, hasPredecessors } = problem;
  const parents = parentsSlot(problem);
  // Books number the vertices from 1, whatever their names.
  const byNumber = (text: string): string =>
    (/^\d+$/.test(text) ? vertices[Number(text) - 1] : undefined) ?? text;
  return {
    columns: [
      {
        key: 'k',
        label: 'k',
        type: 'name',
        choices: vertices,
        given: true,
        aliases: ['via', 'through', 'after', 'pivot', 'intermediate', 'matrix'],
        // How the first matrix is labelled.
        blanks: ['0', 'start', 'init', 'initial'],
        respell: byNumber,
      },
      {
        key: 'from',
        label: 'From',
        type: 'name',
        choices: vertices,
        given: true,
        aliases: ['vertex', 'source', 'i'],
        respell: byNumber,
      },
      {
        key: 'distances',
        label: 'Distances',
        phrase: 'the matrix of distances',
        aliases: ['distance', 'dist', 'd', 'entries', 'costs'],
        ...perVertexSlot(problem),
      },
      ...(hasPredecessors
        ? [
            {
              ...parents,
              key: 'predecessors' as const,
              label: 'Predecessors',
              phrase: 'the matrix of predecessors',
              aliases: ['parents', ...(parents.aliases ?? []).filter((alias) => alias !== 'via')],
            },
          ]
        : []),
    ],
    fields: [],
    maxRows: (vertices.length + 1) * vertices.length + SPARE_ROWS,
    startMatrix: vertices.map((_name, i) => rowAfter(problem, 0, i)),
    askedMatrices: problem.asked.map((k) => at(vertices, k)),
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { vertices, asked, hasPredecessors, isDirected } = problem;
  const names = asked.map((k) => at(vertices, k));
  const [first = '', second = '', third] = otherNames(problem, 3);
  const what = hasPredecessors ? 'both matrices' : 'the whole matrix';
  const sign = isDirected ? '→' : '-';
  const given = names.flatMap((k) => vertices.map((from) => ({ k, from })));
  return {
    prompt:
      'Find the shortest paths between all pairs of vertices with the Floyd-Warshall algorithm.',
    steps: [
      `Let k be each vertex in turn, from ${at(vertices, 0)} to ${at(vertices, -1)}.`,
      'For all i and j, the new D[i, j] is the smaller of D[i, j] and D[i, k] + D[k, j].',
      about('predecessors', 'When D[i, j] gets smaller, the predecessor P[i, j] becomes P[k, j].'),
      ...(problem.cycleAt === undefined
        ? []
        : [
            'Stop after a matrix with an entry below 0 on its diagonal. That entry shows a negative cycle.',
          ]),
      asked.length === problem.history.length - 1
        ? `For each k write ${what} after that step.`
        : `For each k on the sheet write ${what} after that step. Only k = ${listed(names)} ${asked.length > 1 ? 'are' : 'is'} asked for.`,
    ],
    conventions: [
      'D[i, j] is in row i and column j. It is the length of the best path from i to j so far.',
      ...(isDirected ? ['Follow an edge only in the direction of its arrow.'] : []),
      about('distances', 'Write ∞ or inf where no path is known.'),
      about(
        'predecessors',
        'P[i, j] is the vertex just before j on that path. Write "-" or nil for none. If two paths are equally short, either predecessor is right.',
      ),
      'Write every entry, also those that stay the same. The marks are for those that change.',
    ],
    example: {
      given: `Row ${first} after k = ${second}, for a graph with the edges ${first}${sign}${second} of weight 2 and ${second}${sign}${third} of weight 3`,
      row: {
        k: second,
        from: first,
        distances: [ZERO, integer(2), integer(5)],
        ...(hasPredecessors && { predecessors: [NO_NAME, first, second] }),
      },
    },
    figures: [edgesFigure(problem)],
    rows: given.length,
    given: given.map((cells, index) => ({ row: index + 1, cells })),
  };
}
