import { CornerLeftDown } from 'lucide-react';
import { type ClipboardEvent, type KeyboardEvent, type ReactNode, memo } from 'react';
import type { Sheet } from '../api/types';
import { Button } from '../ui/button';
import { Menu } from '../ui/menu';
import { type Cells, givenCellsAt } from './answer';
import { CellInput, CellIssue } from './cell-input';
import type { RowNotes } from './cell-notes';
import { MatrixHeading } from './matrix-heading';
import type { CellPosition } from './paste';
import { TextCell } from './table-parts';

export interface RowActions {
  idOf: (place: CellPosition) => string;
  type: (row: number, cells: Cells) => void;
  press: (event: KeyboardEvent<HTMLTextAreaElement>, place: CellPosition) => void;
  paste: (event: ClipboardEvent, place: CellPosition) => void;
  copyAbove: (row: number) => void;
  insert: (row: number) => void;
  remove: (row: number) => void;
}

interface Props {
  sheet: Sheet;
  row: number;
  cells: Cells;
  notes: RowNotes | undefined;
  repeatsStart: boolean;
  actions: RowActions;
}

function Row({ sheet, row, cells, notes, repeatsStart, actions }: Props): ReactNode {
  const { columns } = sheet;
  const given = givenCellsAt(sheet, row);
  const name = `Row ${row + 1}`;
  const source = sheet.startMatrix ? 'matrix' : 'row';
  const hasIssues = Object.values(notes ?? {}).some(({ issue, mistake }) => issue ?? mistake);
  return (
    <>
      <MatrixHeading sheet={sheet} row={row} hasLastColumn />
      <tr>
        <th scope="row" className="row-number">
          {row + 1}
        </th>
        {columns.map((slot, column) =>
          slot.key in given ? (
            <TextCell key={slot.key} slot={slot} row={row} text={given[slot.key]} given />
          ) : (
            <td key={slot.key} className="typed">
              <CellInput
                id={actions.idOf({ row, column })}
                aria-label={`${name}, ${slot.label}`}
                slot={slot}
                row={row}
                value={cells[slot.key] ?? ''}
                note={notes?.[slot.key]}
                onText={(text) => actions.type(row, { [slot.key]: text })}
                onKeyDown={(event) => actions.press(event, { row, column })}
                onPaste={(event) => actions.paste(event, { row, column })}
              />
            </td>
          ),
        )}
        <td className="last-column">
          <div className="row-tools">
            {(row > 0 || (sheet.start ?? sheet.startMatrix)) &&
              columns.some(({ key }) => !(key in given)) && (
                <Button
                  look="quiet"
                  small
                  icon={CornerLeftDown}
                  tabIndex={-1}
                  aria-label={`Start row ${row + 1} from the ${source} above`}
                  title={`Start from the ${source} above (Ctrl+D)`}
                  onClick={() => actions.copyAbove(row)}
                />
              )}
            {sheet.given.length === 0 && (
              <Menu dots label={`More for row ${row + 1}`}>
                <button type="button" onClick={() => actions.insert(row)}>
                  Insert a row above
                </button>
                <button type="button" onClick={() => actions.remove(row)}>
                  Remove this row
                </button>
              </Menu>
            )}
            {sheet.given.length > 0 && row >= Math.max(sheet.rows ?? 0, lastGiven(sheet)) && (
              <Button look="quiet" small onClick={() => actions.remove(row)}>
                Remove<span className="visually-hidden"> row {row + 1}</span>
              </Button>
            )}
          </div>
        </td>
      </tr>
      {(hasIssues || repeatsStart) && (
        <tr className="note-row">
          <td className="row-number" />
          <td colSpan={columns.length + 1}>
            {columns.map(({ key, label }, column) => (
              <CellIssue
                key={key}
                id={actions.idOf({ row, column })}
                note={notes?.[key]}
                label={label}
              />
            ))}
            {repeatsStart && (
              <p className="cell-read">
                This row is the same as the starting row. Change it to show the first step.
              </p>
            )}
          </td>
        </tr>
      )}
    </>
  );
}

function lastGiven({ given }: Sheet): number {
  return given.at(-1)?.row ?? 0;
}

/**
 * The notes are new objects after each keystroke, so they are compared by content. Otherwise every
 * row would render again.
 */
export const GridRow = memo(
  Row,
  (before, now) =>
    (['sheet', 'row', 'cells', 'repeatsStart', 'actions'] as const).every(
      (key) => before[key] === now[key],
    ) && JSON.stringify(before.notes) === JSON.stringify(now.notes),
);
