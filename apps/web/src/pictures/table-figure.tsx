import type { ReactElement } from 'react';
import { useBox } from './canvas';
import { widest } from './geometry';
import './pictures.css';
import type { FigureData } from './types';

type TableData = Extract<FigureData, { type: 'table' }>;

const CELL_PADDING = 18;
/** What fits on screen must fit when the page is printed. */
const PAPER_WIDTH = 660;
const LONGEST_UNSCROLLED = 40;

/** A handout sets a short table on its side, one column per symbol, where there is room for that. */
export function TableFigure({ figure }: { figure: TableData }): ReactElement {
  const { title, headings, rows } = figure;
  const { ref, room } = useBox();
  const widthOf = (columns: string[][]): number =>
    columns.reduce((total, column) => total + widest(column, 15) + CELL_PADDING, 0);
  const turned = headings.map((heading, i) => [heading, ...rows.map((row) => row[i] ?? '')]);
  const isTurned = rows.length > 1 && widthOf([headings, ...rows]) <= Math.min(room, PAPER_WIDTH);
  const [head = [], ...body] = isTurned ? turned : [headings, ...rows];
  const isTall = body.length > LONGEST_UNSCROLLED;
  const scrolls = isTall || (!isTurned && widthOf(turned) > room);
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
        <table aria-label={title} data-turned={isTurned || undefined}>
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
