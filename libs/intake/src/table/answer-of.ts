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
import { isStoredAsNumber, LOST_ZEROS, refuseLostZeros, refuseStrippedCode } from './codewords.js';
import { FieldValues } from './field-values.js';
import type { Interpretation } from './interpretations.js';
import { takeNote } from './notes.js';
import { rowPenalty } from './penalty.js';
import { isValue } from './place-cells.js';
import { type Footer, hasUnknownLabel } from './rows.js';
import { isStart, nameNumberedRows } from './start-row.js';
import type { RawRow } from './table.js';
import { refuseJoinedLists, ungroupThousands } from './thousands.js';
import { tryCell } from './vocabulary.js';

/** Builds the answer that an interpretation gives. It throws with every issue that it finds. */
export function answerOf(task: ReadingRules, interpretation: Interpretation): FileAnswer {
  const { outline, layout } = interpretation;
  const { vocabulary } = outline;
  if (outline.header?.issues?.length) throw new UnreadableAnswer(outline.header.issues);
  const issues = [...outline.issues];
  const fields = new FieldValues(vocabulary, outline.grid.separator, issues);
  for (const [slot, value] of outline.fields.values) fields.values.set(slot, value);
  takeFieldColumns(interpretation, fields);
  const skipped = [...outline.passedOver, ...linesAboveTable(interpretation, fields)];

  const rows: RawRow[] = [];
  const lines: Line[] = [];
  const keepsBlanks = areRowsByPosition(interpretation, task);
  interpretation.rows.forEach((tableLine, index) => {
    const blanks = keepsBlanks && index > 0 ? tableLine.blanksBefore : 0;
    for (let blank = 0; blank < blanks; blank++) lines[rows.push({}) - 1] = tableLine.line;
    lines[rows.push(layout.place(tableLine, index)) - 1] = tableLine.line;
  });
  for (const footer of interpretation.footers) {
    const { tableLine, column, text } = footer;
    const { line, unlabelled } = tableLine;
    const repeats = reconcileFooter(footer, rows.at(-1) ?? {}, interpretation, fields);
    if (column && !repeats) issues.push(footerMismatch(footer, rows));
    if (column) continue;
    const note = takeNote(
      { ...line, cells: unlabelled },
      outline.grid.separator,
      fields,
      vocabulary,
    );
    if (note === 'read' || repeats) continue;
    const row = layout.place(tableLine, rows.length);
    // A row with a typo, such as "abc,19", is kept as a row, so that it is sent back at its cell.
    const isRow =
      text === undefined
        ? layout.columns.length > 1 &&
          layout.columns.every((slot) => isValue(tryCell(row[slot.key], slot)))
        : unlabelled.length === layout.columns.length && !hasUnknownLabel(tableLine, vocabulary);
    if (note === 'unasked') skipped.push(line);
    else if (isRow) lines[rows.push(row) - 1] = line;
    else if (note === 'doubtful' || (text !== undefined && task.form.fields.length === 0))
      fields.refuseLine(line);
    else skipped.push(line);
  }
  if (issues.length > 0) throw new UnreadableAnswer(issues);
  refuseLostZeros(rows, lines, task.form);
  if (!outline.options.isStored) {
    if (/[,;\t]/.test(outline.grid.separator ?? '') && !lines[0]?.textCells)
      refuseStrippedCode(rows, task.form);
    refuseJoinedLists(rows, layout.columns);
  }
  ungroupThousands(rows, layout.columns);
  nameNumberedRows(rows, task.form);

  const typed = [...fields.values].map(
    ([slot, { text, line }]) =>
      [slot.key, slot.type === 'code' && isStoredAsNumber(text, line) ? LOST_ZEROS : text] as const,
  );
  try {
    const answer = readAnswer(task, { rows, fields: Object.fromEntries(typed) });
    const passedOver = passedOverIn(interpretation, skipped);
    return passedOver.length > 0 ? { ...answer, passedOver } : answer;
  } catch (error) {
    if (!(error instanceof UnreadableAnswer)) throw error;
    const start = rows[0] && isStart(rows[0], vocabulary) ? 1 : 0;
    throw new UnreadableAnswer(
      error.issues.map((issue) => withLine(issue, lines[(issue.row ?? -1) - 1 + start])),
    );
  }
}

function passedOverIn({ outline: { header } }: Interpretation, lines: Line[]): PassedOver[] {
  const columns = (header?.fileColumns ?? []).flatMap(({ heading }, index): PassedOver[] =>
    header?.targets[index] === 'ignored'
      ? [{ what: 'column', number: index + 1, text: heading }]
      : [],
  );
  const first = lines.sort((a, b) => a.number - b.number).slice(0, MAX_PASSED_OVER);
  return columns.concat(
    first.map(({ number, cells }) => ({ what: 'line', number, text: excerpt(cells) })),
  );
}

function withLine(issue: Issue, line: Line | undefined): Issue {
  const helps = line && line.number !== issue.row;
  return helps ? { ...issue, message: `${issue.message} (Line ${line.number}.)` } : issue;
}

/**
 * Whether rows are identified by their position, because the student left out the column of given
 * names. A blank line between rows is then a row that was not answered.
 */
function areRowsByPosition({ layout, rows }: Interpretation, { form }: ReadingRules): boolean {
  const omitted = form.columns.find((slot) => slot.given && !layout.columns.includes(slot));
  const blanks = rows.slice(1).reduce((count, row) => count + row.blanksBefore, 0);
  return rows.length + blanks <= (omitted?.choices?.length ?? 0);
}

/**
 * Reads the fields that were given a column of their own, filled in once or the same in every row.
 */
function takeFieldColumns({ outline, rows }: Interpretation, fields: FieldValues): void {
  if (outline.grid.separator === undefined) return;
  outline.header?.targets.forEach((target, index) => {
    if (typeof target !== 'object' || !('field' in target)) return;
    for (const { unlabelled, line } of rows)
      fields.add(target.field, unlabelled.slice(index, index + 1), line);
  });
}

/**
 * Returns the lines above the table that are passed over. One that could be a row, or a field that
 * is otherwise missing, is refused instead, as part of the answer would be lost with it.
 */
function linesAboveTable(
  { outline, layout, rows, notes }: Interpretation,
  fields: FieldValues,
): Line[] {
  const { aboveHeader, titles, grid, vocabulary } = outline;
  for (const tableLine of aboveHeader.slice(0, 20)) {
    const row = layout.place(tableLine, 0);
    const isRow =
      layout.columns.length > 1 &&
      rowPenalty(row, layout.columns, 0) === 0 &&
      !isStart(row, vocabulary);
    if (isRow || rows.length === 0 || aboveHeader.length > 5) fields.refuseLine(tableLine.line);
  }
  const others = titles.filter((line, index) => {
    const note = index < 20 && takeNote(line, grid.separator, fields, vocabulary);
    if (note === 'doubtful') fields.refuseLine(line);
    return note !== 'read';
  });
  return [...others, ...[...aboveHeader, ...notes].map(({ line }) => line)];
}

/**
 * Whether a footer such as "Total = 19" repeats the last row's result. If that cell is blank, the
 * footer's value is put into it. A footer that does neither must not be dropped in silence.
 */
function reconcileFooter(
  { column, text }: Footer,
  last: RawRow,
  { layout }: Interpretation,
  fields: FieldValues,
): boolean {
  const slot = column ?? layout.columns.findLast(({ type }) => type === 'number');
  if (
    !slot ||
    text === undefined ||
    (!column && !fields.areComplete && !layout.columns.some(isList))
  )
    return false;
  const cell = last[slot.key];
  if (column && (cell === undefined || (typeof cell === 'string' && isBlank(cell)))) {
    last[slot.key] = text;
    return true;
  }
  const [stated, written] = [text, cell].map((raw) => tryCell(raw, slot));
  return (
    text === '' ||
    (isValue(stated) &&
      (isValue(written) ? equal(stated as Exact, written as Exact) : written !== undefined))
  );
}

function footerMismatch({ column, text = '', tableLine }: Footer, rows: readonly RawRow[]): Issue {
  const written = column && tryCell(rows.at(-1)?.[column.key], column);
  const theirs = isValue(written) ? format(written as Exact) : 'something else';
  return {
    row: rows.length,
    column: column?.key,
    code: 'twice',
    message: `The last row has ${theirs}, but line ${tableLine.line.number} says ${quote(text)}. Keep the one you mean.`,
  };
}
