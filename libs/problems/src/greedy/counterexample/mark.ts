import {
  type Answer,
  BLANK,
  type CellMark,
  type CellMarks,
  CORRECT,
  equal,
  type Exact,
  isRoundingOf,
  mapCells,
  markNumber,
  type Marks,
  numbersIn,
  type RowMark,
  say,
  wrong,
} from '#engine';
import { findBrokenLimit } from './constraints.js';
import type { Heuristic, Fields, Given, Instance, Row, Comparison } from './heuristic.js';
import { givenOf, numbersOf } from './instance.js';
import type { Problem } from './problem.js';
import { describeRuns } from './solve.js';

const GIVEN_WORDS: Record<Given, string> = {
  capacity: 'a capacity',
  amount: 'an amount',
  cacheSize: 'a cache size',
};

/** A row that is unfinished or meaningless loses its own credit, and the rest is run without it. */
export function mark(problem: Problem, answer: Answer<Row, Fields>): Marks {
  const { rule, loses } = problem;
  const { greedy, optimal } = answer.fields;
  const given = givenOf(rule, answer.fields);
  const { marks, sound } = markRows(rule, answer);
  const fields = {
    ...(rule.given && { [rule.given]: given ? CORRECT : BLANK }),
    greedy: greedy ? CORRECT : BLANK,
    optimal: optimal ? CORRECT : BLANK,
  };
  // Right arithmetic on an instance that is no counterexample proves nothing, and earns nothing.
  const rejected = (reason: CellMark): Marks =>
    mapCells({ rows: marks, fields }, (cell) => (cell === CORRECT ? reason : cell));

  const invalid = (reason: string): Marks => rejected(wrong('invalid-instance', reason));
  if (sound.length === 0) return invalid(`There are no ${rule.noun} to run the heuristic on.`);
  if (!given)
    return invalid(`Without ${GIVEN_WORDS[rule.given ?? 'capacity']} the heuristic cannot be run.`);
  const instance = { rows: sound, given };
  const obstacle = rule.checkInstance?.(instance);
  if (obstacle) return invalid(obstacle);
  const numbers = answer.rows.flatMap(({ cells }) => numbersIn(cells));
  const runs = rule.run(instance);
  const deciding = loses === 'all' ? runs.best : runs.worst;
  if (equal(deciding.result, runs.optimal.result)) {
    const isByTie = !equal(runs.worst.result, deciding.result);
    const message = say`${isByTie ? 'Under one tie-break the' : 'The'} heuristic ${deciding.description} and gets ${deciding.result}, which is optimal. So your input is not a counterexample.`;
    const code = isByTie ? 'loses-only-on-ties' : 'does-not-lose';
    const result = rejected(wrong(code, message));
    // A result that is right for this input must not read as a mistake in the arithmetic.
    for (const [key, written] of Object.entries({ greedy, optimal })) {
      if (!written || !matcher(rule)(written, runs.optimal.result)) continue;
      const reason = say`${written} is right for your input. It earns no marks only because your input is not a counterexample.`;
      result.fields[key] = wrong(code, reason);
    }
    return result;
  }
  const brokenLimit = findBrokenLimit(problem, answer.rows.length, numbers);
  if (brokenLimit) return rejected(brokenLimit);

  fields.greedy = markGreedy(greedy, runs, rule);
  const optimum = { right: runs.optimal.result, matches: matcher(rule) };
  fields.optimal = markNumber(optimal, optimum, (value) =>
    wrong('wrong-optimal', say`${value} is not the optimum for your input.`),
  );
  const hasOptimum = [greedy, optimal].some((value) => value && equal(value, optimum.right));
  if (rule.losesOften && problem.size !== undefined && !hasOptimum) {
    const isSound = (index: number): boolean => sound.some(({ place }) => place === index + 1);
    const rows = marks.map((row, index) => ({ ...row, optional: isSound(index) }));
    const note =
      'This heuristic fails on many inputs. So your rows earn marks only if you also find their optimum.';
    return { rows, fields, notes: [note] };
  }
  // Until both results are right, the run would give them away.
  const isSolved = fields.greedy === CORRECT && fields.optimal === CORRECT;
  return { rows: marks, fields, notes: isSolved ? [describeRuns(runs)] : [] };
}

function markRows(
  rule: Heuristic,
  { rows }: Answer<Row, Fields>,
): { marks: RowMark[]; sound: Instance['rows'] } {
  const { columns, checkRow } = rule;
  const sound: Instance['rows'][number][] = [];
  const marks = rows.map(({ cells: row, number }, index): RowMark => {
    const numbers = numbersOf(rule, row);
    const isFull = numbers.length === columns.length;
    const refusal = isFull ? checkRow(numbers) : undefined;
    if (isFull && !refusal) sound.push({ place: index + 1, numbers });
    const cells: CellMarks = {};
    for (const key of columns) cells[key] = row[key] ? CORRECT : BLANK;
    if (refusal) cells[refusal.column] = wrong('invalid-instance', refusal.reason);
    return { cells, answerRow: number };
  });
  return { marks, sound };
}

function markGreedy(written: Exact | undefined, runs: Comparison, rule: Heuristic): CellMark {
  if (!written) return BLANK;
  const matches = matcher(rule);
  if (matches(written, runs.worst.result)) return CORRECT;
  const nearest = runs.nearest(written);
  if (!matches(written, nearest)) {
    return wrong('wrong-greedy', say`The heuristic does not get ${written} on your input.`);
  }
  if (!equal(nearest, runs.optimal.result)) return CORRECT;
  return wrong(
    'wrong-greedy',
    say`${written} is what the heuristic gets with the best way of breaking ties. Give its result for a way that is not optimal.`,
  );
}

function matcher({ divides }: Heuristic): (written: Exact, value: Exact) => boolean {
  return divides ? isRoundingOf : equal;
}
