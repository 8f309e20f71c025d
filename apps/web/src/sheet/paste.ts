import type { Sheet } from '../api/types';
import { type Cells, type Slot, type TypedAnswer, fitToSheet, isList, rowNamedBy } from './answer';

/** The most rows that the server accepts in an answer. */
const MAX_ROWS = 5000;
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/gy;
const STEP_HEADING = /^(?:#|row|step|)$/i;

export interface CellPosition {
  row: number;
  column: number;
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
  const lines = cellsOf(sheet, at.column, block);
  if (!lines || at.row + lines.length > MAX_ROWS + 1) return undefined;
  if (at.row === 0 && lines.length > 1 && isStart(sheet, lines[0] ?? {})) lines.shift();
  const rows = [...answer.rows];
  lines.forEach((cells, offset) => {
    const index = rowNamedBy(sheet, cells) ?? at.row + offset;
    rows[index] = { ...rows[index], ...cells };
  });
  return fitToSheet(sheet, { ...answer, rows });
}

function cellsOf(sheet: Sheet, column: number, block: string[][]): Cells[] | undefined {
  const [head = [], ...body] = block;
  const headed = head.map((text) =>
    sheet.columns.find(({ key, label }) =>
      [key, label].some((name) => name.toLowerCase() === text.toLowerCase()),
    ),
  );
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

function isStart({ start }: Sheet, cells: Cells): boolean {
  const written = Object.entries(cells).filter(([, text]) => text !== '');
  return written.length > 1 && written.every(([key, text]) => start?.[key] === text);
}
