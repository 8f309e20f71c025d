import { type Drawings, times } from '#engine';
import type { Fields, Row } from './heuristic.js';
import { instanceOf } from './instance.js';
import type { Problem } from './problem.js';

export const drawings: Drawings<Problem, Row, Fields> = {
  size: ({ rule, size }) => size ?? rule.needs.rows,
  frames: ({ rule }, { steps, fields }) => {
    const instance = instanceOf(
      rule,
      steps.map((step) => step.cells),
      fields,
    );
    const { worst, optimal } = rule.run(instance);
    return times(steps.length + 1, (done) => [
      rule.draw('The heuristic', instance, worst, done),
      rule.draw('An optimal solution', instance, optimal, done),
    ]);
  },
};
