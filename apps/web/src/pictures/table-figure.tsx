import { type ReactElement, createContext, use } from 'react';
import { useContainer } from './canvas';
import { maxTextWidth } from './geometry';
import './pictures.css';
import { ProseFigure, type TableData } from './prose-figure';

const CELL_PADDING = 18;
/** A table is transposed only if it also fits this width, as the page may be printed. */
const PAPER_WIDTH = 660;
const MAX_UNSCROLLED_ROWS = 40;

/** Whether height is scarce, so that a transposed table may go on in further lines. */
export const WrapsTables = createContext(false);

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
  const transpose = (part: string[][]): string[][] =>
    headings.map((heading, i) => [heading, ...part.map((row) => row[i] ?? '')]);
  const transposed = transpose(rows);
  const fitsOneLine =
    rows.length > 1 && widthOf([headings, ...rows]) <= Math.min(availableWidth, PAPER_WIDTH);
  const perLine = Math.floor((availableWidth - widthOf([headings])) / widthOf([rows.flat()]));
  const wraps =
    use(WrapsTables) &&
    !fitsOneLine &&
    perLine > headings.length &&
    rows.length > 1 &&
    rows.length <= MAX_UNSCROLLED_ROWS;
  const isTransposed = fitsOneLine || wraps;
  // A wrapped table has names in several of its lines, so none of them heads the columns.
  const [head = [], ...body] = wraps
    ? [[], ...inEqualParts(rows, perLine).flatMap(transpose)]
    : fitsOneLine
      ? transposed
      : [headings, ...rows];
  const isTall = !wraps && body.length > MAX_UNSCROLLED_ROWS;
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
          {head.length > 0 && (
            <thead>
              <tr>
                {head.map((text, column) => (
                  <th key={column} scope="col">
                    {text}
                  </th>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {body.map((row, index) => (
              <tr key={index} data-new-line={(wraps && index % headings.length === 0) || undefined}>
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

function inEqualParts<Item>(items: Item[], most: number): Item[][] {
  const count = Math.ceil(items.length / most);
  const size = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, part) => items.slice(part * size, (part + 1) * size));
}
