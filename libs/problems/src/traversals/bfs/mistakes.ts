import { at, type Mistake, mistake, UNRELATED } from '#engine';
import { namesOf } from '../graph.js';
import type { Move, Problem, State } from './problem.js';

/** With more vertices than this lost or made up, nothing carries from a queue. */
const MOST_SLIPS = 2;

export function wrongVertex(
  { vertices, source }: Problem,
  { order, queue }: State,
  vertex: number,
): Mistake {
  return mistake('not-front', () => {
    if (order.length === 0) return `The search starts at ${vertices[source]}.`;
    return queue.flat().includes(vertex)
      ? `${vertices[vertex]} is not at the front of the queue. Another vertex joined it earlier.`
      : `${vertices[vertex]} is not in the queue yet.`;
  });
}

export function wrongQueue(
  problem: Problem,
  state: State,
  move: Move,
  written: readonly string[],
): Mistake {
  const { vertices, backward } = problem;
  const name = at(vertices, move.vertex);
  const [right, old] = [namesOf(problem, move.queue.flat()), namesOf(problem, state.queue.flat())];
  const done = namesOf(problem, state.order);
  const said = (code: string, message: string): Mistake => mistake(code, () => message);
  if (written[0] === name && !right.includes(name))
    return said(
      'queue-before',
      `In this problem, write the queue after ${name} has left it and its neighbours have joined.`,
    );
  const twice = written.find(
    (other, place) =>
      written.indexOf(other) < place || (!right.includes(other) && [...done, name].includes(other)),
  );
  if (twice !== undefined)
    return said(
      'queued-twice',
      `${twice} has joined the queue before. A vertex joins it only once.`,
    );

  const added = written.filter((other) => !right.includes(other));
  const lost = right.filter((other) => !written.includes(other));
  const behind = added.find((other) => at(backward, move.vertex).includes(vertices.indexOf(other)));
  if (behind !== undefined)
    return said(
      'against-direction',
      `${behind}→${name} goes one way only, so it does not lead to ${behind}.`,
    );
  if (added.length + lost.length > MOST_SLIPS) return UNRELATED;
  if (added.length > 0)
    return said('not-a-neighbour', `No edge leads from ${name} to ${added[0]}.`);
  if (lost.length > 0) {
    const wasWaiting = lost.some((other) => old.includes(other));
    return said(
      'missing-vertex',
      wasWaiting
        ? 'A vertex that was waiting in the queue is missing.'
        : `A new neighbour of ${name} is missing.`,
    );
  }
  return right.every((other, place) => !old.includes(other) || written[place] === other)
    ? said('tie-order', `The neighbours of ${name} join the queue in alphabetical order.`)
    : said(
        'queue-order',
        'The vertices that were waiting keep their order, with the front first. New ones join at the back.',
      );
}
