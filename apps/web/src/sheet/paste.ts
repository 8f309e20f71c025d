import type { Sheet } from '../api/types';
import { type Cells, type Slot, type TypedAnswer, fitted, isList, rowNamedBy } from './answer';

/** As many as the server reads. */
const MAX_ROWS = 5000;
const CELL = /(?:"((?:[^"]|"")*)"(?=[\t\n]|$)|([^\t\n]*))([\t\n]|$)/gy;
const STEP_HEADING = /^(?:#|row|step|)$/i;

export interface Place {
  row: number;
  column: number;
}

/** Splits what a spreadsheet puts on the clipboard. Undefined if it is one cell's worth. */
export function blockOf(clipboard: string): string[][] | undefined {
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

/** Lays a block over the grid from a cell. Undefined if it is not clear where its cells go. */
export function pasted(
  sheet: Sheet,
  answer: TypedAnswer,
  at: Place,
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
  return fitted(sheet, { ...answer, rows });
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
  // A whole table starts at its column of given names, where the cursor cannot be put.
  const hasNames = width > 1 && rowNamedBy(sheet, keyed(sheet.columns, head)) !== undefined;
  const slots = sheet.columns.slice(hasNames ? 0 : column);
  if (width <= slots.length) return block.map((line) => keyed(slots, line));

  // Only the last column can take a list that has one entry to a cell, with no doubt where it ends.
  const last = slots.at(-1);
  if (!last || !isList(last) || slots.filter(isList).length > 1) return undefined;
  const cut = slots.length - 1;
  const joined = (entries: string[]): string =>
    entries.filter(Boolean).join(entries.some((entry) => /[/, ]/.test(entry)) ? '; ' : ' ');
  return block.map((line) => keyed(slots, [...line.slice(0, cut), joined(line.slice(cut))]));
}

/** Lines with no tabs that are a whole table all the same: Markdown, or CSV under a header. */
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
