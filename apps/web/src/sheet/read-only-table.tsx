import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { type Cells, type TypedAnswer, givenCellsAt } from './answer';
import { lineBankOf } from './lines/line-bank';
import { LineBoxes } from './lines/line-text';
import { Matrices } from './matrices';
import { SheetFrame, SheetTable, TextCell, widthOf, WrittenField } from './table-parts';

interface Props {
  sheet: Sheet;
  /** The answer to show. Without one, the table is blank. */
  answer?: TypedAnswer;
  /** How many rows a blank table has if the sheet does not say. */
  blankRows?: number;
}

const MIN_BLANK_ROWS = 12;

/**
 * A sheet's table and fields as plain text, for printing or for an answer that cannot be edited.
 */
export function ReadOnlyTable({ sheet, answer, blankRows }: Props): ReactNode {
  const bank = lineBankOf(sheet);
  if (bank && !answer) return <LineBoxes bank={bank} />;
  const names = Math.max(0, ...sheet.columns.map(({ choices }) => choices?.length ?? 0));
  const length = answer?.rows.length ?? sheet.rows ?? blankRows ?? Math.max(MIN_BLANK_ROWS, names);
  return (
    <div className="stack sheet">
      {sheet.startMatrix && <Matrices sheet={sheet} rows={answer?.rows} />}
      {sheet.columns.length > 0 && !sheet.startMatrix && (
        <SheetFrame label={sheet.title}>
          <SheetTable sheet={sheet} label={sheet.title} className={answer ? '' : 'blank-table'}>
            {Array.from({ length }, (_, index) => {
              const given = givenCellsAt(sheet, index);
              const cells = answer?.rows[index] ?? given;
              return (
                <tr key={index}>
                  <th scope="row" className="row-number">
                    {index + 1}
                  </th>
                  {sheet.columns.map((slot) => (
                    <TextCell
                      key={slot.key}
                      slot={slot}
                      row={index}
                      text={cells[slot.key]}
                      given={slot.key in given}
                    />
                  ))}
                </tr>
              );
            })}
          </SheetTable>
        </SheetFrame>
      )}
      <ReadOnlyFields sheet={sheet} fields={answer?.fields ?? {}} />
    </div>
  );
}

export function ReadOnlyFields({ sheet, fields }: { sheet: Sheet; fields: Cells }): ReactNode {
  if (sheet.fields.length === 0) return null;
  return (
    <dl className="sheet-fields">
      {sheet.fields.map((slot) => (
        <div key={slot.key} className="sheet-field" data-width={widthOf(slot)}>
          <dt>{slot.label}</dt>
          <WrittenField slot={slot} text={fields[slot.key]} />
        </div>
      ))}
    </dl>
  );
}
