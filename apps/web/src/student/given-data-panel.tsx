import './styles/givens.css';
import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { figuresBesideLines } from '../sheet/lines/line-bank';
import { Prompt } from '../sheet/prompt';
import { SheetFigures } from '../sheet/sheet-figures';
import { Collapsible } from '../ui/collapsible';

/**
 * Keeps the problem's data within reach on a narrow screen, where the problem is above the table
 * and scrolls out of view.
 */
export function GivenDataPanel({ sheet }: { sheet: Sheet }): ReactNode {
  return (
    <div className="givens screen-only">
      <Collapsible title="What is given">
        <div className="stack tight" role="group" aria-label="What is given" tabIndex={0}>
          <SheetFigures figures={figuresBesideLines(sheet)} />
          <div className="stack tight small">
            <Prompt sheet={sheet} />
          </div>
        </div>
      </Collapsible>
    </div>
  );
}
