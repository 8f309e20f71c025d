import { MAX_ROWS, type ReadingRules, UnreadableAnswer } from '#engine';
import { type AnswerLimits, checkRowCount } from './answer-limits.js';
import { MAX_LINES } from './files/limits.js';
import { isFilled, type Line } from './files/line.js';
import { readGrids } from './matrices/read-grids.js';
import type { FileAnswer, ReadingOptions } from './reading-report.js';
import { gridsOfText, gridsOfWorksheet } from './table/grids.js';

/** For titles, a header and fields. */
const SPARE_LINES = 50;
const GROWTH = 4;

/**
 * Reads a table, given as text or as the lines of a worksheet. Counting its lines cannot show that
 * it has too many rows, as a row may take several. So of a file with very many lines the start is
 * read first, and if that alone has too many rows, no time goes into the rest.
 */
export function readUnlessTooManyRows(
  task: ReadingRules,
  table: string | Line[],
  options: ReadingOptions,
  limits?: AnswerLimits,
): FileAnswer {
  const readUpTo = (end?: number): FileAnswer =>
    readGrids(
      task,
      (vocabulary) =>
        typeof table === 'string'
          ? gridsOfText(table.slice(0, end), vocabulary)
          : gridsOfWorksheet(table.slice(0, end), vocabulary),
      options,
    );
  const ends = options.isStored ? [] : endsOfFilledLines(table);
  const mostRows = task.form.maxRows ?? limits?.rows ?? MAX_ROWS;
  for (let count = mostRows + SPARE_LINES; 2 * count < ends.length; count *= GROWTH) {
    try {
      const { rows } = readUpTo(ends[count]);
      if (limits) checkRowCount(rows.length, limits);
    } catch (error) {
      // Any other issue may come from where the file was cut.
      if (!(error instanceof UnreadableAnswer) || error.issues[0]?.code === 'too-many-rows')
        throw error;
    }
  }
  return readUpTo();
}

/** There are none for a text with so many lines that it is refused before it is split. */
function endsOfFilledLines(table: string | Line[]): number[] {
  if (typeof table !== 'string')
    return table.flatMap(({ cells }, index) => (cells.some(isFilled) ? [index + 1] : []));
  const ends: number[] = [];
  const restOfLine = /\w[^\r\n]*/g;
  while (restOfLine.test(table)) if (ends.push(restOfLine.lastIndex) > MAX_LINES) return [];
  return ends;
}
