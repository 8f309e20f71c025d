import {
  about,
  boxesUnder,
  type FormOf,
  type FormSlot,
  integer,
  type SheetText,
  TABLE,
  ZERO,
} from '#engine';
import { edgesFigure, otherNames, SPARE_ROWS } from '../../graphs/sheet.js';
import { namesOf } from '../graph.js';
import { NUMBERS_IN_ORDER, orderSlot, searchConventions, treeSlots, vertexSlot } from '../sheet.js';
import type { Fields, Problem, Row } from './problem.js';
import { searchedEdges } from './results.js';

const DISCOVER = /^(?:d|disc\w*|enter\w*|visit\w*|pre\w*|start\w*|open\w*|push\w*|gr[ae]y|in)$/i;
const FINISH = /^(?:f|fin\w*|exit\w*|leave|left|post\w*|end\w*|close\w*|pop\w*|done|black|out)$/i;
const CLASSES = ['tree', 'back', 'forward', 'cross'];
const CLASS_WORD =
  /(?<![^ ,;:=([{])(t|b|f|c|tree|back|forward|cross)(?:ward)?(?: edge)?(?![^ ,;)\]}])/gi;

export function form(problem: Problem): FormOf<Row, Fields> {
  const { visited, isAlphabetical, isDirected, hasOneRoot, edgeClasses } = problem;
  const hints = { whole: true, least: ZERO, most: integer(2 * visited.length) };
  const times = {
    type: 'numbers',
    ...boxesUnder(namesOf(problem, visited)),
    hints,
    isExtra: true,
  } as const;
  const withVertex = { oneOf: ['vertex'], because: 'does not say which vertex is meant' };
  const needs = (...others: string[]): Pick<FormSlot, 'needs'> =>
    isAlphabetical
      ? {}
      : {
          needs: {
            oneOf: [TABLE, 'order', 'discovered', ...others],
            because: 'does not show which of the many right searches was made',
          },
        };
  const [parents, treeEdges] = treeSlots(problem);
  return {
    columns: [
      { ...vertexSlot(problem, []), phrase: 'the vertex' },
      {
        key: 'event',
        label: 'Event',
        phrase: '"discover" or "finish"',
        type: 'name',
        choices: ['discover', 'finish'],
        aliases: ['action', 'type', 'what'],
        respell: (text) => (DISCOVER.test(text) ? 'discover' : FINISH.test(text) ? 'finish' : text),
        needs: withVertex,
      },
      {
        key: 'time',
        label: 'Time',
        type: 'number',
        aliases: ['clock', 'timestamp'],
        hints,
        needs: withVertex,
      },
    ],
    fields: [
      {
        ...orderSlot(problem, visited.length),
        key: 'order',
        label: 'Order of discovery',
        phrase: 'the vertices in the order in which they are discovered',
        aliases: ['preorder', 'visit order', 'discovery order'],
      },
      {
        ...orderSlot(problem, visited.length),
        key: 'finishOrder',
        label: 'Order of finishing',
        phrase: 'the vertices in the order in which they are finished',
        aliases: ['postorder', 'finishing order'],
        ...needs(),
      },
      {
        ...times,
        key: 'discovered',
        label: 'Discovery times',
        aliases: ['d', 'pre', 'start times'],
      },
      {
        ...times,
        key: 'finished',
        label: 'Finish times',
        aliases: ['f', 'post', 'finishing times'],
        ...needs(),
      },
      parents,
      // Edges without arrows do not say where a tree has its root.
      { ...treeEdges, ...(!isDirected && !hasOneRoot && needs('parents')) },
      {
        key: 'classes',
        label: 'Edge classes',
        phrase: 'the class of each edge',
        type: 'names',
        ...boxesUnder(searchedEdges(problem).map(({ name }) => name)),
        choices: CLASSES,
        aliases: ['edge types', 'classification'],
        respell: (text) =>
          text.replace(
            CLASS_WORD,
            (_all, word: string) =>
              CLASSES.find((name) => name.startsWith(word.toLowerCase())) ?? word,
          ),
        isExtra: !edgeClasses,
        ...needs('parents', 'treeEdges'),
      },
    ],
    maxRows: 2 * (visited.length + SPARE_ROWS),
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { vertices, source, visited, clock, restart, hasOneRoot, isAlphabetical, isDirected } =
    problem;
  const [first = '', second = ''] = otherNames(problem, 2);
  const start = clock === undefined ? 'starts at 1 (or at 0, if you like)' : `starts at ${clock}`;
  return {
    prompt: `Run a depth-first search${source === undefined ? ' of the whole graph' : ` from ${vertices[source]}`}.`,
    steps: [
      'From the newest vertex that is not finished, discover a neighbour that is not discovered yet. If it has none, finish it.',
      ...(restart && !hasOneRoot
        ? [
            'When no discovered vertex is unfinished, start at one that is not discovered, until none is left.',
          ]
        : []),
      'For each discovery and each finish write one row: the vertex, "discover" or "finish", and the time.',
      ...(problem.edgeClasses ? ['Then give the class of each edge.'] : []),
    ],
    conventions: [
      isAlphabetical
        ? `If you have a choice of vertices, take the one that is first in the alphabet. ${NUMBERS_IN_ORDER}`
        : 'If you have a choice of vertices, take any of them.',
      about(
        ['time', 'discovered', 'finished'],
        `The clock ${start}, and goes up by 1 with each discovery and each finish.`,
      ),
      ...(visited.length < vertices.length
        ? ['Stop when the first vertex is finished. Do not start again.']
        : []),
      ...searchConventions(problem),
      about(
        'classes',
        isDirected
          ? 'A tree edge discovers a vertex. Of the others, a back edge leads to an ancestor or is a loop, a forward edge leads to a descendant, and the rest are cross edges. You may write T, B, F and C.'
          : 'A tree edge discovers a vertex, and any other is a back edge. You may write T and B.',
      ),
    ],
    example: {
      given: `Row 2 for a search from ${first}, whose only edge leads to ${second}`,
      row: { vertex: second, event: 'discover', time: integer((clock ?? 1) + 1) },
    },
    figures: [edgesFigure(problem)],
    rows: restart ? 2 * vertices.length : null,
  };
}
