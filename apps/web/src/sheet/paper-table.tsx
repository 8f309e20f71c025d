import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { type Cells, type TypedAnswer, givenAt } from './answer';
import { SheetFrame, SheetTable, TextCell, widthOf } from './table-parts';

interface Props {
  sheet: Sheet;
  /** Without it, the table is blank. */
  answer?: TypedAnswer;
  /** How many rows a blank table has if the sheet does not say. */
  openRows?: number;
}

const FEWEST_OPEN_ROWS = 12;

export function PaperTable({ sheet, answer, openRows }: Props): ReactNode {
  const names = Math.max(0, ...sheet.columns.map(({ choices }) => choices?.length ?? 0));
  const length = answer?.rows.length ?? sheet.rows ?? openRows ?? Math.max(FEWEST_OPEN_ROWS, names);
  return (
    <div className="stack sheet">
      {sheet.columns.length > 0 && (
        <SheetFrame label={sheet.title}>
          <SheetTable sheet={sheet} label={sheet.title} className={answer ? '' : 'blank-table'}>
            {Array.from({ length }, (_, index) => {
              const given = givenAt(sheet, index);
              const cells = answer?.rows[index] ?? given;
              return (
                <tr key={index}>
                  <th scope="row" className="row-number">
                    {index + 1}
                  </th>
                  {sheet.columns.map(({ key }) => (
                    <TextCell key={key} text={cells[key]} given={key in given} />
                  ))}
                </tr>
              );
            })}
          </SheetTable>
        </SheetFrame>
      )}
      <PaperFields sheet={sheet} fields={answer?.fields ?? {}} />
    </div>
  );
}

export function PaperFields({ sheet, fields }: { sheet: Sheet; fields: Cells }): ReactNode {
  if (sheet.fields.length === 0) return null;
  return (
    <dl className="sheet-fields">
      {sheet.fields.map((slot) => (
        <div key={slot.key} className="sheet-field" data-width={widthOf(slot)}>
          <dt>{slot.label}</dt>
          <dd className="entry written">{fields[slot.key]}</dd>
        </div>
      ))}
    </dl>
  );
}
