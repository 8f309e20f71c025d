import { type KeyboardEvent, useId, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Sheet } from '../api/types';
import { counted } from '../ui/format';
import { type TypedAnswer, isBlankRow } from './answer';
import { withCellsFromAbove, withCells, withRowAt, withoutRow } from './edits';
import type { RowActions } from './grid-row';
import {
  boxIndexOf,
  type Direction,
  directionOf,
  focusBox,
  nextEditableCell,
} from './keyboard-navigation';
import { type Paging, usePaging } from '../ui/pager';
import { type CellPosition, parseClipboard, pasteBlock } from './paste';

export interface GridProps {
  sheet: Sheet;
  answer: TypedAnswer;
  onChange: (answer: TypedAnswer) => void;
  /**
   * Called with pasted text that the grid cannot lay out itself, so that the server can read it.
   */
  onPasteTable?: (text: string) => void;
}

export interface GridActions extends RowActions {
  fieldId: (index: number) => string;
  pressInField: (event: KeyboardEvent<HTMLTextAreaElement>, index: number) => void;
  focus: (place: CellPosition) => void;
}

/** The last change of more than one cell. It can be undone until something else changes. */
export interface Change {
  text: string;
  before?: TypedAnswer;
  after: TypedAnswer;
}

const PASTE_DOES_NOT_FIT =
  'Nothing was pasted: that block does not fit the columns from this cell on.';

/**
 * Gives the grid its editing actions. They stay the same objects between renders, so that a
 * keystroke renders only its own row again.
 */
export function useGrid(props: GridProps): {
  actions: GridActions;
  paging: Paging;
  change: Change | undefined;
} {
  const { sheet } = props;
  const id = useId();
  const paging = usePaging(props.answer.rows.length);
  const { show } = paging;
  const [change, setChange] = useState<Change>();
  const latest = useRef(props);
  useLayoutEffect(() => {
    latest.current = props;
  });

  const actions = useMemo((): GridActions => {
    const currentAnswer = (): TypedAnswer => latest.current.answer;
    const set = (answer: TypedAnswer): void => latest.current.onChange(answer);
    const setUndoably = (text: string, after: TypedAnswer): void => {
      setChange({ text, before: currentAnswer(), after });
      set(after);
    };
    const idOf = ({ row, column }: CellPosition): string => `${id}${row}-${column}`;
    const fieldId = (index: number): string => `${id}field-${index}`;
    const focus = (place: CellPosition, direction?: Direction): void => {
      flushSync(() => show(place.row));
      focusCell(idOf(place), direction);
    };
    const focusRow = (row: number): void => {
      const place = nextEditableCell(sheet, Infinity, { row, column: -1 }, 'next');
      if (place) focus(place);
    };
    const insert = (row: number): void => {
      flushSync(() => set(withRowAt(sheet, currentAnswer(), row)));
      focusRow(row);
    };
    const copyAbove = (row: number, column?: number): void => {
      flushSync(() => set(withCellsFromAbove(sheet, currentAnswer(), row)));
      if (column === undefined) focusRow(row);
    };
    const step = (place: CellPosition, direction: Direction): void => {
      const { rows } = currentAnswer();
      const hasVariableRows = sheet.rows === null;
      const isInUnusedRows =
        hasVariableRows && rows.every((r, i) => i < place.row || isBlankRow(sheet, r, i));
      const next = nextEditableCell(sheet, rows.length, place, direction);
      if (direction === 'next' && isInUnusedRows && sheet.fields.length > 0) focusCell(fieldId(0));
      else if (next) focus(next, direction);
      else if (direction === 'next' && hasVariableRows && !isInUnusedRows) insert(rows.length);
      else if (['next', 'down', 'right'].includes(direction)) focusCell(fieldId(0), direction);
    };

    return {
      idOf,
      fieldId,
      focus,
      insert,
      copyAbove,
      type: (row, cells) => set(withCells(currentAnswer(), row, cells)),
      remove: (row) => {
        flushSync(() =>
          setUndoably(`Removed row ${row + 1}.`, withoutRow(sheet, currentAnswer(), row)),
        );
        focusRow(Math.min(row, currentAnswer().rows.length - 1));
      },
      press: (event, place) => {
        if (event.nativeEvent.isComposing) return;
        const direction = directionOf(event);
        const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
        if (direction) step(place, direction);
        else if (isCommand && event.key.toLowerCase() === 'd') copyAbove(place.row, place.column);
        else return;
        event.preventDefault();
      },
      pressInField: (event, index) => {
        const direction = !event.nativeEvent.isComposing && directionOf(event);
        if (!direction) return;
        event.preventDefault();
        const next = index + (['next', 'down', 'right'].includes(direction) ? 1 : -1);
        const { length } = currentAnswer().rows;
        const last = nextEditableCell(sheet, length, { row: length, column: 0 }, 'previous');
        if (next >= 0) focusCell(fieldId(next), direction);
        else if (last) focus(last);
      },
      paste: (event, place) => {
        const text = event.clipboardData.getData('text/plain');
        const block = parseClipboard(text);
        if (!block) return;
        event.preventDefault();
        const { onPasteTable } = latest.current;
        const after = pasteBlock(
          sheet,
          currentAnswer(),
          { ...place, box: boxIndexOf(event.target) },
          block,
        );
        if (after) setUndoably(`Pasted ${counted(block.length, 'line')}.`, after);
        else if (onPasteTable && place.row === 0 && block.length > 1) onPasteTable(text);
        else setChange({ text: PASTE_DOES_NOT_FIT, after: currentAnswer() });
      },
    };
  }, [id, sheet, show]);

  return { actions, paging, change: change?.after === props.answer ? change : undefined };
}

function focusCell(id: string, direction?: Direction): void {
  const cell = document.getElementById(id);
  if (!(cell instanceof HTMLTextAreaElement)) return;
  if (cell.dataset.box) {
    if (direction === 'up' || direction === 'down')
      return focusBox(id, boxIndexOf(document.activeElement));
    return focusBox(id, direction === 'left' || direction === 'previous' ? Infinity : 0);
  }
  const caret = direction === 'right' ? 0 : cell.value.length;
  cell.focus();
  cell.setSelectionRange(caret, caret);
}
