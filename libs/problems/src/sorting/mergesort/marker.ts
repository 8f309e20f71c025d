import {
  type Answer,
  type AnswerRow,
  at,
  CARRIED,
  type CellMark,
  earnsCredit,
  type Marker,
  type Marks,
  wrong,
} from '#engine';
import { rowsFrom } from '../arrays/algorithm.js';
import { arrayMarker } from '../arrays/marker.js';
import { compareEntries, type Fields, isSame, type Row, type Values } from '../arrays/values.js';
import { writtenSteps } from '../arrays/written-steps.js';
import { algorithmFor, levelsOf, type Sorting } from './algorithm.js';
import { exercise, otherConventions } from './exercise.js';

const ONLY_RUNS =
  'Your rows show only the runs that you merge. Write the whole array in each row, also the entries that do not move.';

/** The sheet asks for a row for each level. A table that is nearer to a row for each merge is marked as one. */
export function asWritten(problem: Sorting, rows: readonly AnswerRow<Row>[]): Sorting {
  const written = writtenSteps(exercise(problem), rows).map(({ array }) => array);
  const compared = (sorting: Sorting): { shared: number; distance: number } => {
    const right = rowsFrom(algorithmFor(sorting));
    const shared = right.filter(({ array }) => written.some((row) => isSame(row, array))).length;
    return { shared, distance: Math.max(right.length, written.length) - shared };
  };
  let best = { sorting: problem, ...compared(problem) };
  for (const singleMerges of ['by-calls', 'by-levels'] as const) {
    if (best.shared === written.length) break;
    const sorting = { ...problem, singleMerges };
    const other = { sorting, ...compared(sorting) };
    if (other.shared > best.shared && other.distance < best.distance) best = other;
  }
  return best.sorting;
}

export function marker(problem: Sorting): Marker<Row, Fields> {
  const byLevels = arrayMarker(exercise(problem));
  return {
    ...byLevels,
    mark: (answer) => {
      const found = byLevels.mark(answer);
      if (hasRightRows(found)) return found;
      const sorting = asWritten(problem, answer.rows);
      const marks = sorting === problem ? found : arrayMarker(exercise(sorting)).mark(answer);
      if (hasRightRows(marks)) return marks;
      if (showsOnlyRuns(problem, answer.rows)) return { ...marks, notes: [ONLY_RUNS] };
      return byOtherConvention(problem, answer, found) ?? withoutFreeLastRow(marks);
    },
  };
}

function hasRightRows({ rows }: Marks): boolean {
  return rows.every(({ cells }) => cells.array?.verdict === 'correct');
}

function showsOnlyRuns(problem: Sorting, rows: readonly AnswerRow<Row>[]): boolean {
  const runs = levelsOf(problem)
    .flat()
    .map(({ from, to }) => problem.values.slice(from, to).sort(compareEntries));
  const isRun = (row: Values = []): boolean => runs.some((run) => isSame(run, row));
  return rows.length > 1 && rows.every(({ cells }) => isRun(cells.array));
}

/** A table that is right in another book has one mistake, where it first differs. The rest follows from that. */
function byOtherConvention(
  problem: Sorting,
  answer: Answer<Row, Fields>,
  found: Marks,
): Marks | undefined {
  const first = found.rows.find(({ cells }) => cells.array?.verdict === 'wrong')?.answerRow;
  if (first === undefined) return undefined;
  for (const { code, sorting } of otherConventions(problem)) {
    const theirs = arrayMarker(exercise(sorting)).mark(answer);
    if (!hasRightRows(theirs)) continue;
    const right = rowsFrom(algorithmFor(problem));
    const markAt = (number = 0): CellMark | undefined => {
      if (number === first)
        return wrong(code, 'The runs of this level begin and end at other places.');
      const row: Values = answer.rows.find((one) => one.number === number)?.cells.array ?? [];
      return number < first || right.some(({ array }) => isSame(array, row)) ? undefined : CARRIED;
    };
    const rows = theirs.rows.map((row) => {
      const array = markAt(row.answerRow);
      return array ? { ...row, cells: { array } } : row;
    });
    const follows =
      theirs.fields.comparisons?.verdict === 'correct' &&
      found.fields.comparisons?.verdict !== 'correct';
    return { ...found, rows, fields: follows ? { comparisons: CARRIED } : found.fields };
  }
  return undefined;
}

/** Anyone can write the sorted array, so the last row earns only beside another that does. */
function withoutFreeLastRow(marks: Marks): Marks {
  const counted = marks.rows.filter(({ optional }) => !optional);
  const first = counted.find(({ cells }) => Object.values(cells).every(earnsCredit));
  if (counted.length < 2 || first !== at(counted, -1)) return marks;
  return {
    ...marks,
    rows: marks.rows.map((row) => (row === first ? { ...row, optional: true } : row)),
    notes: ['The sorted array earns marks only together with a right level before it.'],
  };
}
