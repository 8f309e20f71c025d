import { type Answer, defineKind, type Marker, recurrenceMarker, say } from '#engine';
import { codes } from './codes.js';
import { drawings } from './drawings.js';
import { generator, optionsSchema } from './generator.js';
import { form, page } from './page.js';
import { type Fields, inOrderOf, type Problem, problemSchema, type Row } from './problem.js';
import { bestValues } from './recurrence.js';
import { solve, verify } from './solve.js';

export const weightedIntervals = defineKind({
  id: 'weighted-intervals',
  title: 'Weighted interval scheduling',
  summary: 'Work out p(j) and OPT(j), and trace back the most valuable schedule.',
  generatorVersion: 1,
  graderVersion: 1,
  codes,
  optionsSchema,
  problemSchema,
  generator,
  identity: ({ order, touching }) =>
    `${touching} ${order
      .map(({ start, finish, value }) => say`${start}:${finish}:${value}`)
      .sort()
      .join(' ')}`,
  form,
  page,
  solve,
  solveFrom: (problem, own) => solve(inOrderOf(problem, own)),
  verify,
  marker,
  drawings,
});

/** Each order of equal finishes has a table of its own, so an answer is marked by the one it uses. */
function marker(problem: Problem): Marker<Row, Fields> {
  const usual = recurrenceMarker(bestValues(problem));
  const markerOf = (answer: Answer<Row, Fields>): Marker<Row, Fields> => {
    const own = inOrderOf(problem, answer);
    return own === problem ? usual : recurrenceMarker(bestValues(own));
  };
  return {
    ...usual,
    mark: (answer) => markerOf(answer).mark(answer),
    wrongRules: () =>
      usual.wrongRules().map((rule, index) => ({
        ...rule,
        explains: (answer) => {
          const own = markerOf(answer);
          return (own === usual ? rule : own.wrongRules()[index])?.explains(answer) ?? false;
        },
      })),
  };
}
