import {
  about,
  TABLE,
  type FormOf,
  INFINITY,
  integer,
  MINUS_INFINITY,
  NO_NAME,
  type SheetText,
  type SlotOf,
  ZERO,
} from '#engine';
import { hasEqualValues } from '../../common/ties.js';
import {
  edgeSlot,
  edgesFigure,
  otherNames,
  parentsSlot,
  perVertexSlot,
  SPARE_ROWS,
  totalSlot,
} from '../../graphs/sheet.js';
import type { Fields, Problem, Row } from './problem.js';
import { startingLists } from './tree.js';

const needs = { oneOf: ['edge'], because: 'may stay the same in a row, and then shows no step' };

function asked({ columns }: Problem, row: Row): Row {
  return Object.fromEntries(columns.flatMap((key) => (row[key] ? [[key, row[key]]] : [])));
}

export function form(problem: Problem): FormOf<Row, Fields> {
  const slots: Record<keyof Row, () => SlotOf<Row>> = {
    edge: () => ({
      key: 'edge',
      label: 'Edge',
      aliases: ['edge taken', 'edge added', 'edge chosen'],
      ...edgeSlot(problem),
    }),
    total: () => totalSlot(problem),
    keys: () => ({
      key: 'keys',
      label: 'Keys',
      needs,
      aliases: ['key', 'k', 'costs', 'distances', 'dist', 'd'],
      ...perVertexSlot(problem),
    }),
    parents: () => ({ ...parentsSlot(problem), needs }),
  };
  return {
    columns: problem.columns.map((key) => slots[key]()),
    fields: [],
    maxRows: problem.edges.length + SPARE_ROWS,
    start: asked(problem, { total: ZERO, ...startingLists(problem) }),
  };
}

const TIES = {
  any: 'If edges have equal weight, take any one of them.',
  alphabetical:
    'If edges have equal weight, take the one whose new vertex is first in the alphabet. If that is the same vertex, compare their other ends. Names that are numbers go from small to large.',
};

export function page(problem: Problem): SheetText<Row> {
  const { vertices, source, columns, hasLists, maximum } = problem;
  const best = maximum ? 'heaviest' : 'lightest';
  const [first = '', second, third, fourth] = otherNames(problem, 4);
  const hasTie = hasEqualValues(problem.edges.map(({ weight }) => weight));
  const lists = columns.slice(2).join(' and ');
  return {
    prompt: `Grow a ${maximum ? 'maximum' : 'minimum'} spanning tree from ${vertices[source]} with Prim's algorithm.`,
    steps: [
      `Take the ${best} edge from the tree to a vertex outside it.`,
      'Repeat until every vertex is in the tree.',
      `For each edge that you take write one row: the edge, and the total weight so far${lists && `, with the ${lists} after it`}.`,
    ],
    conventions: [
      `At the start, the tree is only the vertex ${vertices[source]}.`,
      about('edge', 'Write an edge as its two ends, in either order.'),
      ...(hasTie ? [about(TABLE, TIES[problem.tieBreak])] : []),
      about(
        'keys',
        `The key of a vertex is the weight of its ${best} edge to the tree. If it has none, write ${maximum ? '-∞ or -inf' : '∞ or inf'}.`,
      ),
      about(
        'parents',
        `The parent of a vertex is the other end of its ${best} edge to the tree. If it has none, write "-" or nil.${hasTie ? ' If two edges are equal, either is right.' : ''}`,
      ),
      about(
        ['keys', 'parents'],
        'Once a vertex is in the tree, its box stays the same. You may leave it empty in later rows.',
      ),
    ],
    example: {
      given: hasLists
        ? `Row 1 for another graph, the path ${first}-${second}-${third}-${fourth} with weights 3, 5 and 2, from ${first}`
        : `Row 1 for another graph, whose first edge is ${first}-${second}, of weight 3`,
      row: asked(problem, {
        edge: `${first}-${second}`,
        total: integer(3),
        keys: [ZERO, integer(3), integer(5), maximum ? MINUS_INFINITY : INFINITY],
        parents: [NO_NAME, first, second ?? '', NO_NAME],
      }),
    },
    figures: [edgesFigure(problem)],
    rows: vertices.length - 1,
  };
}
