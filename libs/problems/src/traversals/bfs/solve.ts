import { at, type Check, format, listed, solveTrace, times, type Worked } from '#engine';
import { namesOf } from '../graph.js';
import type { Fields, Problem, Row } from './problem.js';
import { bfsTrace, unseen } from './trace.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  const { vertices, all, levels } = problem;
  const { steps, fields } = solveTrace(bfsTrace(problem), ({ state, move, row }) => {
    const joining = namesOf(problem, unseen(state, move.queue.flat()));
    const outcome =
      joining.length > 0
        ? `${listed(joining)} ${joining.length > 1 ? 'are new, and join' : 'is new, and joins'} at the back.`
        : 'It has no new neighbour.';
    return `${row.vertex} is at the front of the queue, so it leaves. ${outcome}`;
  });
  const namesAt = (level: number | undefined): string[] =>
    namesOf(
      problem,
      all.filter((vertex) => levels.get(vertex) === level),
    );
  const layers = times(
    Math.max(...levels.values()) + 1,
    (level) => `${level}: ${listed(namesAt(level))}`,
  );
  const notes = [`The vertices by distance. ${layers.join('. ')}.`];
  if (levels.size < vertices.length)
    notes.push(`No path leads to ${listed(namesAt(undefined), 'or')}.`);
  return { steps, fields, notes, figures: [] };
}

/** An order is breadth first if its vertices are sorted by the earliest vertex with an edge to them. */
export function verify(problem: Problem, { steps, fields }: Worked<Row, Fields>): Check[] {
  const { vertices, source, onward, backward, levels } = problem;
  const order = steps.map(({ cells }) => vertices.indexOf(cells.vertex ?? ''));
  const foundIn = order.map((vertex) =>
    vertex === source ? -1 : order.findIndex((from) => at(backward, vertex).includes(from)),
  );
  const queueAfter = (row: number): string[] =>
    namesOf(
      problem,
      order.filter((_vertex, place) => place > row && at(foundIn, place) <= row),
    );
  return [
    {
      name: 'order',
      claim:
        'Each vertex that a path leads to comes once, in the order of the first vertices with an edge to them.',
      holds:
        order[0] === source &&
        new Set(order).size === order.length &&
        order.every((from) => at(onward, from).every((to) => order.includes(to))) &&
        foundIn.every(
          (row, place) => place === 0 || (row >= 0 && row < place && row >= at(foundIn, place - 1)),
        ),
    },
    {
      name: 'queues',
      claim:
        'Each queue holds the vertices that are found and have not left, and each distance is that of a shortest path.',
      holds:
        steps.every(({ cells }, row) => String(cells.queue) === String(queueAfter(row))) &&
        String(fields.distances?.map(format)) ===
          String(vertices.map((_name, vertex) => levels.get(vertex) ?? '∞')),
    },
  ];
}
