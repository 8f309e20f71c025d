import type { FormSlot } from '#engine';
import { isFilled } from '../files/line.js';
import { joinBrackets } from './brackets.js';
import { isNote } from './notes.js';
import type { Outline } from './outline.js';
import type { TableLine } from './table-line.js';
import type { SheetVocabulary } from './vocabulary.js';

/** A line below the rows: a note, or the result once more, as in "Total cost = 19". */
export interface Footer {
  tableLine: TableLine;
  /** The number that it states, or undefined if it is prose. */
  text: string | undefined;
  /** The column that its label names, or undefined if the sheet has no such label. */
  column?: FormSlot;
}

export interface Rows {
  rows: TableLine[];
  footers: Footer[];
  /** A first line that only restates the problem. */
  restated?: TableLine;
}

/** Matches an unknown label followed by one number, as in "Minimum cost: 19 bits". */
const STATEMENT =
  /^[\s*]*(\p{L}{2}[^\d[{]{0,200}?)(\.?\d[\d.,/%]{0,200}?)(?: \p{L}{1,20})?[\s.*!]*$/u;
const UNKNOWN_LABEL = /^\s*(\p{L}{3}[\p{L} ]{0,60})[=:]/u;
const MAX_FOOTERS = 20;

/** Groups the table's lines into rows and footers. One row may span several labelled lines. */
export function gatherRows(outline: Outline): Rows {
  const { vocabulary, fields, grid } = outline;
  const tableLines = [...outline.tableLines];
  const footers: Footer[] = [];
  while (footers.length < MAX_FOOTERS) {
    const footer = footerOf(tableLines, outline);
    if (!footer) break;
    footers.unshift(footer);
    tableLines.pop();
  }
  const restated = restatesProblem(tableLines, vocabulary) ? tableLines.shift() : undefined;

  const rows: TableLine[] = [];
  for (const tableLine of tableLines) {
    const last = rows.at(-1);
    if (last && continues(last, tableLine, rows.length, vocabulary)) {
      const unlabelled = last.unlabelled.some(isFilled)
        ? last.unlabelled
        : last.unlabelled.concat(tableLine.unlabelled);
      rows[rows.length - 1] = {
        ...last,
        unlabelled,
        labelled: [...last.labelled, ...tableLine.labelled],
      };
    } else if (
      hasUnknownLabel(tableLine, vocabulary) &&
      statementOf(tableLine, grid.separator, vocabulary)
    ) {
      fields.refuseLine(tableLine.line);
    } else {
      rows.push(tableLine);
    }
  }
  const { separator } = grid;
  return {
    rows: separator === undefined ? rows : rejoinCells(rows, separator, vocabulary),
    footers,
    restated,
  };
}

function footerOf(
  tableLines: readonly TableLine[],
  { vocabulary, grid }: Outline,
): Footer | undefined {
  const [before, tableLine] = [tableLines.at(-2), tableLines.at(-1)];
  if (!before || !tableLine || tableLine.hasStep) return undefined;
  const [part, ...others] = tableLine.labelled;
  if (!part) {
    const text = statementOf(tableLine, grid.separator, vocabulary);
    return text !== undefined || isNote(tableLine, tableLines[0], vocabulary)
      ? { tableLine, text }
      : undefined;
  }
  const { column, cells } = part;
  if (others.length > 0 || tableLine.unlabelled.length > 0 || column.type !== 'number')
    return undefined;
  const has = ({ labelled }: TableLine): boolean =>
    labelled.some((other) => other.column === column);
  const endsRow = !has(before) && (before.labelled.length > 0 || tableLines.slice(0, -1).some(has));
  if (endsRow || vocabulary.form.columns.length === 1) return undefined;
  return { tableLine, column, text: cells.filter(isFilled).join(grid.separator) };
}

function statementOf(
  tableLine: TableLine,
  separator: string | undefined,
  vocabulary: SheetVocabulary,
): string | undefined {
  const text = tableLine.unlabelled.filter(isFilled).join(separator);
  if (tableLine.labelled.length > 0 || text.length > 400) return undefined;
  const [, words = '', number] = STATEMENT.exec(text) ?? [];
  const [firstWord = ''] = words.split(/[\s,;|:=]/, 1);
  const isName = [
    firstWord,
    tableLine.unlabelled.find(isFilled) ?? '',
    words.replace(/\W$/, ''),
  ].some((name) => vocabulary.isName(name.trim()) || vocabulary.isYesOrNo(name.trim()));
  return isName || /^\p{Lu}+ ?[=:]/u.test(words) ? undefined : number;
}

export function hasUnknownLabel({ unlabelled }: TableLine, vocabulary: SheetVocabulary): boolean {
  const [, label] = UNKNOWN_LABEL.exec(unlabelled.find(isFilled) ?? '') ?? [];
  return label !== undefined && !vocabulary.isName(label.trim());
}

/**
 * Whether the first line only restates the problem, as "Given: 7 1 3 1" does. If the sheet has a
 * starting list, such a line is kept instead, as it may be the starting row.
 */
function restatesProblem(
  [first, ...rest]: readonly TableLine[],
  vocabulary: SheetVocabulary,
): boolean {
  const isUnlike =
    rest.length > 0 && !rest.some((tableLine) => hasUnknownLabel(tableLine, vocabulary));
  const hasStartList = Object.values(vocabulary.form.start ?? {}).some(Array.isArray);
  return (
    !!first &&
    !hasStartList &&
    isUnlike &&
    first.labelled.length === 0 &&
    hasUnknownLabel(first, vocabulary)
  );
}

function continues(
  row: TableLine,
  tableLine: TableLine,
  rowCount: number,
  { form }: SheetVocabulary,
): boolean {
  if (tableLine.hasStep) return false;
  // If "Step 1:" stands on a line of its own, the row's cells are on the next line.
  if (!row.unlabelled.some(isFilled) && row.labelled.length === 0)
    return row.line.cells.length === 1;
  const [next] = tableLine.labelled;
  if (!next || tableLine.unlabelled.some(isFilled)) return false;
  const place = (column: FormSlot): number => form.columns.indexOf(column);
  if (row.unlabelled.some(isFilled) && place(next.column) === 0) return false;
  if (row.labelled.some(({ column }) => tableLine.labelled.some((part) => part.column === column)))
    return false;
  const mayBeStart = rowCount === 1 && row.labelled.every(({ column }) => form.start?.[column.key]);
  return !(
    mayBeStart &&
    form.start?.[next.column.key] === undefined &&
    row.labelled.some(({ column }) => place(column) > place(next.column))
  );
}

/** Rejoins cells that were split inside brackets, or at a symbol that is also the separator. */
function rejoinCells(
  rows: TableLine[],
  separator: string,
  vocabulary: SheetVocabulary,
): TableLine[] {
  if (!vocabulary.hasPunctuationNames) {
    return rows.map((row) => ({
      ...row,
      unlabelled: joinBrackets(row.unlabelled, separator),
      labelled: row.labelled.map((part) => ({
        ...part,
        cells: joinBrackets(part.cells, separator),
      })),
    }));
  }
  if (!vocabulary.isSymbol(separator)) return rows;
  const usualWidth = Math.min(...rows.map(({ line }) => line.cells.length));
  return rows.map((row) => {
    const { cells } = row.line;
    const at = cells.findIndex(
      (cell, index) =>
        /^\s*['"`]?\s*$/.test(cell.slice(0, 40)) && cell.trim() === cells[index + 1]?.trim(),
    );
    if (at < 0 || cells.length === usualWidth || row.labelled.length > 0) return row;
    const unlabelled = cells.toSpliced(at, 2, separator);
    return { ...row, unlabelled: unlabelled.slice(0, unlabelled.findLastIndex(isFilled) + 1) };
  });
}
