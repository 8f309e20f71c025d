import {
  at,
  type Drawing,
  type Drawings,
  format,
  recurrenceGrid,
  solveRecurrence,
  times,
} from '#engine';
import { drawnSize, givenGraph, graphDrawing } from '../../graphs/drawing.js';
import { winningOffer } from './pass.js';
import type { Fields, Problem, Row } from './problem.js';
import { passNames, passTable } from './recurrence.js';
import { lastArcs } from './solve.js';

/** The table is drawn again in every frame, so it grows with the cube of this. */
const MOST_VERTICES_IN_GRID = 12;

export const drawings: Drawings<Problem, Row, Fields> = {
  size: drawnSize,
  given: (problem) => {
    const { standsFor, ...graph } = givenGraph(problem);
    // In place, the order of the edges matters, and only their list shows it.
    const replaces = problem.update === 'previous-row' && standsFor !== undefined;
    return [replaces ? { ...graph, standsFor } : graph];
  },
  frames: (problem) => {
    const { vertices, start } = problem;
    const table = passTable(problem);
    const { rows } = solveRecurrence(table);
    const grid = (done: number): Drawing =>
      recurrenceGrid(table, rows, {
        title: 'The distances',
        corner: 'Pass',
        rowHeadings: ['Start', ...passNames(problem)],
        columnHeadings: vertices,
        entryAt: (line, index) => ({ row: line - 1, index, column: 'distances' }),
        start: ({ index }) => at(start, index),
        done,
      });
    return times(vertices.length, (done) => [
      graphAfter(problem, done),
      ...(vertices.length > MOST_VERTICES_IN_GRID ? [] : [grid(done)]),
    ]);
  },
};

function graphAfter(problem: Problem, done: number): Drawing<'graph'> {
  const pass = problem.passes[done - 1];
  const edges = lastArcs(problem, done).map((arc) => arc?.edge);
  const drawing = graphDrawing(
    problem,
    (edge) => ({ state: edges.includes(edge) ? 'taken' : 'open' }),
    (vertex) => ({
      label: format(at(pass?.distances ?? problem.start, vertex)),
      ...(pass && winningOffer(pass, vertex) && { state: 'waiting' }),
    }),
  );
  return {
    ...drawing,
    legend: { waiting: 'Changed in this pass', taken: 'The best paths so far', label: 'Distance' },
    title: pass ? `After pass ${done}` : 'Before the first pass',
    tallies: [],
  };
}
