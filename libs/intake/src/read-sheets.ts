import { type ReadingRules, UnreadableAnswer } from '#engine';
import type { AnswerLimits } from './answer-limits.js';
import { isFilled, type Line } from './files/line.js';
import type { Worksheet } from './files/workbook.js';
import {
  excerpt,
  type FileAnswer,
  type PassedOver,
  type ReadingOptions,
} from './reading-report.js';
import { isTitle } from './table/notes.js';
import { readTable } from './table/read-table.js';
import { Vocabulary } from './table/vocabulary.js';
import { readUnlessTooManyRows } from './too-many-rows.js';

const MAX_SHEETS = 10;

/**
 * Reads the first sheet of a workbook that holds an answer. A sheet with a mistyped answer is sent
 * back and not passed over, or the student's scratch work on the next one would be marked.
 */
export function readSheets(
  task: ReadingRules,
  all: Worksheet[],
  options: ReadingOptions,
  limits?: AnswerLimits,
): FileAnswer {
  const sheets = all.slice(0, MAX_SHEETS);
  for (const [index, sheet] of sheets.entries()) {
    const lines = sheet.lines();
    try {
      const answer = readUnlessTooManyRows(task, lines, options, limits);
      const others = sheets.flatMap(({ name }, place): PassedOver[] =>
        place === index ? [] : [{ what: 'sheet', number: place + 1, text: excerpt([name]) }],
      );
      return others.length > 0
        ? { ...answer, passedOver: [...others, ...(answer.passedOver ?? [])] }
        : answer;
    } catch (error) {
      if (!(error instanceof UnreadableAnswer) || index === sheets.length - 1) throw error;
      if (error.issues[0]?.code !== 'empty' && !isProse(lines, task)) throw error;
    }
  }
  return readTable(task, () => []);
}

function isProse(lines: readonly Line[], { form }: ReadingRules): boolean {
  const filled = lines
    .map(({ cells }) => cells.filter(isFilled))
    .filter(({ length }) => length > 0);
  const vocabulary = new Vocabulary(form);
  return filled.every((cells) => isTitle(cells, vocabulary));
}
