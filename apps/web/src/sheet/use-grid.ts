import { type KeyboardEvent, useId, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Sheet } from '../api/types';
import { counted } from '../ui/format';
import { type TypedAnswer, isBlankRow } from './answer';
import { startedFromAbove, withCells, withRowAt, withoutRow } from './edits';
import type { RowActions } from './grid-row';
import { type Move, moveOf, placeAfter } from './moves';
import { type Paging, usePaging } from '../ui/pager';
import { type Place, blockOf, pasted } from './paste';

export interface GridProps {
  sheet: Sheet;
  answer: TypedAnswer;
  onChange: (answer: TypedAnswer) => void;
  /** Takes pasted text whose layout the grid cannot tell, to have the server read it. */
  onPasteTable?: (text: string) => void;
}

export interface GridActions extends RowActions {
  fieldId: (index: number) => string;
  pressInField: (event: KeyboardEvent<HTMLTextAreaElement>, index: number) => void;
  focus: (place: Place) => void;
}

/** The last change of more than one cell. It can be undone until something else changes. */
export interface Change {
  text: string;
  before?: TypedAnswer;
  after: TypedAnswer;
}

const MISFIT = 'Nothing was pasted: that block does not fit the columns from this cell on.';

/** The actions keep their identity, so that a keystroke draws only its own row. */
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
    const now = (): TypedAnswer => latest.current.answer;
    const set = (answer: TypedAnswer): void => latest.current.onChange(answer);
    const setUndoably = (text: string, after: TypedAnswer): void => {
      setChange({ text, before: now(), after });
      set(after);
    };
    const idOf = ({ row, column }: Place): string => `${id}${row}-${column}`;
    const fieldId = (index: number): string => `${id}field-${index}`;
    const focus = (place: Place, move?: Move): void => {
      flushSync(() => show(place.row));
      focusCell(idOf(place), move);
    };
    const focusRow = (row: number): void => {
      const place = placeAfter(sheet, Infinity, { row, column: -1 }, 'next');
      if (place) focus(place);
    };
    const insert = (row: number): void => {
      flushSync(() => set(withRowAt(sheet, now(), row)));
      focusRow(row);
    };
    const copyAbove = (row: number, column?: number): void => {
      flushSync(() => set(startedFromAbove(sheet, now(), row)));
      if (column === undefined) focusRow(row);
    };
    const step = (place: Place, move: Move): void => {
      const { rows } = now();
      const isOpen = sheet.rows === null;
      const isSpare = isOpen && rows.every((r, i) => i < place.row || isBlankRow(sheet, r, i));
      const next = placeAfter(sheet, rows.length, place, move);
      if (move === 'next' && isSpare && sheet.fields.length > 0) focusCell(fieldId(0));
      else if (next) focus(next, move);
      else if (move === 'next' && isOpen && !isSpare) insert(rows.length);
      else if (['next', 'down', 'right'].includes(move)) focusCell(fieldId(0), move);
    };

    return {
      idOf,
      fieldId,
      focus,
      insert,
      copyAbove,
      type: (row, cells) => set(withCells(now(), row, cells)),
      remove: (row) => {
        flushSync(() => setUndoably(`Removed row ${row + 1}.`, withoutRow(sheet, now(), row)));
        focusRow(Math.min(row, now().rows.length - 1));
      },
      press: (event, place) => {
        if (event.nativeEvent.isComposing) return;
        const move = moveOf(event);
        const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
        if (move) step(place, move);
        else if (isCommand && event.key.toLowerCase() === 'd') copyAbove(place.row, place.column);
        else return;
        event.preventDefault();
      },
      pressInField: (event, index) => {
        const move = !event.nativeEvent.isComposing && moveOf(event);
        if (!move) return;
        event.preventDefault();
        const next = index + (['next', 'down', 'right'].includes(move) ? 1 : -1);
        const { length } = now().rows;
        const last = placeAfter(sheet, length, { row: length, column: 0 }, 'previous');
        if (next >= 0) focusCell(fieldId(next), move);
        else if (last) focus(last);
      },
      paste: (event, place) => {
        const text = event.clipboardData.getData('text/plain');
        const block = blockOf(text);
        if (!block) return;
        event.preventDefault();
        const { onPasteTable } = latest.current;
        const after = pasted(sheet, now(), place, block);
        if (after) setUndoably(`Pasted ${counted(block.length, 'line')}.`, after);
        else if (onPasteTable && place.row === 0 && block.length > 1) onPasteTable(text);
        else setChange({ text: MISFIT, after: now() });
      },
    };
  }, [id, sheet, show]);

  return { actions, paging, change: change?.after === props.answer ? change : undefined };
}

function focusCell(id: string, move?: Move): void {
  const cell = document.getElementById(id);
  if (!(cell instanceof HTMLTextAreaElement)) return;
  const caret = move === 'right' ? 0 : cell.value.length;
  cell.focus();
  cell.setSelectionRange(caret, caret);
}
