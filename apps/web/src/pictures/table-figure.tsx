import type { ReactElement } from 'react';
import { useContainer } from './canvas';
import { maxTextWidth } from './geometry';
import './pictures.css';
import { ProseFigure, type TableData } from './prose-figure';

const CELL_PADDING = 18;
/** A table is transposed only if it also fits this width, as the page may be printed. */
const PAPER_WIDTH = 660;
const MAX_UNSCROLLED_ROWS = 40;

export function TableFigure({ figure }: { figure: TableData }): ReactElement {
  return figure.prose ? <ProseFigure figure={figure} /> : <DataTable figure={figure} />;
}

/**
 * Shows a table of given data. Where there is room it is transposed, with one column for each
 * symbol, as a handout would print it.
 */
function DataTable({ figure }: { figure: TableData }): ReactElement {
  const { title, headings, rows } = figure;
  const { ref, availableWidth } = useContainer();
  const widthOf = (columns: string[][]): number =>
    columns.reduce((total, column) => total + maxTextWidth(column, 15) + CELL_PADDING, 0);
  const transposed = headings.map((heading, i) => [heading, ...rows.map((row) => row[i] ?? '')]);
  const isTransposed =
    rows.length > 1 && widthOf([headings, ...rows]) <= Math.min(availableWidth, PAPER_WIDTH);
  const [head = [], ...body] = isTransposed ? transposed : [headings, ...rows];
  const isTall = body.length > MAX_UNSCROLLED_ROWS;
  const scrolls = isTall || (!isTransposed && widthOf(transposed) > availableWidth);
  return (
    <figure className="picture picture-table">
      <figcaption>
        <span className="picture-title">{title}</span>
      </figcaption>
      <div
        ref={ref}
        className="picture-scroll"
        data-tall={isTall || undefined}
        {...(scrolls && { role: 'group', tabIndex: 0, 'aria-label': `${title}, scrollable` })}
      >
        <table aria-label={title} data-turned={isTransposed || undefined}>
          <thead>
            <tr>
              {head.map((text, column) => (
                <th key={column} scope="col">
                  {text}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {body.map((row, index) => (
              <tr key={index}>
                {row.map((text, column) =>
                  column === 0 && row.length > 1 ? (
                    <th key={column} scope="row">
                      {text}
                    </th>
                  ) : (
                    <td key={column}>{text}</td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </figure>
  );
}
