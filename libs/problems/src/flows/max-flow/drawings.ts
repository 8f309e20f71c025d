import { at, type BoardRules, type Drawing, type Drawings, format, runTrace, say } from '#engine';
import { drawnSize, givenGraph, graphDrawing } from '../../graphs/drawing.js';
import type { Edge } from '../../graphs/graph.js';
import type { Flow } from './flow.js';
import type { Path } from './network.js';
import type { Fields, Problem, Row } from './problem.js';
import { sideAfter } from './results.js';
import { flowTrace } from './trace.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => [
    {
      ...givenGraph(problem),
      ...networkDrawing(problem, problem.start, []),
      title: titleOf(problem),
    },
  ],
  board: (problem, asked) =>
    asked.has('path') ? board(problem, asked.has('bottleneck')) : undefined,
  frames: (problem) => {
    const { steps, end } = runTrace(flowTrace(problem));
    return [...steps.map(({ state }) => state), end].map((flow, done) => {
      const side = flow === end ? sideAfter(end) : undefined;
      const drawing = networkDrawing(problem, flow, steps[done - 1]?.move ?? [], side, true);
      const when = done > 0 ? `after path ${done}` : 'at the start';
      const legend = { taken: 'This step’s path', done: 'The source’s side of the cut' };
      const tallies = [{ label: 'Value', value: format(flow.value) }];
      return [
        { ...drawing, legend, title: `Flow/capacity ${when}`, tallies },
        {
          ...residualDrawing(problem, flow, side),
          legend,
          title: `Residual graph ${when}`,
          tallies: [],
        },
      ];
    });
  },
};

type Shapes = Omit<Drawing<'graph'>, 'title' | 'tallies'>;

function titleOf({ hasStartFlow }: Problem): string {
  return hasStartFlow ? 'The network, with flow/capacity' : 'The network';
}

function networkDrawing(
  problem: Problem,
  { network, rooms }: Flow,
  path: Path,
  side?: ReadonlySet<number>,
  showsFlow = problem.hasStartFlow,
): Shapes {
  const arcs = network.arcsAlong(path);
  // Against the arrow, an edge is on the path only if no edge points the path's own way.
  const isOnPath = (edge: Edge): boolean =>
    arcs.some(
      ({ from, edges }) =>
        edges.includes(edge) && (edge.from === from || edges.every((other) => other.from !== from)),
    );
  const label = (edge: Edge): string => {
    const parts = [network.flowOn(rooms, edge), edge.weight].map(format);
    return parts.join(parts.some((part) => part.includes('/')) ? ' of ' : '/');
  };
  return graphDrawing(
    problem,
    (edge) => ({
      state: isOnPath(edge) ? 'taken' : 'open',
      ...(showsFlow && { weight: label(edge) }),
    }),
    (vertex) => (side?.has(vertex) ? { state: 'done' } : {}),
  );
}

function residualDrawing(problem: Problem, flow: Flow, side?: ReadonlySet<number>): Shapes {
  const { vertices, network } = problem;
  const edges = network.arcs.filter(flow.isOpen).map((arc) => ({
    name: say`${at(vertices, arc.from)}→${at(vertices, arc.to)}`,
    from: arc.from,
    to: arc.to,
    weight: flow.roomOn(arc),
  }));
  return graphDrawing(
    { ...problem, edges },
    () => ({ state: 'open' }),
    (vertex) => (side?.has(vertex) ? { state: 'done' } : {}),
  );
}

/** Each tap adds a vertex to the path. The flows stay as given, since updating them is the task. */
function board(problem: Problem, asksBottleneck: boolean): BoardRules<Row> {
  const { vertices } = problem;
  const [source, sink] = [at(vertices, problem.source), at(vertices, problem.sink)];
  return ({ rows, isEmpty }) => {
    const hasPath = (row: number): boolean =>
      rows[row]?.path?.includes(sink) ?? !isEmpty(row, 'path');
    const lacksAmount = (row: number): boolean => asksBottleneck && isEmpty(row, 'bottleneck');
    let row = 0;
    while (hasPath(row) && !lacksAmount(row)) row++;
    const written = rows[row]?.path ?? [];
    const path = written.map((name) => vertices.indexOf(name));
    const shapes = networkDrawing(problem, problem.start, path, new Set(path));
    const legend = { taken: 'Your path', done: 'On your path' };
    const title = problem.hasStartFlow ? 'Your path, on the given flow' : 'Your path';
    const drawing = { ...shapes, legend, title, tallies: [] };
    if (hasPath(row)) {
      const prompt = 'Write the bottleneck of this path.';
      return { drawing, waitsFor: { row, column: 'bottleneck', prompt } };
    }
    return {
      drawing,
      choice: {
        row,
        prompt:
          written.length > 0
            ? `Tap the vertex after ${written.at(-1)}.`
            : `If there is an augmenting path, tap its vertices from ${source} to ${sink}.`,
        options: vertices
          .filter((name) => !written.includes(name))
          .map((name) => ({ name, label: name, inPicture: true })),
        least: 1,
        most: 1,
        play: (names) => {
          const longer = new Set([...(written.length > 0 ? written : [source]), ...names]);
          return { edits: [{ row, cells: { path: [...longer].join(' → ') } }] };
        },
      },
    };
  };
}
