import './board.css';
import { type ReactNode, useEffect, useState, useSyncExternalStore } from 'react';
import { createPortal } from 'react-dom';
import { Button } from '../ui/button';
import { BoardPanel } from './board-panel';
import { type BoardProps, useBoard } from './use-board';

const TWO_COLUMNS = matchMedia('(min-width: 62rem)');

/** Tells when the slot comes or goes: the width has changed, or the text has been drawn again. */
function watchText(body: Element | null | undefined, listener: () => void): () => void {
  const text = body?.querySelector('.problem-text');
  const observer = new MutationObserver(listener);
  if (text) observer.observe(text, { childList: true, subtree: true });
  TWO_COLUMNS.addEventListener('change', listener);
  return () => {
    observer.disconnect();
    TWO_COLUMNS.removeEventListener('change', listener);
  };
}

/**
 * The picture to tap. Where the problem's text is beside the table, it takes the place of the
 * problem's own picture there. Otherwise it is above the table, and stays at the top of the screen.
 */
export default function Board(props: BoardProps & { takesFocus: boolean }): ReactNode {
  const live = useBoard(props);
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const body = anchor?.closest<HTMLElement>('.problem-body');
  const slot = useSyncExternalStore(
    (listener) => watchText(body, listener),
    () => (TWO_COLUMNS.matches ? body?.querySelector('.board-slot') : undefined),
  );

  const takesFocus = props.takesFocus && live.board !== undefined;
  useEffect(() => {
    const toPicture = (): void =>
      (
        body?.querySelector<HTMLElement>('.board [data-option][tabindex="0"]') ??
        body?.querySelector<HTMLElement>('.board')
      )?.focus();
    const onKey = ({ key, target }: KeyboardEvent): void => {
      const isInCell = target instanceof HTMLTextAreaElement && target.closest('.typed');
      if (key === 'Escape' && isInCell) toPicture();
    };
    if (takesFocus) {
      body?.querySelector('.board')?.scrollIntoView({ block: 'nearest' });
      toPicture();
    }
    body?.addEventListener('keydown', onKey);
    return () => body?.removeEventListener('keydown', onKey);
  }, [body, takesFocus]);

  const panel = (
    <>
      {live.board && <BoardPanel {...props} live={live} board={live.board} isAboveTable={!slot} />}
      {live.hasFailed && (
        <p className="board-bar small" role="alert">
          The picture could not be updated. You can still type.
          <Button small onClick={live.refresh}>
            Try again
          </Button>
        </p>
      )}
    </>
  );
  return (
    <>
      <span ref={setAnchor} hidden />
      {slot ? createPortal(panel, slot) : panel}
    </>
  );
}
