import {
  add,
  type Answer,
  CORRECT,
  type Marker,
  ONE,
  type Random,
  type Student,
  times,
  type Work,
} from '#engine';
import type { Fields, Row } from './heuristic.js';
import { rowOf } from './instance.js';
import { mark } from './mark.js';
import { type Problem, workingRange } from './problem.js';
import { solve } from './solve.js';

export function marker(problem: Problem): Marker<Row, Fields> {
  return {
    mark: (answer) => mark(problem, answer),
    wrongRules: () => [
      {
        code: 'loss-not-shown',
        description: 'write down an instance and do not work out either result on it',
        hint: 'To show that your input is a counterexample, run the heuristic on it and find a better solution.',
        work: () => {
          const { rows, fields } = rightWork(problem);
          return { rows, fields: { ...fields, greedy: undefined, optimal: undefined } };
        },
        explains: (answer) => showsNoLoss(problem, answer),
      },
    ],
    simulate: (student, random) => simulate(problem, student, random),
  };
}

/** Some heuristics lose on most instances, so one that loses says little without its results. */
function showsNoLoss(problem: Problem, answer: Answer<Row, Fields>): boolean {
  const { greedy, optimal } = answer.fields;
  const exchanged = { ...answer.fields, greedy: optimal, optimal: greedy };
  return [answer.fields, exchanged].every((fields) => {
    const marks = mark(problem, { ...answer, fields });
    const loses = marks.rows.some(({ cells }) => Object.values(cells).includes(CORRECT));
    return loses && marks.fields.greedy !== CORRECT && marks.fields.optimal !== CORRECT;
  });
}

function rightWork(problem: Problem): Work<Row, Fields> {
  const { steps, fields } = solve(problem);
  return { rows: steps.map(({ cells }) => cells), fields };
}

function simulate(problem: Problem, student: Student, random: Random): Work<Row, Fields> {
  const { rule } = problem;
  const { rows: right, fields } = rightWork(problem);
  const { optimal = ONE } = fields;
  const rows = rule.isOrdered ? right : random.shuffled(right);
  if (student === 'knows-it') return { rows, fields };
  if (student === 'one-slip') return { rows, fields: { ...fields, optimal: add(optimal, ONE) } };
  if (student === 'one-wrong-decision') return { rows, fields: { ...fields, greedy: optimal } };
  const anyNumber = (): number => random.between(...workingRange(problem, rule));
  return {
    rows: rows.map(() =>
      rowOf(
        rule,
        times(Math.max(2, rule.columns.length), anyNumber).sort((a, b) => a - b),
      ),
    ),
    fields,
  };
}
