import { type Drawing, type Drawings, type Exact, times, ZERO } from '#engine';
import { forestNodes, treeDrawing } from '../common/forest-drawing.js';
import type { Goods } from '../common/items.js';
import { knapsackDrawing } from '../common/knapsack-drawing.js';
import { tally } from '../common/tally.js';
import { timelineDrawing } from '../common/timeline-drawing.js';
import type { Fields, Row, Run } from './heuristic.js';
import type { Problem } from './problem.js';
import { instanceOf } from './solve.js';

/** One of the two runs, with as many rows of the instance as have been written. */
type Side = (title: string, run: Run, done: number) => Drawing;

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ rule, size }) => size ?? rule.needs.rows,
  frames: (problem, { steps, fields }) => {
    const { rule } = problem;
    const rows = steps.map((step) => step.cells);
    const { worst, optimal } = rule.run(instanceOf(rule, rows, fields));
    const side = rule.hasCapacity
      ? knapsackSide(rows, fields.capacity ?? ZERO)
      : rule.columns.includes('start')
        ? timelineSide(rows)
        : treeSide(rows);
    return times(rows.length + 1, (done) => [
      side('The heuristic', worst, done),
      side('An optimal solution', optimal, done),
    ]);
  },
};

function rowName(index: number): string {
  return `Row ${index + 1}`;
}

function takes({ uses }: Run, index: number): boolean {
  return (uses & (1 << index)) !== 0;
}

function timelineSide(rows: readonly Row[]): Side {
  const span = rows.map(({ start = ZERO, finish = ZERO }, i) => ({
    name: rowName(i),
    start,
    finish,
  }));
  return (title, run, done) =>
    timelineDrawing(title, span.slice(0, done), {
      span,
      standing: (activity) => ({
        state: takes(run, span.indexOf(activity)) ? 'taken' : 'rejected',
        ...(activity === span[done - 1] && { current: true }),
      }),
    });
}

function knapsackSide(rows: readonly Row[], capacity: Exact): Side {
  const items = rows.map(({ weight = ZERO, value = ZERO }, i) => ({
    name: rowName(i),
    weight,
    value,
  }));
  return (title, run, done) =>
    knapsackDrawing(
      title,
      capacity,
      items.slice(0, done).map((item, index) => ({
        item,
        taken: takenOf(run, item, index),
        change: index === done - 1 ? 'current' : undefined,
      })),
    );
}

function takenOf(run: Run, { weight }: Goods, index: number): Exact | undefined {
  if (run.part?.index === index) return run.part.weight;
  return takes(run, index) ? weight : undefined;
}

function treeSide(rows: readonly Row[]): Side {
  const weights = rows.map(({ weight = ZERO }) => weight);
  const symbols = rows.map((_, index) => rowName(index));
  return (title, { tree = [], result }, done) => {
    const nodes = forestNodes(tree, { weights, symbols }).map((node, index) =>
      index === done - 1 ? { ...node, highlighted: true } : node,
    );
    return treeDrawing(title, nodes, [tally('Cost', result)]);
  };
}
