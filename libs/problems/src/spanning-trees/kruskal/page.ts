import {
  about,
  type FormOf,
  integer,
  type SheetText,
  type SlotOf,
  writeGroup,
  ZERO,
} from '#engine';
import { hasEqualValues } from '../../common/ties.js';
import { edgeSlot, edgesFigure, otherNames, SPARE_ROWS, totalSlot } from '../../graphs/sheet.js';
import type { Fields, Problem, Row } from './problem.js';

const ONLY_SORTS = {
  oneOf: ['take', 'components', 'total'],
  because: 'alone only sorts the edges',
};

export function form(problem: Problem): FormOf<Row, Fields> {
  const slots: Record<keyof Row, SlotOf<Row>> = {
    edge: {
      key: 'edge',
      label: 'Edge',
      needs: problem.isTakenOnly ? undefined : ONLY_SORTS,
      aliases: ['edge considered', 'edge taken', 'edge added'],
      ...edgeSlot(problem),
    },
    take: {
      key: 'take',
      label: 'Take it?',
      phrase: 'whether you take it',
      type: 'boolean',
      aliases: [
        'taken',
        'accept',
        'accepted',
        'add',
        'added',
        'in tree',
        'in MST',
        'decision',
        'action',
      ],
    },
    components: {
      key: 'components',
      label: 'Components',
      phrase: 'the components after it',
      type: 'names',
      grouped: true,
      choices: problem.vertices,
      aliases: ['sets', 'disjoint sets', 'connected components', 'forest'],
    },
    total: totalSlot(problem),
  };
  const { columns } = problem;
  return {
    columns: columns.map((key) => slots[key]),
    fields: [],
    maxRows: problem.edges.length + SPARE_ROWS,
    start: { ...(columns.includes('components') && { components: [] }), total: ZERO },
  };
}

const TIES = {
  any: 'Edges of equal weight may come in any order.',
  alphabetical:
    'Edges of equal weight come in alphabetical order. Compare the earlier end of each edge first: A-D is before B-C. Names that are numbers go from small to large.',
};

export function page(problem: Problem): SheetText<Row> {
  const { vertices, columns, tieBreak, maximum, isTakenOnly } = problem;
  const order = maximum ? 'heaviest to lightest' : 'lightest to heaviest';
  const hasComponents = columns.includes('components');
  const asked = `the edge, ${isTakenOnly ? '' : 'whether you take it, '}${hasComponents ? 'the components after it, ' : ''}`;
  return {
    prompt: `Find a ${maximum ? 'maximum' : 'minimum'} spanning tree with Kruskal's algorithm.`,
    steps: [
      `Go through the edges from ${order}.`,
      'Take an edge if it does not make a cycle with the edges that you have taken.',
      `For each edge that you ${isTakenOnly ? 'take' : 'consider'} write one row: ${asked}and the total weight taken so far.`,
    ],
    conventions: [
      about('edge', 'Write an edge as its two ends, in either order.'),
      ...(hasEqualValues(problem.edges.map(({ weight }) => weight)) ? [TIES[tieBreak]] : []),
      ...(isTakenOnly
        ? []
        : [about('total', 'If you do not take an edge, write the same total again.')]),
      `${isTakenOnly ? 'Stop' : 'You may stop'} when all the vertices are connected.`,
      about(
        'components',
        'Put each component in brackets. You may leave out a vertex that is on its own.',
      ),
    ],
    example: example(problem),
    figures: [edgesFigure(problem)],
    rows: isTakenOnly ? vertices.length - 1 : null,
    ...(!isTakenOnly && { blankRows: problem.edges.length }),
    start: { total: ZERO },
  };
}

function example(problem: Problem): SheetText<Row>['example'] {
  const { columns } = problem;
  const names = otherNames(problem, 2);
  const edge = names.join('-');
  const row: Row = { edge, take: true, components: [writeGroup(names)], total: integer(3) };
  return {
    given: `Row 1 for another graph, whose first edge is ${edge}, of weight 3`,
    row: Object.fromEntries(columns.map((key) => [key, row[key]])),
  };
}
