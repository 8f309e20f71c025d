import { type ReactNode, Suspense, lazy } from 'react';
import type { Sheet } from '../api/types';
import { TableFigure } from '../pictures/table-figure';
import type { PictureData } from '../pictures/types';
import './sheet.css';

const Figures = lazy(async () => ({ default: (await import('../pictures')).Figures }));

interface Props {
  sheet: Sheet;
  pictures?: readonly PictureData[];
}

/** The problem as set. It has no heading: the page gives `sheet.title` its place. */
export function SheetText({ sheet, pictures = [] }: Props): ReactNode {
  const { prompt, figures, conventions, example, columns } = sheet;
  const tables = figures.filter((figure) => figure.type === 'table');
  const isDrawn = pictures.length > 0 || tables.length < figures.length;
  const plain = tables.length > 0 && (
    <div className="pictures">
      {tables.map((figure, index) => (
        <TableFigure key={index} figure={figure} />
      ))}
    </div>
  );
  const shown = columns.filter(({ key }) => key in example.row);
  return (
    <div className="stack sheet-text">
      <p className="sheet-prompt">{prompt}</p>
      {isDrawn ? (
        <Suspense fallback={<div aria-busy="true">{plain}</div>}>
          <Figures figures={figures} pictures={pictures} />
        </Suspense>
      ) : (
        plain
      )}
      <ul className="sheet-conventions" aria-label="Conventions">
        {conventions.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      {shown.length > 0 && (
        <div className="sheet-example">
          <p>
            <b>Example.</b> {example.given}:
          </p>
          <dl>
            {shown.map(({ key, label }) => (
              <div key={key}>
                <dt>{label}</dt>
                <dd className="entry">{example.row[key]}</dd>
              </div>
            ))}
          </dl>
        </div>
      )}
    </div>
  );
}
