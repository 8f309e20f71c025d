import { type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from 'react';
import type { AccessibleName } from './canvas';
import { classes } from './geometry';
import './grid.css';
import type { PictureOf } from './types';

type Data = PictureOf<'grid'>;
type Props = AccessibleName & Pick<Data, 'corner' | 'columns' | 'rows' | 'legend'>;
type Cell = Data['rows'][number]['cells'][number];

interface Place {
  row: number;
  column: number;
}

const ARROWS: Partial<Record<string, Place>> = {
  ArrowRight: { row: 0, column: 1 },
  ArrowLeft: { row: 0, column: -1 },
  ArrowDown: { row: 1, column: 0 },
  ArrowUp: { row: -1, column: 0 },
};

/** A dynamic-programming table. Picking an entry shows the entries that it comes from. */
export function Grid({ corner, columns, rows, legend, title, describedBy }: Props): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const cellAt = ({ row, column }: Place): Cell | undefined => rows[row]?.cells[column];
  const explained = rows.flatMap(({ cells }, row) =>
    cells.flatMap((cell, column) => (cell?.why ? { row, column } : [])),
  );
  // A pick lasts for its step. The next step starts from the last entry that it filled in.
  const step = `${title} ${explained.length}`;
  const [pick, setPick] = useState<Place & { step: string }>();
  const newest = explained.findLast(({ row }) => rows[row]?.current) ?? furthest(explained);
  const picked = pick?.step === step ? pick : newest;
  const entry = picked && cellAt(picked);

  useEffect(() => {
    const button = box.current?.querySelector<HTMLElement>('[aria-pressed="true"]');
    if (!box.current || !button) return;
    const [frame, part] = [box.current.getBoundingClientRect(), button.getBoundingClientRect()];
    if (part.right > frame.right) box.current.scrollLeft += part.right - frame.right + 4;
  }, [step]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const way = ARROWS[event.key];
    if (!way || !picked) return;
    event.preventDefault();
    const next = { row: picked.row + way.row, column: picked.column + way.column };
    box.current?.querySelector<HTMLElement>(`[data-place="${next.row} ${next.column}"]`)?.focus();
  };
  const drawCell = (cell: Cell, row: number, column: number): ReactElement => {
    const isHere = (place: Place | undefined): boolean =>
      place?.row === row && place.column === column;
    const look = classes(
      !cell && 'is-absent',
      cell?.marked && 'is-traced',
      entry?.from?.some(isHere) && 'is-source',
      entry?.compared?.some(isHere) && 'is-compared',
    );
    const choose = (): void => setPick({ row, column, step });
    return (
      <td key={column} className={look}>
        {cell?.why ? (
          <button
            type="button"
            data-place={`${row} ${column}`}
            aria-pressed={isHere(picked)}
            tabIndex={isHere(picked) ? 0 : -1}
            onClick={choose}
            onFocus={choose}
            onKeyDown={onKeyDown}
          >
            {cell.text}
          </button>
        ) : (
          <span>{cell?.text}</span>
        )}
      </td>
    );
  };

  return (
    <div className="picture-entries">
      <div
        ref={box}
        className="picture-scroll"
        {...(!picked && { role: 'group', tabIndex: 0, 'aria-label': `${title}, scrollable` })}
      >
        <table aria-label={title} aria-describedby={describedBy}>
          <thead>
            <tr>
              <th scope="col">{corner}</th>
              {columns.map((heading, column) => (
                <th key={column} scope="col" data-picked={column === picked?.column || undefined}>
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ heading, cells }, row) => (
              <tr key={row}>
                <th scope="row" data-picked={row === picked?.row || undefined}>
                  {heading}
                </th>
                {cells.map((cell, column) => drawCell(cell, row, column))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {picked && entry && (
        <p className="picture-reason screen-only" aria-live="polite">
          <b>
            Row {rows[picked.row]?.heading}, column {columns[picked.column]}.
          </b>{' '}
          {entry.why}
        </p>
      )}
      {(picked ?? legend) && (
        <p className="picture-legend" aria-hidden="true">
          {picked && (
            <>
              <Key look="is-picked screen-only" meaning="Pick any entry" />
              <Key look="is-source screen-only" meaning="It comes from" />
              <Key look="is-compared screen-only" meaning="Also compared" />
            </>
          )}
          {legend && <Key look="is-traced" meaning={legend.marked} />}
        </p>
      )}
    </div>
  );
}

/** A table that is filled by diagonals, or along one line, grows to the right. */
function furthest(places: readonly Place[]): Place | undefined {
  return places.toSorted((a, b) => a.column - a.row - (b.column - b.row)).at(-1);
}

function Key({ look, meaning }: { look: string; meaning: string }): ReactElement {
  return (
    <span className={look}>
      <i />
      {meaning}
    </span>
  );
}
