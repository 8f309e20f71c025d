import { Undo2 } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactNode,
  useId,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { Picture } from '../pictures/picture';
import { TapContext } from '../pictures/tap-target';
import { isBlank } from '../sheet/answer';
import { Button } from '../ui/button';
import type { BoardData } from './changes';
import type { BoardProps, LiveBoard } from './use-board';
import { useSticks } from './use-sticks';

interface Props extends BoardProps {
  live: LiveBoard;
  board: BoardData;
  isAboveTable: boolean;
}

const ARROWS: Partial<Record<string, number>> = {
  ArrowRight: 1,
  ArrowDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

/** The picture, what to do next, and the choices that are not parts of the picture. */
export function BoardPanel(props: Props): ReactNode {
  const { live, board, sheet, answer, isAboveTable, onFocusCell } = props;
  const { picture, choice, waitsFor, note } = board;
  const panel = useRef<HTMLDivElement>(null);
  const id = useId();
  const sticks = useSticks(panel, isAboveTable);
  const [tapped, setTapped] = useState<string[]>([]);
  const [visited, setVisited] = useState<string>();
  const options = choice?.options ?? [];
  const isOffered = (name: string | undefined): boolean => options.some((one) => one.name === name);
  const selected = tapped.filter(isOffered);
  const tabStop = isOffered(visited) ? visited : options[0]?.name;

  // What was tapped is often gone from the next board, and the focus would be lost with it.
  const mayLoseFocus = useRef(false);
  useLayoutEffect(() => {
    if (!mayLoseFocus.current || document.activeElement !== document.body) return;
    const next = panel.current?.querySelector<HTMLElement>('[data-option][tabindex="0"]');
    (next ?? panel.current)?.focus({ preventScroll: true });
  });
  const toCell = ({ row, column }: { row: number; column?: string }): void => {
    const blank = sheet.columns.findIndex(({ key }) =>
      column ? key === column : !answer.rows[row - 1]?.[key],
    );
    onFocusCell({ row: row - 1, column: blank });
  };
  const play = async (names: string[]): Promise<void> => {
    setTapped([]);
    const after = await live.tap(names);
    // Before a new row is drawn, there is no cell to go to.
    requestAnimationFrame(() => {
      if (after?.waitsFor) toCell(after.waitsFor);
      else if (sticks) showRow(panel.current, after?.edits[0]?.row);
    });
  };
  const onTap = (name: string): void => {
    const names = selected.includes(name)
      ? selected.filter((n) => n !== name)
      : [...selected, name];
    if (options.some((one) => one.name === name && one.alone)) void play([name]);
    else if (names.length === choice?.most) void play(names);
    else setTapped(names);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const all = [...(panel.current?.querySelectorAll<HTMLElement>('[data-option]') ?? [])];
    const place = all.indexOf(event.target as HTMLElement);
    if (event.target instanceof HTMLInputElement) return;
    const step = ARROWS[event.key];
    if (step && place >= 0) all.at((place + step) % all.length)?.focus();
    else if (event.key === 'Escape' && selected.length > 0) setTapped([]);
    else if (event.key === 'z' && (event.ctrlKey || event.metaKey)) live.undo();
    else return;
    event.preventDefault();
  };

  const next = waitsFor ?? choice;
  const unfinished = answer.rows.findIndex(
    (cells, index) =>
      index + 1 < (next ? (next.row ?? 0) : Infinity) &&
      sheet.columns.some(({ key, given }) => !given && cells[key]) &&
      sheet.columns.some(({ key }) => !cells[key]),
  );
  const toFinish = waitsFor ?? (unfinished >= 0 ? { row: unfinished + 1 } : undefined);
  const labels = new Map(options.filter((o) => o.inPicture).map((o) => [o.name, o.label]));
  const isSeveral = (choice?.most ?? 1) > 1;
  return (
    <div
      ref={panel}
      className="board screen-only"
      data-sticks={sticks || undefined}
      role="group"
      aria-label="Work on the picture"
      aria-describedby={`${id}-keys`}
      tabIndex={-1}
      onKeyDown={onKeyDown}
      onFocus={({ target }) => {
        mayLoseFocus.current = true;
        if (target.dataset.option !== undefined) setVisited(target.dataset.option);
      }}
      onBlur={({ target }) =>
        // A part that is removed may lose the focus too, and is then no longer in the page.
        queueMicrotask(() => {
          if (target.isConnected && !panel.current?.contains(document.activeElement))
            mayLoseFocus.current = false;
        })
      }
    >
      {picture && (
        <TapContext value={{ labels, selected: isSeveral ? selected : undefined, tabStop, onTap }}>
          <Picture picture={picture} />
        </TapContext>
      )}
      <div className="board-bar">
        <p aria-live="polite" aria-atomic="true">
          <span className="visually-hidden">{live.done} </span>
          {next?.row !== undefined && <b>Row {next.row}: </b>}
          {next?.prompt ?? 'There is nothing more to tap.'}
        </p>
        <div className="board-choices">
          {options.map(
            ({ name, label, inPicture, alone }) =>
              !inPicture && (
                <Button
                  key={name}
                  small
                  data-option={name}
                  tabIndex={name === tabStop ? 0 : -1}
                  aria-pressed={isSeveral && !alone ? selected.includes(name) : undefined}
                  onClick={() => onTap(name)}
                >
                  {label}
                </Button>
              ),
          )}
        </div>
        {choice && selected.length >= choice.least && (
          <Button small look="primary" onClick={() => void play(selected)}>
            Use these {selected.length}
          </Button>
        )}
      </div>
      {note && (
        <label className="board-note small">
          {note.label}
          <input
            className="input"
            autoComplete="off"
            maxLength={12}
            value={live.memo[note.key] ?? ''}
            onChange={({ target }) => live.remember(note.key, target.value)}
          />
        </label>
      )}
      <div className="board-bar board-tools">
        {live.canUndo && (
          <Button small look="quiet" icon={Undo2} onClick={live.undo}>
            Undo
          </Button>
        )}
        {toFinish && (
          <Button small look="quiet" onClick={() => toCell(toFinish)}>
            Finish row {toFinish.row}
          </Button>
        )}
        {!isBlank(sheet, answer) && (
          <Button small look="quiet" onClick={live.clear}>
            Clear all
          </Button>
        )}
      </div>
      <p id={`${id}-keys`} className="board-keys soft small">
        Arrow keys move, and Enter chooses. Esc in a cell brings you back here.
      </p>
    </div>
  );
}

/** Scrolls the table under the picture as little as it takes to show the row that was written. */
function showRow(panel: HTMLElement | null, row: number | undefined): void {
  const cell = panel?.closest('.problem-work')?.querySelector(`[aria-label^="Row ${row},"]`);
  cell?.scrollIntoView({ block: 'nearest' });
}
