import type { ReactNode } from 'react';
import type { Sheet } from '../api/types';
import { SheetFigures } from '../sheet/sheet-figures';
import { Fold } from '../ui/fold';

/** Where the problem is above the table and not beside it, this keeps its numbers within reach. */
export function Givens({ sheet }: { sheet: Sheet }): ReactNode {
  return (
    <div className="givens screen-only">
      <Fold title="What is given">
        <div className="stack tight" role="group" aria-label="What is given" tabIndex={0}>
          <SheetFigures figures={sheet.figures} />
          <p className="small">{sheet.prompt}</p>
        </div>
      </Fold>
    </div>
  );
}
