import type { KeyboardEvent } from 'react';
import type { Sheet } from '../api/types';
import { givenAt } from './answer';
import type { Place } from './paste';

export type Move = 'next' | 'previous' | 'up' | 'down' | 'left' | 'right';

/** An arrow leaves a cell only where it has nothing left to do inside it. */
export function moveOf(event: KeyboardEvent<HTMLTextAreaElement>): Move | undefined {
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

/** The nearest cell that way which can be typed in. Undefined past the table's edge. */
export function placeAfter(
  sheet: Sheet,
  rowCount: number,
  from: Place,
  move: Move,
): Place | undefined {
  const width = sheet.columns.length;
  const step = { next: 1, right: 1, previous: -1, left: -1, down: width, up: -width }[move];
  for (let at = from.row * width + from.column + step; at >= 0; at += step) {
    const place = { row: Math.floor(at / width), column: at % width };
    if (place.row >= rowCount) break;
    if (!((sheet.columns[place.column]?.key ?? '') in givenAt(sheet, place.row))) return place;
  }
  return undefined;
}
