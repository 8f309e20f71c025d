import type { CSSProperties, ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { type Cells, givenCellsAt } from './answer';
import { BoxHeadings } from './box-row';
import { boxCount } from './boxes';
import { matrixTitle } from './matrix-heading';
import { SheetFrame, TextCell } from './table-parts';

/** A sheet's matrices side by side, as many as fit. Without `rows`, all but the given one are blank. */
export function Matrices({ sheet, rows }: { sheet: Sheet; rows?: Cells[] }): ReactNode {
  const { startMatrix = [], columns } = sheet;
  const size = startMatrix.length;
  const [, names, ...lists] = columns;
  const later = Array.from({ length: (sheet.rows ?? 0) / size }, (_, matrix) => ({
    title: matrixTitle(sheet, matrix * size),
    lines: startMatrix.map((_cells, line) => ({
      ...rows?.[matrix * size + line],
      ...givenCellsAt(sheet, matrix * size + line),
    })),
  }));
  const all = [{ title: matrixTitle(sheet, 'start'), lines: startMatrix }, ...later];
  const entries = lists.reduce((total, slot) => total + boxCount(slot), 0);
  return (
    <div className="matrices" style={{ '--entries': entries } as CSSProperties}>
      {all.map(({ title = '', lines }, matrix) => (
        <SheetFrame key={matrix} label={title}>
          <table
            className={`sheet-table ${rows ? '' : 'blank-table'}`}
            aria-label={title}
            data-boxes
          >
            <thead>
              <tr>
                <th scope="col" className="row-number">
                  {title}
                </th>
                {lists.map((slot) => (
                  <th key={slot.key} scope="col" className="has-boxes">
                    {slot.label}
                    <BoxHeadings slot={slot} />
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {lines.map((cells, line) => (
                <tr key={line}>
                  <th scope="row" className="row-number">
                    {names && cells[names.key]}
                  </th>
                  {lists.map((slot) => (
                    <TextCell
                      key={slot.key}
                      slot={slot}
                      text={cells[slot.key]}
                      given={matrix === 0}
                    />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </SheetFrame>
      ))}
    </div>
  );
}
