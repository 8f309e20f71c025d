import { listed, quote } from '#engine';
import { badFile } from '../files/bad-file.js';
import type { Line } from '../files/line.js';
import { isPointsPossible, layoutOf } from '../roster/columns.js';
import { type Grid, checkedWidth } from '../roster/grid.js';
import { countFilled, knownHeader, outlineOf } from '../roster/header.js';
import { identifiesPeople, knownColumns } from '../roster/headings.js';
import { SAMPLE_LINES } from '../roster/limits.js';
import { openListOfPeople } from '../roster/read-roster.js';
import { readRow } from '../roster/read-row.js';
import type { RosterNote, RosterOptions, RosterRow } from '../roster/roster-file.js';
import { type ScoreCell, readScoreCell } from './score-cell.js';
import { type ScoreColumn, type ScoredProblem, scoreColumnsOf } from './score-columns.js';

export { type ScoredProblem, scoreHeading } from './score-columns.js';

export interface ScoreRow extends RosterRow {
  /** The cells that are not blank. */
  cells: (ScoreCell & { position: number })[];
}

export interface ScoreFile {
  columns: ScoreColumn[];
  rows: ScoreRow[];
  warnings: RosterNote[];
}

/** With fewer scores than this, it may well be chance that none is above 1. */
const MIN_SCORES_TO_DOUBT = 3;

/**
 * Reads a table with a line for each student and a column of points for each problem. Students are
 * named as in a roster. If the whole file is unusable, it throws an `InputError`. An issue in one
 * line is reported on that line's row instead.
 */
export async function readScores(
  bytes: Uint8Array,
  problems: readonly ScoredProblem[],
  options: Pick<RosterOptions, 'encoding' | 'sheet'> = {},
): Promise<ScoreFile> {
  const { grid, warnings } = await openListOfPeople(bytes, options);
  const width = checkedWidth(grid.lines);
  const header = headerOf(grid.lines);
  const columns = scoreColumnsOf(header.cells, problems);
  const { body } = outlineOf(grid.lines, header);

  // The roster's reader guesses at columns with unknown headings, and might take points for an ID.
  const isPersonal = header.cells.map((heading) => Object.keys(knownColumns([heading])).length > 0);
  const personal = ({ number, cells }: Line): Line => ({
    number,
    cells: cells.map((cell, index) => (isPersonal[index] ? cell : '')),
  });
  const sample = body.slice(0, SAMPLE_LINES).map(personal);
  const layout = layoutOf({ header: personal(header), titles: [], body: sample }, width);
  const context = {
    columns: layout.columns,
    isCanvas: layout.isCanvas,
    warnings: [],
    header: personal(header),
  };
  const isShifted = shiftTest(grid, header, body);
  const rows = body.flatMap((line): ScoreRow[] => {
    // Points without a name must be an error, and not be passed over as a blank line.
    const details = countFilled(personal(line)) > 0 ? personal(line) : line;
    const row = readRow(details, { ...context, canShift: false });
    if (row.skipped?.code === 'header' || isPointsPossible(line)) return [];
    const shift = isShifted(line);
    if (shift) return [{ ...row, errors: [shift], cells: [] }];
    const cells = cellsOf(line, columns);
    const unreadable = cells.flatMap(({ position, error }) =>
      error ? [{ code: 'bad-points', message: `Problem ${position}: ${error}` }] : [],
    );
    return [{ ...row, cells, errors: [...row.errors, ...unreadable] }];
  });

  const unread = header.cells.flatMap((heading, index) => {
    const isRead = isPersonal[index] || columns.some((column) => column.index === index);
    if (isRead || !body.some(({ cells }) => cells[index])) return [];
    return [heading ? quote(heading) : `column ${index + 1}`];
  });
  const message = `Not read: ${listed(unread.slice(0, 20))}.`;
  return {
    columns,
    rows,
    warnings: [
      ...warnings,
      ...(unread.length > 0 ? [{ code: 'unread-columns', message }] : []),
      ...columns.flatMap((column) => scaleWarnings(column, rows)),
    ],
  };
}

function headerOf(lines: readonly Line[]): Line {
  // A roster's header has no numbers, but here a problem's heading may be just its number.
  const header =
    knownHeader(lines)?.line ??
    lines.slice(0, SAMPLE_LINES).find(({ cells }) => identifiesPeople(knownColumns(cells)));
  if (header) return header;
  throw badFile(
    'no-header',
    'The file needs a header with a column such as "Name", "Email" or "Student number", as in the template.',
  );
}

function cellsOf({ cells, textCells }: Line, columns: readonly ScoreColumn[]): ScoreRow['cells'] {
  return columns.flatMap(({ index, position, points }) => {
    const text = cells[index] ?? '';
    const isNumber = textCells !== undefined && ![...textCells].some((one) => one.includes(text));
    const cell = readScoreCell(text, points, isNumber);
    return Object.keys(cell).length > 0 ? [{ ...cell, position }] : [];
  });
}

/**
 * Returns a test for a line whose points may stand under the wrong problems. In "Ann,7,5," under
 * three headings, 7,5 is one number. Only if every line has the same blank cells to spare are those
 * known to mean nothing.
 */
function shiftTest(
  { canShift, dropsBlanks }: Grid,
  header: Line,
  body: readonly Line[],
): (line: Line) => RosterNote | undefined {
  const width = header.cells.length;
  const isPadded =
    body.length > 1 &&
    body.every(({ cells }) => cells.length === body[0]?.cells.length && !cells[width]);
  return ({ cells }) => {
    if (canShift && cells.length > width && !isPadded) {
      const message =
        'This line has more cells than the header. Write 7,5 as 7.5, and put quotes around a name with a comma.';
      return { code: 'extra-cells', message };
    }
    if (!dropsBlanks || cells.length >= width) return undefined;
    const message = 'This line has fewer cells than the header. Write - for no score.';
    return { code: 'missing-cells', message };
  };
}

/** A spreadsheet stores a cell that shows 80% as 0.8. */
function scaleWarnings({ position, points, heading }: ScoreColumn, rows: ScoreRow[]): RosterNote[] {
  const given = rows.flatMap(({ cells }) =>
    cells.flatMap((cell) => (cell.position === position ? (cell.points ?? []) : [])),
  );
  const isLikeShares =
    given.every((value) => value <= 1) &&
    given.some((value) => value > 0 && (value < 1 || given.length >= MIN_SCORES_TO_DOUBT));
  if (points <= 1 || !isLikeShares) return [];
  const message = `Nothing under ${quote(heading)} is above 1. It is read as points of ${points}, and not as percentages.`;
  return [{ code: 'like-shares', message }];
}
