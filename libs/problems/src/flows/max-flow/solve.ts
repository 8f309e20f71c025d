import {
  add,
  at,
  type Check,
  compare,
  equal,
  type Exact,
  format,
  isNegative,
  isZero,
  listed,
  say,
  solveTrace,
  sum,
  type Worked,
  ZERO,
} from '#engine';
import type { Edge } from '../../graphs/graph.js';
import type { Flow } from './flow.js';
import { isPositive, type Path } from './network.js';
import type { Fields, Problem, Row } from './problem.js';
import { edgesOutOf, sideAfter } from './results.js';
import { flowTrace } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { vertices, source } = problem;
  const { steps, fields, end } = solveTrace(flowTrace(problem), ({ state, move, row }) =>
    explain(problem, state, move, row),
  );
  const crossing = edgesOutOf(problem, sideAfter(end));
  const notes = [
    `No augmenting path is left: in the residual graph, ${vertices[source]} reaches only ${listed(fields.cut ?? [])}. That is its side of a minimum cut.`,
    say`The edges that leave this side, ${listed(crossing.map(({ name }) => name))}, are full. Their capacities add up to ${end.value}, so no flow has a larger value.`,
  ];
  return { optimum: end.value, steps, fields, notes, figures: [] };
}

function explain(
  { vertices, network }: Problem,
  flow: Flow,
  path: Path,
  row: Required<Row>,
): string {
  const arcs = network.arcsAlong(path);
  const takenBack = arcs
    .filter((arc) => isNegative(network.flowAlong(flow.rooms, arc)))
    .map(({ from, to }) => `${vertices[to]}→${vertices[from]}`);
  const rooms = arcs.map((arc) => format(flow.roomOn(arc))).join(', ');
  return [
    say`The residual capacities along ${row.path.join('→')} are ${rooms}, so the bottleneck is ${row.bottleneck}.`,
    ...(takenBack.length > 0 ? [`This path takes back flow from ${listed(takenBack)}.`] : []),
    say`The value is now ${row.total}.`,
  ].join(' ');
}

/** A flow and a cut of the same size prove each other the best. */
export function verify(
  problem: Problem,
  { optimum = ZERO, steps, fields }: Worked<Row, Fields>,
): Check[] {
  const { vertices, edges, source, sink, start } = problem;
  const { flows = [], cut = [] } = fields;
  const flowOver = (isCounted: (edge: Edge) => boolean): Exact =>
    sum(flows.filter((_flow, edge) => isCounted(at(edges, edge))));
  const passes = (vertex: number, added: Exact): boolean =>
    equal(
      add(
        flowOver(({ to }) => to === vertex),
        added,
      ),
      flowOver(({ from }) => from === vertex),
    );
  const isInside = (vertex: number): boolean => cut.includes(at(vertices, vertex));
  const crossing = edges.filter(({ from, to }) => isInside(from) && !isInside(to));
  const amounts = steps.map(({ cells }) => cells.bottleneck ?? ZERO);
  return [
    {
      name: 'flow',
      claim:
        'No edge has more flow than its capacity, and what enters a vertex on the way also leaves it.',
      holds:
        flows.length === edges.length &&
        flows.every(
          (flow, edge) => !isNegative(flow) && compare(flow, at(edges, edge).weight) <= 0,
        ) &&
        vertices.every((_name, v) => v === sink || passes(v, v === source ? optimum : ZERO)),
    },
    {
      name: 'cut',
      claim: 'The capacity of the cut equals the value of the flow, so neither can be improved.',
      holds:
        isInside(source) &&
        !isInside(sink) &&
        equal(sum(crossing.map(({ weight }) => weight)), optimum),
    },
    {
      name: 'rows',
      claim: 'Each path adds flow, and the bottlenecks make up the value.',
      holds: amounts.every(isPositive) && isZero(sum([start.value, ...amounts]).sub(optimum)),
    },
  ];
}
