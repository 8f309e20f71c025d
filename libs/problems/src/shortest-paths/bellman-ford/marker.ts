// The table may end as soon as nothing changes any more, and may go on to the pass that only checks.
import {
  type Answer,
  type AnswerRow,
  at,
  CARRIED,
  type CellMark,
  CORRECT,
  isBlankEntry,
  markAll,
  type Marker,
  recurrenceMarker,
  type RowMark,
  times,
} from '#engine';
import { isSameList } from '../distance-table.js';
import { entriesToNames, namesToEntries, translatedMarker } from '../translated-marker.js';
import { changesSomething } from './pass.js';
import type { Fields, Problem, Row } from './problem.js';
import { type PassRow, passTable } from './recurrence.js';

const STOPPED_EARLY: CellMark = {
  verdict: 'missing',
  code: 'stopped-early',
  message: 'Your table ends too soon. You may stop only when a pass would change nothing.',
};

export function marker(problem: Problem): Marker<Row, Fields> {
  const table = translatedMarker<Row, PassRow, Fields>(
    recurrenceMarker(passTable(problem)),
    (rows) =>
      rows.map(({ number, cells: { parents, ...cells } }) => ({
        number,
        cells: { ...cells, parents: parents && namesToEntries(problem, parents) },
      })),
    (row) => withParentNames(problem, row),
  );
  return {
    ...table,
    mark: (answer) => {
      const check = checkingRow(problem, answer);
      const rows = answer.rows.filter((row) => row !== check);
      const marks = table.mark(check ? { ...answer, rows } : answer);
      const marked = withEarlyEnd(problem, marks.rows, rows);
      const cells = markAll(Object.keys(at(marked, 0).cells), CORRECT);
      if (check) marked.push({ cells, answerRow: check.number, optional: true });
      return { ...marks, rows: marked };
    },
    wrongRules: () =>
      table.wrongRules().map((rule) => ({
        ...rule,
        explains: (answer) => rule.explains(withEveryPass(problem, answer)),
      })),
  };
}

export function withParentNames(problem: Problem, { parents, ...row }: PassRow): Row {
  return { ...row, ...(parents && { parents: entriesToNames(problem, parents) }) };
}

function passOf({ number, cells }: AnswerRow<Row>): number {
  return cells.pass === undefined ? number : Number(cells.pass);
}

/** The row of the pass that looks for a negative cycle, if it is written and sound. */
function checkingRow(
  { vertices, passes, passFrom }: Problem,
  { rows }: Answer<Row, Fields>,
): AnswerRow<Row> | undefined {
  const [last, above] = [rows.at(-1), rows.at(-2)?.cells.distances];
  const number = last?.cells.pass === undefined ? rows.length : passOf(last);
  if (!last || number !== vertices.length) return undefined;
  const { distances } = last.cells;
  const sound = [at(passes, -1)];
  if (above?.length === vertices.length && !above.some(isBlankEntry)) sound.push(passFrom(above));
  return !distances || sound.some((pass) => isSameList(pass.distances, distances))
    ? last
    : undefined;
}

/** A pass that changes nothing need not be written. */
function withEarlyEnd(
  { vertices, passes, passFrom }: Problem,
  marks: readonly RowMark[],
  rows: readonly AnswerRow<Row>[],
): RowMark[] {
  const own = marks.slice(0, vertices.length - 1);
  const end = own.findLastIndex(({ answerRow }) => answerRow !== undefined);
  if (end < 0) return [...marks];
  const last = rows.find(({ number }) => number === at(own, end).answerRow)?.cells.distances;
  const isOwnEnd =
    last?.length === vertices.length &&
    !last.some(isBlankEntry) &&
    !changesSomething(passFrom(last));
  return marks.map((mark, row) => {
    if (mark.answerRow !== undefined) return mark;
    const keys = Object.keys(mark.cells);
    if (!changesSomething(at(passes, row)))
      return { cells: markAll(keys, CORRECT), optional: true };
    if (row < end) return mark;
    return isOwnEnd
      ? { cells: markAll(keys, CARRIED), isUnneeded: true }
      : { cells: markAll(keys, STOPPED_EARLY) };
  });
}

/** A table that ends says that its last row holds from then on. */
function withEveryPass({ vertices }: Problem, answer: Answer<Row, Fields>): Answer<Row, Fields> {
  const last = answer.rows.at(-1);
  const lacking = last ? vertices.length - 1 - passOf(last) : 0;
  if (!last || lacking <= 0) return answer;
  const more = times(lacking, (index) => ({
    number: last.number + index + 1,
    cells: { ...last.cells, pass: String(passOf(last) + index + 1) },
  }));
  return { ...answer, rows: [...answer.rows, ...more] };
}
