import { type Form, type FormSlot, isList } from '#engine';
import { tooManyCells } from '../files/bad-file.js';
import { MAX_CELLS } from '../files/limits.js';
import { isFilled } from '../files/line.js';
import { isNote } from './notes.js';
import type { Outline } from './outline.js';
import { joinBrackets, plainCells, type SplitMode } from './plain-cells.js';
import { startColumns } from './start-row.js';
import { shortText, type TableLine, withoutBlankEnd } from './table.js';
import { valueOf, type Vocabulary } from './vocabulary.js';

/** A line below the rows: a note, or the result once more, as in "Total cost = 19". */
export interface Footer extends TableLine {
  /** The number that it states, or undefined if it is prose. */
  text: string | undefined;
  /** The column that its label names, or undefined if the sheet has no such label. */
  column?: FormSlot;
}

/** Matches an unknown label followed by one number, as in "Minimum cost: 19 bits". */
const STATEMENT =
  /^[\s*]*(\p{L}{2}[^\d[{]{0,200}?)(\.?\d[\d.,/%]{0,200}?)(?: \p{L}{1,20})?[\s.*!]*$/u;
const MAX_FOOTERS = 20;

/** Groups the table's lines into rows and footers. One row may span several labelled lines. */
export function gatherRows(outline: Outline): { rows: TableLine[]; footers: Footer[] } {
  const { vocabulary, fields } = outline;
  const lines = [...outline.tableLines];
  const footers: Footer[] = [];
  for (let footer; footers.length < MAX_FOOTERS && (footer = footerOf(lines, outline)); lines.pop())
    footers.unshift(footer);
  // "Given: 7 1 3 1" only restates the problem, unless the sheet has a starting list that it may be.
  const hasStartList = Object.values(vocabulary.form.start ?? {}).some(Array.isArray);
  const isGiven = lines.findLastIndex((line) => hasUnknownLabel(line, vocabulary)) === 0;
  if (isGiven && !hasStartList && lines.length > 1 && lines[0]?.labelled.length === 0)
    outline.passedOver.push(...lines.splice(0, 1).map(({ line }) => line));

  const rows: TableLine[] = [];
  for (const next of lines) {
    const last = rows.at(-1);
    if (last && continues(last, next, rows.length === 1, fields.form)) {
      const unlabelled = last.unlabelled.length > 0 ? last.unlabelled : next.unlabelled;
      const labelled = [...last.labelled, ...next.labelled];
      rows[rows.length - 1] = { ...last, unlabelled, labelled };
    } else if (hasUnknownLabel(next, vocabulary) && statedIn(next, outline))
      fields.refuseLine(next.line);
    else rows.push(next);
  }
  return { rows: fields.form.columns.length > 0 ? rows : takeAsField(rows, outline), footers };
}

function footerOf(lines: readonly TableLine[], outline: Outline): Footer | undefined {
  const { vocabulary, separator } = outline;
  const [first, before, last] = [lines[0], lines.at(-2), lines.at(-1)];
  if (!first || !before || !last || last.hasStep) return undefined;
  const [part, other] = last.labelled;
  const text = part ? part.cells.filter(isFilled).join(separator) : statedIn(last, outline);
  if (!part)
    return text !== undefined || isNote(last, first, vocabulary) ? { ...last, text } : undefined;
  const { column } = part;
  if (other || last.unlabelled.length > 0 || column.type !== 'number') return undefined;
  const has = ({ labelled }: TableLine): boolean => labelled.some((one) => one.column === column);
  const endsRow = !has(before) && (before.labelled.length > 0 || lines.slice(0, -1).some(has));
  return endsRow || vocabulary.form.columns.length === 1 ? undefined : { ...last, column, text };
}

function statedIn({ unlabelled, labelled }: TableLine, outline: Outline): string | undefined {
  const [, words = '', number] =
    STATEMENT.exec(shortText(unlabelled, outline.separator, 400)) ?? [];
  const [firstWord] = words.split(/[\s,;|:=]/);
  const openings = [firstWord, unlabelled.find(isFilled), words.replace(/\W$/, '')];
  const isRow =
    labelled.length > 0 || openings.some((one = '') => outline.vocabulary.isValueWord(one));
  return isRow || /^\p{Lu}+ ?[=:]/u.test(words) ? undefined : number;
}

export function hasUnknownLabel({ unlabelled }: TableLine, vocabulary: Vocabulary): boolean {
  const [, label] = /^\s*(\p{L}{3}[\p{L} ]{0,60})[=:]/u.exec(unlabelled.find(isFilled) ?? '') ?? [];
  return label !== undefined && !vocabulary.isName(label.trim());
}

function continues(row: TableLine, next: TableLine, isFirst: boolean, form: Form): boolean {
  if (next.hasStep) return false;
  // If "Step 1:" stands on a line of its own, the row's cells are on the next line.
  if (row.unlabelled.length + row.labelled.length === 0) return row.line.cells.length === 1;
  const column = next.labelled[0]?.column;
  const own = row.labelled.map((part) => part.column);
  if (!column || next.unlabelled.length > 0) return false;
  if (row.unlabelled.length > 0 && column === form.columns[0]) return false;
  if (next.labelled.some((part) => own.includes(part.column))) return false;
  // The starting row lacks the columns of a step, so going back to one of them begins the next row.
  const shown = isFirst ? startColumns(form) : [];
  const isZero = row.labelled.every(({ cells }) => shortText(cells) === '0');
  const isOfStep = !shown.includes(column) || (column.summands && isZero);
  const mayBeStart = isOfStep && own.every((slot) => shown.includes(slot));
  return (
    !mayBeStart || own.every((slot) => form.columns.indexOf(slot) < form.columns.indexOf(column))
  );
}

/**
 * On a sheet without a table, a lone unlabelled line is the sheet's single field. Other lines are
 * working, which is passed over if every field is given, and is refused otherwise.
 */
function takeAsField(rows: TableLine[], { fields, titles, passedOver }: Outline): [] {
  const [only, other] = fields.form.fields;
  const lines = rows.map(({ line, unlabelled }) => ({ ...line, cells: unlabelled }));
  const [lone, second] = lines.length > 0 ? lines : titles;
  if (fields.areComplete) for (const { line } of rows) passedOver.push(line);
  else if (only && !other && lone && !second)
    fields.add(only, lone.cells, lines[0] ?? titles.pop() ?? lone);
  else for (const { line } of rows.slice(0, 20)) fields.refuseLine(line);
  return [];
}

/** Gives the rows their final cells: plain text is split, and what a separator cut is rejoined. */
export function splitRows(rows: TableLine[], mode: SplitMode, outline: Outline): TableLine[] {
  const { vocabulary, separator } = outline;
  const [first, second] = vocabulary.form.columns;
  const usualWidth = Math.min(...rows.map(({ line }) => line.cells.length));
  let count = 0;
  const split = (cells: string[]): string[] => {
    if (separator) return vocabulary.hasPunctuationNames ? cells : joinBrackets(cells, separator);
    const pieces = cells.flatMap((cell) => plainCells(cell, mode, vocabulary));
    if ((count += pieces.length) > MAX_CELLS) throw tooManyCells();
    return pieces;
  };
  const all = rows.map((row) => {
    const { cells } = row.line;
    let own = separator ? split(row.unlabelled) : row.unlabelled;
    // Where the separator is also a symbol, that symbol's row has two empty cells in its place.
    if (separator && vocabulary.names.has(separator) && cells.length > usualWidth) {
      const isHalf = (cell: string, index: number): boolean =>
        /^['"`]?$/.test(cell.trim()) && cell.trim() === cells[index + 1]?.trim();
      const index = row.labelled.length > 0 ? -1 : cells.findIndex(isHalf);
      if (index >= 0) own = withoutBlankEnd(cells.toSpliced(index, 2, separator));
    }
    // A whole row may be written in brackets, as in "(1, 4)".
    const [only = '', more] = row.hasStep ? own.filter(isFilled) : own;
    const inner = more === undefined && /^\s*[([{]([^()[\]{}]*)[)\]}],?\s*$/.exec(only)?.[1];
    if (inner && first && !isList(first))
      own = separator ? inner.split(separator, MAX_CELLS) : [inner];
    const labelled = row.labelled.map((part) => ({ ...part, cells: split(part.cells) }));
    return { ...row, unlabelled: separator ? own : split(own), labelled };
  });

  // A table with one number or name in each row may be written along one line.
  const [row] = all;
  if (!row || !first || second || all.length > 1) return all;
  const cells = [...row.unlabelled, ...row.labelled.flatMap((part) => part.cells)].filter(isFilled);
  const isName = (cell: string): boolean =>
    first.type === 'name' && valueOf(cell, first) !== undefined;
  if (cells.length > 100 || !(first.type === 'number' || cells.every(isName))) return all;
  return cells.map((cell) => ({ ...row, unlabelled: [cell], labelled: [] }));
}
