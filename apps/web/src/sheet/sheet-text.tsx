import { type ReactNode, createContext, use } from 'react';
import type { Sheet } from '../api/types';
import { ProseFigure } from '../pictures/prose-figure';
import type { PictureData } from '../pictures/types';
import { GivenDataPanel } from './given-data-panel';
import { figuresBesideLines, lineBankOf } from './lines/line-bank';
import { Prompt, Steps } from './prompt';
import { SheetFigures } from './sheet-figures';
import './sheet.css';

interface Props {
  sheet: Sheet;
  pictures?: readonly PictureData[];
}

/** Whether the text is above the student's table, as on a phone, and so must leave room for it. */
export const IsAboveTable = createContext(false);

/** Shows the text and figures of a problem. The page around it shows `sheet.title`. */
export function SheetText({ sheet, pictures = [] }: Props): ReactNode {
  const bank = lineBankOf(sheet);
  const figures = figuresBesideLines(sheet);
  const lines = bank && (
    <div className="offered-lines">
      <ProseFigure figure={bank.figure} />
    </div>
  );
  if (use(IsAboveTable)) {
    const hasData = figures.length + pictures.length > 0;
    return (
      <div className="sheet-text above-table">
        <Prompt sheet={sheet} hasSteps={!hasData} />
        <details className="fold">
          <summary>{hasData ? 'Read first: the steps and rules' : 'Read first: the rules'}</summary>
          <div className="stack">
            {hasData && <Steps sheet={sheet} />}
            <Rules sheet={sheet} />
          </div>
        </details>
        {hasData && (
          <GivenDataPanel>
            <SheetFigures figures={figures} pictures={pictures} />
          </GivenDataPanel>
        )}
        {lines}
      </div>
    );
  }
  return (
    <div className="stack sheet-text">
      <Prompt sheet={sheet} />
      <div className="board-slot" />
      <SheetFigures figures={figures} pictures={pictures} />
      <Rules sheet={sheet} />
      {lines}
    </div>
  );
}

/** The conventions, and the example of a row. */
function Rules({ sheet }: { sheet: Sheet }): ReactNode {
  const { conventions, example, columns } = sheet;
  const shown = lineBankOf(sheet) ? [] : columns.filter(({ key }) => key in example.row);
  return (
    <>
      <ul className="sheet-conventions" aria-label="Rules">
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
    </>
  );
}
