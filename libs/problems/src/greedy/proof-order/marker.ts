import type { Answer, Marker, Random, Student, Work, WrongRule } from '#engine';
import { shortestRepair } from './distance.js';
import { has } from './line-sets.js';
import { mark } from './mark.js';
import { rightOrder } from './ordering.js';
import { type Fields, lineOf, type Problem, type Row, rowsOf } from './problem.js';

export function marker(problem: Problem): Marker<Row, Fields> {
  return {
    mark: (answer) => mark(problem, answer),
    wrongRules: () => wrongRules(problem),
    simulate: (student, random) => {
      const lines = simulate(problem, student, random);
      return lines && workOf(problem, lines);
    },
  };
}

function workOf(problem: Problem, lines: readonly number[]): Work<Row, Fields> {
  return { rows: rowsOf(problem, lines), fields: {} };
}

function distractorsOf({ shown, ordering }: Problem): number[] {
  return shown.filter((line) => !has(ordering.sound, line));
}

function wrongRules(problem: Problem): WrongRule<Row, Fields>[] {
  const { ordering, shown } = problem;
  const linesOf = ({ rows }: Answer<Row, Fields>): number[] =>
    rows.map(({ cells }) => lineOf(problem, cells));
  const backwards: WrongRule<Row, Fields> = {
    code: 'backwards',
    description: 'write the proof from its last line to its first',
    hint: 'A proof starts from what is known, and reaches the claim at its end.',
    work: (random) => workOf(problem, rightOrder(ordering, random?.pick).reverse()),
    explains: (answer) => {
      const { insertions, deletions } = shortestRepair(ordering, linesOf(answer).reverse());
      return insertions + deletions === 0;
    },
  };
  const distractors = distractorsOf(problem);
  // To fall for a proof's only distractor is one mistake, and no habit.
  if (distractors.length < 2) return [backwards];
  const everyLine: WrongRule<Row, Fields> = {
    code: 'every-line',
    description: 'use every line',
    hint: 'Some lines are wrong. Check the reason that each line gives.',
    work: (random) =>
      workOf(problem, rightOrder(ordering, random?.pick).toSpliced(-1, 0, ...distractors)),
    explains: (answer) => new Set(linesOf(answer)).size === shown.length,
  };
  return [backwards, everyLine];
}

function simulate(problem: Problem, student: Student, random: Random): number[] | undefined {
  const right = rightOrder(problem.ordering, random.pick);
  switch (student) {
    case 'knows-it':
      return right;
    case 'one-slip':
      return undefined;
    case 'one-wrong-decision': {
      const place = random.between(0, right.length - 1);
      const [distractor] = random.shuffled(distractorsOf(problem));
      return distractor === undefined
        ? right.toSpliced(place, 1)
        : right.toSpliced(place, 0, distractor);
    }
    case 'guesses':
      return random.shuffled(problem.shown).slice(0, right.length);
  }
}
