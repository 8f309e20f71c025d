import {
  type Answer,
  at,
  type CellMark,
  CORRECT,
  extra,
  type Marks,
  type RowMark,
  wrong,
} from '#engine';
import { shortestRepair } from './distance.js';
import { has, linesIn, setOf } from './line-sets.js';
import { type Fields, lineOf, type Problem, type Row } from './problem.js';

// No message names a line, which would give the order away one attempt at a time.
const MISSING: CellMark = {
  verdict: 'missing',
  code: 'missing-line',
  message: 'Your proof leaves out a line that it needs.',
};
const REPEATED = extra('repeated-step', 'You have used this line more than once.');
const TOO_EARLY = wrong(
  'too-early',
  'This line comes too early. It must follow a line that you have put further down.',
);
const TOO_LATE = wrong(
  'too-late',
  'This line comes too late. A line that you have put further up must follow it.',
);
const INSIDE_A_CASE = wrong(
  'split-case',
  'This line is in the middle of a case that it is not part of.',
);
const OUTSIDE_ITS_CASE = wrong(
  'split-case',
  'This line is part of a case, and must stay with the rest of that case.',
);

/** The lines that stay in a shortest repair are correct. Each of the others is told why it goes. */
export function mark(problem: Problem, answer: Answer<Row, Fields>): Marks {
  const { lines, ordering } = problem;
  const { sound, before, cases } = ordering;
  const written = answer.rows.map(({ cells }) => lineOf(problem, cells));
  const { kept, ...edits } = shortestRepair(ordering, written);
  const keptLines = (from: number, to: number): number[] =>
    written.filter((_, place) => has(kept, place) && place >= from && place < to);

  const markOf = (line: number, place: number): CellMark => {
    if (has(kept, place)) return CORRECT;
    if (!has(sound, line)) {
      return wrong(
        'fallacy',
        at(lines, line).feedback ?? 'This line is not part of a right proof.',
      );
    }
    const [above, below] = [keptLines(0, place), keptLines(place, Infinity)];
    if (written.indexOf(line) < place || below.includes(line)) return REPEATED;
    if (below.some((other) => has(at(before, line), other))) return TOO_EARLY;
    if (above.some((other) => has(at(before, other), line))) return TOO_LATE;
    const isInside = above.some((other) => (at(cases, other) & setOf(below)) !== 0);
    return isInside ? INSIDE_A_CASE : OUTSIDE_ITS_CASE;
  };

  // A line that was left out gets a row before the first correct line that must follow it.
  let missing = sound & ~setOf(written);
  const rows: RowMark[] = [];
  const addMissing = (due: number): void => {
    rows.push(...linesIn(missing & due).map(() => ({ cells: { line: MISSING } })));
    missing &= ~due;
  };
  written.forEach((line, place) => {
    if (has(kept, place)) addMissing(at(before, line));
    rows.push({ cells: { line: markOf(line, place) }, answerRow: at(answer.rows, place).number });
  });
  addMissing(sound);
  return { rows, fields: {}, edits };
}
