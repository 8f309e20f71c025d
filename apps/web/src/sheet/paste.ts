import type { Sheet } from '../api/types';
import { type Cells, type Slot, type TypedAnswer, fitToSheet, isList, rowNamedBy } from './answer';
import { boxCount, fromBoxes, toBoxes } from './boxes';

/** The most rows that the server accepts in an answer. */
const MAX_ROWS = 5000;
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/gy;
const STEP_HEADING = /^(?:#|row|step|)$/i;

export interface CellPosition {
  row: number;
  column: number;
  /** In a list that has a box for each entry: which box. */
  box?: number;
}

/** Splits text copied from a spreadsheet into rows of cells. It is undefined for a single cell. */
export function parseClipboard(clipboard: string): string[][] | undefined {
  const text = clipboard.replace(/\r\n?/g, '\n').replace(/\n+$/, '');
  if (!/[\t\n]/.test(text)) return undefined;
  const lines: string[][] = [[]];
  for (const [, quoted, plain = '', end] of text.matchAll(CELL)) {
    const cell = quoted?.replaceAll('""', '"').replaceAll('\n', ' ') ?? plain;
    lines.at(-1)?.push(cell === ' ' ? cell : cell.trim());
    if (end === '') break;
    if (end === '\n') lines.push([]);
  }
  return lines;
}

/**
 * Returns the answer with a block of cells pasted in, starting at one cell. It is undefined if it
 * is not clear which columns the cells belong to.
 */
export function pasteBlock(
  sheet: Sheet,
  answer: TypedAnswer,
  at: CellPosition,
  block: string[][],
): TypedAnswer | undefined {
  // The server can read a header that has a heading over each box.
  if (block.length > 1 && hasBoxHeadings(sheet, block[0] ?? [])) return undefined;
  const lines = cellsOfBoxes(sheet, answer, at, block) ?? cellsOf(sheet, at.column, block);
  if (!lines || at.row + lines.length > MAX_ROWS + 1) return undefined;
  if (at.row === 0 && lines.length > 1 && isStart(sheet, lines[0] ?? {})) lines.shift();
  const rows = [...answer.rows];
  lines.forEach((cells, offset) => {
    const index = rowNamedBy(sheet, cells) ?? at.row + offset;
    rows[index] = { ...rows[index], ...cells };
  });
  return fitToSheet(sheet, { ...answer, rows });
}

function hasBoxHeadings({ columns }: Sheet, line: string[]): boolean {
  const texts = line.map((text) => text.replace(/^\p{L}+[([](.+)[)\]]$/u, '$1'));
  const endsWith = (headings: readonly string[]): boolean =>
    headings.length > 1 && String(texts.slice(-headings.length)) === String(headings);
  return columns.some(({ headings }) => headings && endsWith(headings));
}

/**
 * Lays a block over a grid with boxes as a spreadsheet would, one cell to a box. Undefined if the
 * block is not of that sort, as when a whole list stands in one of its cells.
 */
function cellsOfBoxes(
  sheet: Sheet,
  answer: TypedAnswer,
  at: CellPosition,
  block: string[][],
): Cells[] | undefined {
  const [head = []] = block;
  const hasNames = head.length > 1 && rowNamedBy(sheet, keyed(sheet.columns, head)) !== undefined;
  const slots = sheet.columns.slice(hasNames ? 0 : at.column);
  const isHeader = head.some((text) => columnCalled(sheet, text));
  if (isHeader || !slots.some(({ headings }) => headings)) return undefined;
  const lines = block.map((line, offset): Cells | undefined => {
    const row = (hasNames ? rowNamedBy(sheet, keyed(slots, line)) : undefined) ?? at.row + offset;
    const left = [...line];
    const cells: Cells = {};
    for (const slot of slots) {
      if (left.length === 0) break;
      const count = boxCount(slot, row);
      const first = slot === slots[0] && !hasNames ? (at.box ?? 0) : 0;
      const texts = left.splice(0, Math.max(count - first, 1));
      if (count > 1 && texts.some((text) => /\s|,.*,/.test(text) && !slot.choices?.includes(text)))
        return undefined;
      const boxes = toBoxes(answer.rows[row]?.[slot.key], count) ?? toBoxes('', count);
      cells[slot.key] = boxes
        ? fromBoxes(boxes.toSpliced(first, texts.length, ...texts))
        : texts.join();
    }
    return left.some(Boolean) ? undefined : cells;
  });
  return lines.every((cells) => cells !== undefined) ? lines : undefined;
}

function columnCalled({ columns }: Sheet, text: string): Slot | undefined {
  return columns.find(({ key, label }) =>
    [key, label].some((name) => name.toLowerCase() === text.toLowerCase()),
  );
}

function cellsOf(sheet: Sheet, column: number, block: string[][]): Cells[] | undefined {
  const [head = [], ...body] = block;
  const headed = head.map((text) => columnCalled(sheet, text));
  const width = block.reduce((most, line) => Math.max(most, line.length), 0);
  if (width === 1 && column === 0 && isTextTable(sheet, block.flat())) return undefined;
  if (headed.some(Boolean)) {
    const isKnown = head.every((text, i) => headed[i] ?? (i === 0 && STEP_HEADING.test(text)));
    return isKnown && width === head.length ? body.map((line) => keyed(headed, line)) : undefined;
  }
  // The cursor cannot be put in a column of given names. A block that starts with such a name is
  // therefore pasted from the first column, wherever the cursor is.
  const hasNames = width > 1 && rowNamedBy(sheet, keyed(sheet.columns, head)) !== undefined;
  const slots = sheet.columns.slice(hasNames ? 0 : column);
  if (width <= slots.length) return block.map((line) => keyed(slots, line));

  // The block is too wide, so it may have a list spread over several cells. That is accepted only
  // if the last column is the only list, because then it is clear where the list starts and ends.
  const last = slots.at(-1);
  if (!last || !isList(last) || slots.filter(isList).length > 1) return undefined;
  const cut = slots.length - 1;
  const joined = (entries: string[]): string =>
    entries.filter(Boolean).join(entries.some((entry) => /[/, ]/.test(entry)) ? '; ' : ' ');
  return block.map((line) => keyed(slots, [...line.slice(0, cut), joined(line.slice(cut))]));
}

/** Whether lines without tabs are still a whole table, in Markdown or as CSV with a header. */
function isTextTable({ columns }: Sheet, [head = '', ...lines]: string[]): boolean {
  const named = columns.filter(({ key, label }) =>
    [key, label].some((name) => head.toLowerCase().includes(name.toLowerCase())),
  );
  return named.length > 1 || [head, ...lines].every((line) => line.includes('|'));
}

function keyed(slots: (Slot | undefined)[], line: string[]): Cells {
  const cells: Cells = {};
  line.forEach((text, index) => {
    const slot = slots[index];
    if (slot) cells[slot.key] = text;
  });
  return cells;
}

function isStart({ start, columns }: Sheet, cells: Cells): boolean {
  const written = Object.entries(cells).filter(([, text]) => text !== '');
  const isTelling =
    written.length > 1 ||
    (written.length < Object.keys(cells).length &&
      columns.some(({ key, headings }) => headings && cells[key]));
  return isTelling && written.every(([key, text]) => start?.[key] === text);
}
