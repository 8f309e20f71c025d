import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { givenCellsAt } from './answer';
import { BoxHeadings } from './box-row';

/** The index of a row, or the given matrix. */
type Place = number | 'start';

/** "k = B" for the first row of a matrix, and undefined for any other row. */
export function matrixTitle(sheet: Sheet, row: Place): string | undefined {
  const { startMatrix, columns } = sheet;
  if (row === 'start') return 'Start';
  const name = columns[0] && givenCellsAt(sheet, row)[columns[0].key];
  return startMatrix && name && row % startMatrix.length === 0
    ? `${columns[0]?.label} = ${name}`
    : undefined;
}

interface Props {
  sheet: Sheet;
  row: Place;
  hasLastColumn?: boolean;
}

/** In a table of matrices, the title and the column headings above the first row of each. */
export function MatrixHeading({ sheet, row, hasLastColumn }: Props): ReactNode {
  const title = matrixTitle(sheet, row);
  if (title === undefined) return null;
  return (
    <tr className="matrix-heading">
      <th scope="row" colSpan={2}>
        {title}
      </th>
      {sheet.columns.slice(2).map((slot) => (
        <td key={slot.key} className="has-boxes">
          <BoxHeadings slot={slot} />
        </td>
      ))}
      {hasLastColumn && <td className="last-column" />}
    </tr>
  );
}
