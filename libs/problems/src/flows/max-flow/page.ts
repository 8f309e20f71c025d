import {
  about,
  at,
  boxesUnder,
  format,
  type FormOf,
  integer,
  isWhole,
  type SheetText,
  say,
  TABLE,
} from '#engine';
import type { Edge } from '../../graphs/graph.js';
import { edgesSlot, otherNames, totalHints } from '../../graphs/sheet.js';
import { MAX_PATHS } from './flow.js';
import type { Fields, Problem, Row } from './problem.js';
import { edgesOutOf, pairName, sideWithout } from './results.js';

/** "{S, A} {B, T}", "S = {S, A}, T = {B, T}" or "S A | B T". */
const TWO_SIDES = /^[^{]*\{([^{}]*)\}[^{}]*\{[^{}]*\}\)?$|^([^|]+)\|[^|]+$/;

const NO_PATH = /^no (?:more )?(?:augmenting )?paths?(?: left)?$/i;
/** "(A, B)", "A-B" or "A→B". */
const EDGE = /\(([^(),]+), ?([^(),]+)\)|([^ ,;{→-]+) ?(?:->|[→-]) ?([^ ,;}]+)/g;

/** The source's side of a cut that is written as its edges. One pair in brackets is a side already. */
function sideOfEdges(problem: Problem, text: string): string | undefined {
  if (/^\([^()]*\)$/.test(text) || /[^ ,;{}]/.test(text.replace(EDGE, ''))) return undefined;
  const written = new Set(
    [...text.matchAll(EDGE)].map(([, a, b, c, d]) => `${a ?? c}→${b ?? d}`.toLowerCase()),
  );
  const nameOf = (edge: Edge): string => pairName(problem, edge).toLowerCase();
  const side = sideWithout(
    problem,
    problem.edges.filter((edge) => written.has(nameOf(edge))),
  );
  const crossing = edgesOutOf(problem, side).map(nameOf);
  if (side.has(problem.sink) || ![...written].every((name) => crossing.includes(name)))
    return undefined;
  return [...side].map((vertex) => at(problem.vertices, vertex)).join('; ');
}

export function form(problem: Problem): FormOf<Row, Fields> {
  const { vertices, edges, source, network } = problem;
  const hints = totalHints(problem);
  const pairs = edges.filter((edge) => edge.name === pairName(problem, edge));
  const hasTwins = network.arcs.some((arc) => arc.edges.length > 1);
  return {
    columns: [
      {
        key: 'path',
        label: 'Path',
        phrase: 'its vertices in order',
        type: 'names',
        ordered: true,
        choices: vertices,
        aliases: ['augmenting path', 'route', 'vertices', 'p'],
        // A back edge is often drawn with its own arrow.
        respell: (text) => text.replace(/=>|[←⇒⟶⟵➔⇢]/g, '→').replace(NO_PATH, 'none'),
        ...(hasTwins && {
          needs: { oneOf: ['bottleneck'], because: 'does not say which of two edges is meant' },
        }),
      },
      {
        key: 'bottleneck',
        label: 'Bottleneck',
        phrase: 'its bottleneck',
        type: 'number',
        aliases: [
          'bottleneck capacity',
          'residual capacity',
          'capacity',
          'amount',
          'flow',
          'flow added',
          'delta',
          'Δ',
        ],
        hints,
      },
      {
        key: 'total',
        label: 'Value so far',
        phrase: 'the value of the flow after it',
        type: 'number',
        aliases: ['running total', 'total so far', 'flow so far'],
        hints,
        isExtra: true,
      },
    ],
    fields: [
      {
        key: 'value',
        label: 'Maximum flow',
        phrase: 'the value of a maximum flow',
        type: 'number',
        aliases: ['optimum', 'max flow', 'flow value', 'max flow value', 'total flow'],
        hints,
      },
      {
        key: 'cut',
        label: 'Minimum cut',
        phrase: `the vertices on the side of ${vertices[source]} in a minimum cut`,
        type: 'names',
        choices: vertices,
        aliases: ['min cut', 'source side', 's side'],
        respell: (text) =>
          sideOfEdges(problem, text) ??
          text.replace(TWO_SIDES, '$1$2').replace(/^\p{L} ?= ?(?=\{)/u, ''),
      },
      {
        ...edgesSlot({ ...problem, edges: pairs }),
        key: 'cutEdges',
        label: 'Edges of the cut',
        phrase: 'the edges of a minimum cut',
        aliases: ['cut edges', 'min cut edges'],
        isExtra: true,
      },
      {
        key: 'cutCapacity',
        label: 'Capacity of the cut',
        type: 'number',
        aliases: ['cut capacity'],
        hints,
        isExtra: true,
        needs: { oneOf: ['cut', 'cutEdges'], because: 'needs a cut' },
      },
      {
        key: 'flows',
        label: 'Final flows',
        phrase: 'the flow on each edge in a maximum flow',
        type: 'numbers',
        ...boxesUnder(edges.map(({ name }) => name)),
        aliases: ['final flow', 'edge flows'],
        hints,
        // With whole capacities, 3/5 is a flow of 3 as the picture writes it.
        ...(edges.every(({ weight }) => isWhole(weight)) && {
          respell: (text) => text.replace(/(?<=\d) ?\/ ?\d+/g, ''),
        }),
        isExtra: true,
      },
    ],
    maxRows: 2 * MAX_PATHS,
  };
}

export function page(problem: Problem): SheetText<Row> {
  const { vertices, edges, network, start, hasStartFlow, isShortest, isAlphabetical } = problem;
  const [source, sink] = [at(vertices, problem.source), at(vertices, problem.sink)];
  const [first = '', second = '', third = ''] = otherNames(problem, 3);
  const method = isShortest ? 'the Edmonds-Karp algorithm' : 'the Ford-Fulkerson method';
  const opening = hasStartFlow
    ? say`Start from the given flow, whose value is ${start.value}. A label such as 3/5 means a flow of 3 and a capacity of 5.`
    : 'The numbers are capacities, and there is no flow at the start.';
  return {
    prompt: `Find a maximum flow from ${source} to ${sink} with ${method}. ${opening}`,
    steps: [
      `Find an augmenting path${isShortest ? ' with the fewest edges' : ''} in the residual graph, and send as much flow along it as it can take. Repeat until there is none.`,
      'For each path write one row: its vertices in order, and its bottleneck.',
      `Then give the value of the maximum flow, and the vertices on the side of ${source} in a minimum cut.`,
    ],
    conventions: [
      about(
        TABLE,
        isAlphabetical
          ? 'If there are several such paths, take the one that is first in the alphabet, vertex by vertex.'
          : 'If there are several such paths, take any of them. The number of rows depends on your choices.',
      ),
      about('bottleneck', 'The bottleneck is the smallest residual capacity on the path.'),
      ...(network.arcs.some((arc) => arc.edges.length > 1)
        ? [
            about(
              TABLE,
              'Where several edges join two vertices, you may use one at a time, or add them up.',
            ),
          ]
        : []),
      ...(hasStartFlow ? ['The value of a flow includes the given flow.'] : []),
      about(['cut', 'cutEdges'], 'If there are several minimum cuts, give any of them.'),
      about('cutEdges', `Write edges like this: ${first}→${second}, ${second}→${third}.`),
      about('flows', 'If there are several maximum flows, give any of them. An empty box is 0.'),
    ],
    example: {
      given: `Row 1 for a network with no flow, from ${first} to ${third}. ${first}→${second} has the capacity 5, and ${second}→${third} has 3`,
      row: { path: [first, second, third], bottleneck: integer(3), total: integer(3) },
    },
    figures: [
      {
        type: 'table',
        title: 'The network',
        headings: hasStartFlow ? ['Edge', 'Flow', 'Capacity'] : ['Edge', 'Capacity'],
        rows: edges.map((edge) => [
          edge.name,
          ...(hasStartFlow ? [format(network.flowOn(start.rooms, edge))] : []),
          format(edge.weight),
        ]),
      },
    ],
    rows: null,
    blankRows: Math.ceil(edges.length / 3),
  };
}
