import {
  type Answer,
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
import { isBlank, isFilled, type Line } from '../files/line.js';
import { isStoredAsNumber, LOST_ZEROS, refuseLostZeros } from './codewords.js';
import { FieldValues } from './field-values.js';
import { hasTitleWord } from './ignored-lines.js';
import type { Interpretation } from './interpretations.js';
import { rowPenalty } from './penalty.js';
import { isValue } from './place-cells.js';
import { type Footer, hasUnknownLabel } from './rows.js';
import { isStart } from './start-row.js';
import type { RawRow } from './table.js';
import { ungroupThousands } from './thousands.js';
import { tryCell } from './vocabulary.js';

const LABELLED_VALUE = /^\p{L}{2}[\p{L} ()-]{0,60}[=:?] ?(?:[\d.,/]{1,40}|yes|no)$/iu;

/** Builds the answer that an interpretation gives. It throws with every issue that it finds. */
export function answerOf(task: ReadingRules, interpretation: Interpretation): Answer {
  const { outline, layout } = interpretation;
  const { vocabulary } = outline;
  const issues = [...outline.issues];
  const fields = new FieldValues(vocabulary, outline.grid.separator, issues);
  for (const [slot, value] of outline.fields.values) fields.values.set(slot, value);
  takeFieldColumns(interpretation, fields);
  refuseLinesAboveTable(interpretation, fields);

  const rows: RawRow[] = [];
  const lines: Line[] = [];
  const keepsBlanks = areRowsByPosition(interpretation, task);
  interpretation.rows.forEach((tableLine, index) => {
    const blanks = keepsBlanks && index > 0 ? tableLine.blanksBefore : 0;
    for (let blank = 0; blank < blanks; blank++) lines[rows.push({}) - 1] = tableLine.line;
    lines[rows.push(layout.place(tableLine, index)) - 1] = tableLine.line;
  });
  for (const footer of interpretation.footers) {
    if (reconcileFooter(footer, rows.at(-1) ?? {}, interpretation, fields)) continue;
    if (footer.column) issues.push(footerMismatch(footer, rows));
    else if (
      footer.tableLine.unlabelled.length !== layout.columns.length ||
      hasUnknownLabel(footer.tableLine, vocabulary)
    )
      fields.refuseLine(footer.tableLine.line);
    else lines[rows.push(layout.place(footer.tableLine, rows.length)) - 1] = footer.tableLine.line;
  }
  if (issues.length > 0) throw new UnreadableAnswer(issues);
  refuseLostZeros(rows, lines, task.form);
  ungroupThousands(rows, layout.columns);

  const typed = [...fields.values].map(
    ([slot, { text, line }]) =>
      [slot.key, slot.type === 'code' && isStoredAsNumber(text, line) ? LOST_ZEROS : text] as const,
  );
  try {
    return readAnswer(task, { rows, fields: Object.fromEntries(typed) });
  } catch (error) {
    if (!(error instanceof UnreadableAnswer)) throw error;
    const skipped = rows[0] && isStart(rows[0], vocabulary) ? 1 : 0;
    throw new UnreadableAnswer(
      error.issues.map((issue) => withLine(issue, lines[(issue.row ?? -1) - 1 + skipped])),
    );
  }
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
 * Lines above the table are ignored, unless one could be a row or a field that is otherwise
 * missing. Ignoring such a line would lose part of the answer, so it is reported.
 */
function refuseLinesAboveTable(
  { outline, layout, rows }: Interpretation,
  fields: FieldValues,
): void {
  for (const tableLine of outline.aboveHeader.slice(0, 20)) {
    const row = layout.place(tableLine, 0);
    const isRow =
      layout.columns.length > 1 &&
      rowPenalty(row, layout.columns, 0) === 0 &&
      !isStart(row, outline.vocabulary);
    if (isRow || rows.length === 0 || outline.aboveHeader.length > 5)
      fields.refuseLine(tableLine.line);
  }
  for (const line of fields.areComplete ? [] : outline.titles.slice(0, 20)) {
    const text = line.cells.filter(isFilled).join(':').trim();
    const mayBeField = layout.columns.length === 0 || LABELLED_VALUE.test(text);
    if (mayBeField && !hasTitleWord(text)) fields.refuseLine(line);
  }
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
  if (!slot || (!column && !fields.areComplete && !layout.columns.some(isList))) return false;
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

function footerMismatch({ column, text, tableLine }: Footer, rows: readonly RawRow[]): Issue {
  const written = column && tryCell(rows.at(-1)?.[column.key], column);
  const theirs = isValue(written) ? format(written as Exact) : 'something else';
  return {
    row: rows.length,
    column: column?.key,
    code: 'twice',
    message: `The last row has ${theirs}, but line ${tableLine.line.number} says ${quote(text)}. Keep the one you mean.`,
  };
}
