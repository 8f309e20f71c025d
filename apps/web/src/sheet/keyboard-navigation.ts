import type { KeyboardEvent } from 'react';
import type { Sheet } from '../api/types';
import { givenCellsAt } from './answer';
import type { CellPosition } from './paste';

export type Direction = 'next' | 'previous' | 'up' | 'down' | 'left' | 'right';

/**
 * The direction in which a key moves the focus. An arrow key leaves the cell only when the caret
 * cannot move any further that way inside it.
 */
export function directionOf(event: KeyboardEvent<HTMLTextAreaElement>): Direction | undefined {
  const { key, shiftKey, currentTarget: cell } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return undefined;
  if (key === 'Enter') return shiftKey ? 'previous' : 'next';
  if (shiftKey) return undefined;
  const isAtStart = cell.selectionEnd === 0;
  const isAtEnd = cell.selectionStart === cell.value.length;
  if (key === 'ArrowLeft' && isAtStart) return 'left';
  if (key === 'ArrowRight' && isAtEnd) return 'right';
  if (key === 'ArrowUp' && (isAtStart || !isWrapped(cell))) return 'up';
  if (key === 'ArrowDown' && (isAtEnd || !isWrapped(cell))) return 'down';
  return undefined;
}

function isWrapped(cell: HTMLTextAreaElement): boolean {
  const { lineHeight, paddingTop } = getComputedStyle(cell);
  return cell.scrollHeight - 2 * parseFloat(paddingTop) > 1.5 * parseFloat(lineHeight);
}

/** The nearest editable cell in that direction. It is undefined past the edge of the table. */
export function nextEditableCell(
  sheet: Sheet,
  rowCount: number,
  from: CellPosition,
  direction: Direction,
): CellPosition | undefined {
  const width = sheet.columns.length;
  const step = { next: 1, right: 1, previous: -1, left: -1, down: width, up: -width }[direction];
  for (let at = from.row * width + from.column + step; at >= 0; at += step) {
    const place = { row: Math.floor(at / width), column: at % width };
    if (place.row >= rowCount) break;
    if (!((sheet.columns[place.column]?.key ?? '') in givenCellsAt(sheet, place.row))) return place;
  }
  return undefined;
}

/** Puts the cursor in one box of a cell, with its text selected so that typing replaces it. */
export function focusBox(cellId: string, box: number): void {
  const boxes = document.getElementById(cellId)?.parentElement?.querySelectorAll('textarea');
  const input = boxes?.[Math.min(box, boxes.length - 1)];
  input?.focus();
  input?.select();
}

/** Which box of its cell an element is. It is 0 for a cell without boxes. */
export function boxIndexOf(element: EventTarget | null): number {
  return element instanceof HTMLElement ? Number(element.dataset.box ?? 0) : 0;
}
