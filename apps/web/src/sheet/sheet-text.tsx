import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { ProseFigure } from '../pictures/prose-figure';
import type { PictureData } from '../pictures/types';
import { figuresBesideLines, lineBankOf } from './lines/line-bank';
import { Prompt } from './prompt';
import { SheetFigures } from './sheet-figures';
import './sheet.css';

interface Props {
  sheet: Sheet;
  pictures?: readonly PictureData[];
}

/** Shows the text and figures of a problem. The page around it shows `sheet.title`. */
export function SheetText({ sheet, pictures }: Props): ReactNode {
  const { conventions, example, columns } = sheet;
  const bank = lineBankOf(sheet);
  const shown = columns.filter(({ key }) => key in example.row);
  return (
    <div className="stack sheet-text">
      <Prompt sheet={sheet} />
      <SheetFigures figures={figuresBesideLines(sheet)} pictures={pictures} />
      <ul className="sheet-conventions" aria-label="Conventions">
        {conventions.map((text) => (
          <li key={text}>{text}</li>
        ))}
      </ul>
      {bank && (
        <div className="offered-lines">
          <ProseFigure figure={bank.figure} />
        </div>
      )}
      {!bank && shown.length > 0 && (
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
