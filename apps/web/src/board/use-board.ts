import { useEffect, useLayoutEffect, useRef, useState } from 'react';
import { api, dataOf } from '../api/client';
import { readStorage, writeStorage } from '../api/storage';
import type { Schemas, Sheet } from '../api/types';
import { type Cells, type TypedAnswer, toRequest } from '../sheet/answer';
import type { CellPosition } from '../sheet/paste';
import {
  type BoardData,
  type Change,
  changeOf,
  changesSeveralRows,
  cleared,
  describeEdits,
  undone,
  withEdits,
} from './changes';

export interface BoardProps {
  /** A student's variant, or a sample that staff are trying. */
  of: { variantId: string } | { problem: Schemas['Variant']['problem'] };
  sheet: Sheet;
  answer: TypedAnswer;
  onChange: (answer: TypedAnswer) => void;
  onFocusCell: (place: CellPosition) => void;
}

export interface LiveBoard {
  /** Undefined until the first reply, and if this problem has nothing to tap. */
  board: BoardData | undefined;
  memo: Cells;
  hasFailed: boolean;
  /** What the last action did, for screen readers. */
  done: string;
  canUndo: boolean;
  tap: (names: string[]) => Promise<BoardData | undefined>;
  undo: () => void;
  clear: () => void;
  remember: (key: string, text: string) => void;
  refresh: () => void;
}

const TYPING_PAUSE_MS = 250;

function storedMemo(key: string | undefined): Cells {
  try {
    return JSON.parse((key && readStorage('localStorage', key)) ?? '{}') as Cells;
  } catch {
    return {};
  }
}

/** Keeps the picture in step with the table. The server draws it, and says what a tap writes. */
export function useBoard(props: BoardProps): LiveBoard {
  const { of, sheet, answer } = props;
  const storageKey = 'variantId' in of ? `board.${of.variantId}` : undefined;
  const [board, setBoard] = useState<BoardData | null>();
  const [memo, setMemo] = useState(() => storedMemo(storageKey));
  const [changes, setChanges] = useState<Change[]>([]);
  const [hasFailed, setFailed] = useState(false);
  const [done, setDone] = useState('');
  // Requests go one after another, each with the table as it is when its turn comes.
  const now = useRef({
    props,
    answer,
    memo,
    drawn: '',
    queue: Promise.resolve<unknown>(undefined),
  });
  useLayoutEffect(() => {
    const before = now.current.answer;
    Object.assign(now.current, { props, answer });
    if (before !== answer && changesSeveralRows(before, answer)) setChanges([]);
  }, [props, answer]);

  const request = (): { rows: Cells[]; memo: Cells } => ({
    rows: toRequest(now.current.answer).rows,
    memo: now.current.memo,
  });
  const keep = (next: Cells): void => {
    now.current.memo = next;
    setMemo(next);
    const text = Object.keys(next).length > 0 ? JSON.stringify(next) : null;
    if (storageKey) writeStorage('localStorage', storageKey, text);
  };
  const write = (next: TypedAnswer, nextMemo: Cells, text: string): void => {
    now.current.answer = next;
    now.current.props.onChange(next);
    keep(nextMemo);
    setDone(text);
  };
  const send = async (tapped?: string[]): Promise<BoardData | undefined> => {
    const sent = request();
    if (!tapped && JSON.stringify(sent) === now.current.drawn) return undefined;
    const body = { ...sent, tapped };
    const { board: reply } = await dataOf(
      'variantId' in of
        ? api.POST('/variants/{variantId}/board', { params: { path: of }, body })
        : api.POST('/boards', { body: { ...body, ...of } }),
    );
    const isCurrent = JSON.stringify(request()) === JSON.stringify(sent);
    now.current.drawn = JSON.stringify(sent);
    const isPlayed =
      reply &&
      (reply.edits.length + Object.keys(reply.fields).length > 0 ||
        JSON.stringify(reply.memo) !== JSON.stringify(sent.memo));
    if (isPlayed) {
      const change = changeOf(now.current.answer, reply, sent.memo);
      setChanges((earlier) => [...earlier, change]);
      write(withEdits(sheet, now.current.answer, reply), reply.memo, describeEdits(sheet, reply));
      if (isCurrent) now.current.drawn = JSON.stringify(request());
    }
    setBoard(reply);
    setFailed(false);
    return reply ?? undefined;
  };
  const inTurn = (tapped?: string[]): Promise<BoardData | undefined> =>
    (now.current.queue = now.current.queue
      .then(() => send(tapped))
      .catch(() => void setFailed(true)));

  const refresh = useRef(inTurn).current;
  const [isFirst, isNone] = [board === undefined, board === null];
  useEffect(() => {
    if (isNone) return undefined;
    const timer = setTimeout(() => void refresh(), isFirst ? 0 : TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [answer, memo, isFirst, isNone, refresh]);

  return {
    board: board ?? undefined,
    memo,
    hasFailed,
    done,
    canUndo: changes.length > 0,
    tap: inTurn,
    undo: () => {
      const change = changes.at(-1);
      if (!change) return;
      setChanges(changes.slice(0, -1));
      write(undone(sheet, answer, change), change.memo, 'Undone.');
      void inTurn();
    },
    clear: () => {
      const [blank, change] = cleared(sheet, answer, memo);
      setChanges([...changes, change]);
      write(blank, {}, 'Your table is empty again.');
      void inTurn();
    },
    remember: (key, text) => keep({ ...memo, [key]: text }),
    refresh: () => void inTurn(),
  };
}
