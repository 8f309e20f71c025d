import { type Answer, at, type Check, listed, type Worked } from '#engine';
import { rightOrder } from './ordering.js';
import { type Fields, lineOf, type Problem, type Row } from './problem.js';

export function solve(problem: Problem): Worked<Row, Fields> {
  return explained(problem, rightOrder(problem.ordering));
}

/** Of the lines that may come next, it takes the one that the student wrote first. */
export function solveFrom(problem: Problem, { rows }: Answer<Row, Fields>): Worked<Row, Fields> {
  const own = rows.map(({ cells }) => lineOf(problem, cells));
  const pick = (lines: number[]): number =>
    own.find((line) => lines.includes(line)) ?? at(lines, 0);
  return explained(problem, rightOrder(problem.ordering, pick));
}

function explained({ lines, letters, ordering }: Problem, order: number[]): Worked<Row, Fields> {
  const steps = order.map((line) => {
    const needed = at(ordering.needs, line).flatMap((other) => letters.get(other) ?? []);
    const basis =
      needed.length === 0
        ? 'uses only what is given'
        : `builds on ${needed.length > 1 ? 'lines' : 'line'} ${listed(needed)}`;
    const inCase = at(ordering.cases, line) === 0 ? '' : ' It stays with the rest of its case.';
    return {
      cells: { line: letters.get(line) },
      why: `Line ${letters.get(line)} ${basis}.${inCase}`,
    };
  });
  const fallacies = [...letters].flatMap(([line, letter]) => {
    const { distractor, feedback = '' } = at(lines, line);
    return distractor ? `Line ${letter} is wrong. ${feedback}`.trim() : [];
  });
  const freedom =
    'Any order is right in which each line follows those that it builds on, and no case is split.';
  return { steps, fields: {}, notes: [freedom, ...fallacies], figures: [] };
}

/** Reads the lines as their author wrote them, and not the ordering that was worked out from them. */
export function verify(problem: Problem, { steps }: Worked<Row, Fields>): Check[] {
  const lines = problem.lines.map((line, index) => ({ ...line, id: line.id ?? `${index + 1}` }));
  const proof = steps.map(({ cells }) => at(lines, lineOf(problem, cells)));
  return [
    {
      name: 'lines',
      claim: 'The proof has each right line once, and no wrong line.',
      holds: lines.every(
        (line) => proof.filter((used) => used === line).length === (line.distractor ? 0 : 1),
      ),
    },
    {
      name: 'order',
      claim: 'Each line comes after the lines that it needs.',
      holds: proof.every(({ needs = [] }, place) =>
        needs.every((id) => proof.slice(0, place).some((earlier) => earlier.id === id)),
      ),
    },
    {
      name: 'cases',
      claim: 'The lines of each case stand together.',
      holds: proof.every(
        (line, place) =>
          !line.case ||
          proof.findIndex((other) => other.case === line.case) === place ||
          proof[place - 1]?.case === line.case,
      ),
    },
  ];
}
