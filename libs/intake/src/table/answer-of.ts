import {
  equal,
  type Exact,
  format,
  isList,
  type Issue,
  quote,
  readAnswer,
  type ReadingRules,
  UnreadableAnswer,
} from '#engine';
import { isBlank, type Line } from '../files/line.js';
import { excerpt, type FileAnswer, MAX_PASSED_OVER, type PassedOver } from '../reading-report.js';
import type { FieldValues } from './field-values.js';
import type { Layout } from './layouts.js';
import { takeNote } from './notes.js';
import type { Outline } from './outline.js';
import { rowPenalty } from './penalty.js';
import { type Footer, hasUnknownLabel } from './rows.js';
import * as changes from './spreadsheet-changes.js';
import { isStart, nameNumberedRows } from './start-row.js';
import { IGNORED, type RawRow, type TableLine } from './table.js';
import { tryCell, valueOf } from './vocabulary.js';

/** One complete way to understand a file: its separator, its rows, and the layout of their cells. */
export interface Interpretation {
  outline: Outline;
  rows: TableLine[];
  footers: Footer[];
  layout: Layout;
}

/** Builds the answer that an interpretation gives. It throws with every issue that it finds. */
export function answerOf(task: ReadingRules, interpretation: Interpretation): FileAnswer {
  const { outline, layout, rows: tableLines } = interpretation;
  const { header, separator, options, aboveHeader, vocabulary } = outline;
  const { form } = task;
  if (header?.issues.length) throw new UnreadableAnswer(header.issues);
  const fields = outline.fields.copy();
  // A field may have a column of its own, filled in once or the same in every row.
  header?.meanings.forEach(({ field }, index) => {
    for (const { unlabelled, line } of field && separator ? tableLines : [])
      if (field) fields.add(field, unlabelled.slice(index, index + 1), line);
  });

  const rows: RawRow[] = [];
  const lines: Line[] = [];
  // Without the column of given names, rows go by position, and a blank line is a blank row.
  const omitted = form.columns.find((slot) => slot.given && !layout.columns.includes(slot));
  const height = tableLines.slice(1).reduce((count, row) => count + 1 + row.blanksBefore, 1);
  const keepsBlanks = height <= (omitted?.choices?.length ?? 0);
  tableLines.forEach((tableLine, index) => {
    const blanks = keepsBlanks && index > 0 ? tableLine.blanksBefore : 0;
    for (let blank = 0; blank < blanks; blank++) lines[rows.push({}) - 1] = tableLine.line;
    lines[rows.push(layout.place(tableLine, index)) - 1] = tableLine.line;
  });

  const skipped = [...outline.passedOver, ...aboveHeader.map(({ line }) => line)];
  const passOver = (line: Line, isDoubtful: boolean): void =>
    isDoubtful && !options.isStored ? fields.refuseLine(line) : void skipped.push(line);
  // A line above the header that could be a row is refused, as part of the answer would be lost.
  for (const tableLine of aboveHeader.slice(0, 20)) {
    const row = layout.place(tableLine, 0);
    const isRow = layout.columns.length > 1 && rowPenalty(row, layout.columns) === 0;
    if ((isRow && !isStart(row, form)) || rows.length === 0 || aboveHeader.length > 5)
      fields.refuseLine(tableLine.line);
  }
  outline.titles.forEach((line, index) => {
    const note = index < 20 && takeNote(line, fields);
    if (note !== 'read') passOver(line, note === 'doubtful');
  });
  for (const footer of interpretation.footers) {
    const { line, unlabelled, column, text } = footer;
    const repeats = repeatsResult(footer, rows, fields);
    const note = column ? 'read' : takeNote({ ...line, cells: unlabelled }, fields);
    if (note === 'read' || repeats) continue;
    const row = layout.place(footer, rows.length);
    const { length: width } = layout.columns;
    // A row with a typo, such as "abc,19", is kept as a row, so that it is sent back at its cell.
    const isAsWide = [width, header?.meanings.length].includes(unlabelled.length);
    const isWhole = layout.columns.every((slot) => valueOf(row[slot.key], slot) !== undefined);
    const isRow = text ? isAsWide && !hasUnknownLabel(footer, vocabulary) : width > 1 && isWhole;
    const isStray = note === 'other' && text !== undefined && form.fields.length === 0;
    if (isRow && note !== 'unasked') lines[rows.push(row) - 1] = line;
    else passOver(line, note === 'doubtful' || isStray);
  }
  if (fields.issues.length > 0) throw new UnreadableAnswer(fields.issues);

  changes.refuseLostZeros(rows, lines, form);
  const isCsv = /[,;\t]/.test(separator ?? '') && !lines[0]?.textCells;
  if (!options.isStored && isCsv) changes.refuseStrippedCode(rows, form);
  if (!options.isStored) changes.refuseJoinedLists(rows, layout.columns);
  changes.ungroupThousands(rows, layout.columns);
  nameNumberedRows(rows, form);
  const typed: RawRow = {};
  for (const [{ key, type }, { text, line }] of fields.values)
    typed[key] =
      type === 'code' && changes.isStoredAsNumber(text, line) ? changes.LOST_ZEROS : text;
  try {
    const answer = readAnswer(task, { rows, fields: typed });
    const passedOver = passedOverIn(outline, skipped);
    return passedOver.length > 0 ? { ...answer, passedOver } : answer;
  } catch (error) {
    if (!(error instanceof UnreadableAnswer)) throw error;
    const steps = lines.slice(rows[0] && isStart(rows[0], form) ? 1 : 0);
    throw new UnreadableAnswer(error.issues.map((issue) => withLine(issue, steps)));
  }
}

function passedOverIn({ header }: Outline, lines: Line[]): PassedOver[] {
  const columns = (header?.fileColumns ?? []).flatMap(({ heading: text }, index): PassedOver[] =>
    header?.meanings[index] === IGNORED ? [{ what: 'column', number: index + 1, text }] : [],
  );
  lines.sort((a, b) => a.number - b.number);
  for (const { number, cells } of lines.slice(0, MAX_PASSED_OVER))
    columns.push({ what: 'line', number, text: excerpt(cells) });
  return columns;
}

function withLine(issue: Issue, lines: Line[]): Issue {
  const { number = issue.row } = lines[(issue.row ?? 0) - 1] ?? {};
  return number === issue.row ? issue : { ...issue, message: `${issue.message} (Line ${number}.)` };
}

/**
 * Whether a footer such as "Total = 19" repeats the last row's result. With the label of a column,
 * it fills that cell if it is blank, and is an issue if it says something else.
 */
function repeatsResult(footer: Footer, rows: RawRow[], fields: FieldValues): boolean {
  const { column, text, line } = footer;
  const slot = column ?? fields.form.columns.findLast(({ type }) => type === 'number');
  if (!slot || text === undefined) return false;
  if (!column && !fields.areComplete && !fields.form.columns.some(isList)) return false;
  const last = rows.at(-1) ?? {};
  const cell = last[slot.key] ?? '';
  if (column && typeof cell === 'string' && isBlank(cell)) last[slot.key] = text;
  const [stated, written] = [text, last[slot.key]].map(
    (raw) => valueOf(raw, slot) as Exact | undefined,
  );
  // An unreadable cell is sent back for that reason alone.
  if (last[slot.key] === text || text === '') return true;
  if (stated && (written ? equal(stated, written) : tryCell(cell, slot))) return true;
  const theirs = written ? format(written) : 'something else';
  const message = `The last row has ${theirs}, but line ${line.number} says ${quote(text)}. Keep the one you mean.`;
  if (column) fields.issues.push({ row: rows.length, column: column.key, code: 'twice', message });
  return false;
}
